package importer

import (
	"fmt"
	"strconv"

	"evenroute/internal/problem"
)

// maxRows leaves room for a depot beside the stops.
const maxRows = problem.MaxStops + 1

// Stops is a file of stops.
type Stops struct {
	// Rows holds every location in file order. There is at least one, and their ids differ.
	Rows []Stop
	// Metric says what the points mean. It is Planar if there are none.
	Metric problem.Metric
	// Matrix is set for a TSPLIB file with explicit weights.
	Matrix *problem.Matrix
	// Format is CSV, TSV, XLSX, GeoJSON or TSPLIB.
	Format   string
	Columns  []Column
	Warnings []string
}

// Stop is a location as a file gives it. Its Point is nil if the file has no position for it.
type Stop struct {
	problem.Location
	// Row is where it stands in the file, from 1. It is 0 for a node that TSPLIB only implies.
	Row     int
	Address string
	Notes   string
	// Active is nil unless the file says.
	Active *bool
}

// ReadStops reads a table of stops, or a TSPLIB file. The name is for messages.
func ReadStops(name string, data []byte) (*Stops, error) {
	s := &source{name: name}
	stops, err := s.readStops(data)
	if err != nil {
		return nil, err
	}
	if stops.Matrix == nil {
		s.warnUnplaced(stops.Rows)
	}
	stops.Warnings = s.warnings
	return stops, nil
}

func (s *source) readStops(data []byte) (*Stops, error) {
	text, err := s.decode(data)
	if err != nil {
		return nil, err
	}
	var stops *Stops
	if isTSPLIB(text) {
		stops, err = s.readTSPLIB(text)
	} else {
		stops, err = s.readStopsTable(s.csvTable(text))
	}
	if err != nil {
		return nil, err
	}
	if err := s.checkIDs(stops.Rows); err != nil {
		return nil, err
	}
	if stops.Metric == problem.Geographic {
		s.warnMisplaced(stops.Rows)
	}
	return stops, nil
}

func (s *source) readStopsTable(rows table) (*Stops, error) {
	var (
		stops []Stop
		c     *columns
	)
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		if c == nil {
			if c, err = s.mapColumns(r); err != nil {
				return nil, err
			}
			continue
		}
		if len(stops) == maxRows {
			return nil, s.errorf(r.number, "there are more stops than the limit of %d", problem.MaxStops)
		}
		stop, err := c.stop(r, len(stops)+1)
		if err != nil {
			return nil, s.wrap(r.number, err)
		}
		stops = append(stops, stop)
	}
	if len(stops) == 0 {
		return nil, s.errorf(wholeFile, "there are no stops below the header")
	}
	return &Stops{Rows: stops, Metric: c.metric()}, nil
}

// metric prefers latitude and longitude where a table also has x and y.
func (c *columns) metric() problem.Metric {
	if c.has(fieldLat) {
		return problem.Geographic
	}
	return problem.Planar
}

// stop reads the nth row of data.
func (c *columns) stop(r row, nth int) (Stop, error) {
	if r.width() > c.width {
		return Stop{}, fmt.Errorf("the row has %d cells, but the header has %d: put quotes around a value that holds the separator",
			r.width(), c.width)
	}
	cell := func(f field) string { return r.cell(c.of[f]) }
	stop := Stop{Row: r.number, Address: cell(fieldAddress), Notes: cell(fieldNotes)}
	stop.ID, stop.Name = cell(fieldID), cell(fieldName)
	if !c.has(fieldID) {
		stop.ID = strconv.Itoa(nth)
	}
	err := checkID(stop.ID)
	if err != nil {
		return Stop{}, err
	}
	if stop.Service, err = parseService(cell(fieldService), c.serviceUnit); err != nil {
		return Stop{}, fmt.Errorf("stop %q: %w", stop.ID, err)
	}
	first, second := cell(fieldX), cell(fieldY)
	if c.metric().OnGlobe() {
		first, second = cell(fieldLat), cell(fieldLon)
	}
	if first != "" || second != "" {
		point, err := parsePoint(c.metric(), first, second)
		if err != nil {
			return Stop{}, fmt.Errorf("stop %q: %w", stop.ID, err)
		}
		stop.Point = &point
	}
	return stop, nil
}
