package importer

import (
	"fmt"

	"evenroute/internal/due"
	"evenroute/internal/problem"
)

// maxRows leaves room for a depot beside the stops.
const maxRows = problem.MaxStops + 1

var errTooManyStops = fmt.Errorf("there are more stops than the limit of %d", problem.MaxStops)

// The values of [Stops.Format].
const (
	formatText    = "CSV"
	formatXLSX    = "XLSX"
	formatGeoJSON = "GeoJSON"
	formatTSPLIB  = "TSPLIB"
)

// Stops is a file of stops.
type Stops struct {
	// Rows holds every location in file order. There is at least one, and their ids differ.
	Rows []Stop
	// Metric says what the points mean. It is Planar if there are none.
	Metric problem.Metric
	// Matrix is set for a TSPLIB file with explicit weights.
	Matrix *problem.Matrix
	// Format is CSV (with any separator), XLSX, GeoJSON or TSPLIB.
	Format string
	// Columns is empty for TSPLIB.
	Columns  []Column
	Warnings []string
}

// Stop is a location as a file gives it. Its Point is nil if the file has no position for it.
type Stop struct {
	problem.Location
	// Row is its line, sheet row or feature, from 1. It is 0 for a node that TSPLIB only implies.
	Row     int
	Address string
	Notes   string
	// Active is nil unless the file says.
	Active *bool
	Due    due.Days
}

// ReadStops reads a table of stops, GeoJSON or a TSPLIB file. The name is for messages.
func ReadStops(name string, data []byte) (*Stops, error) {
	return ReadStopsWith(name, data, Options{})
}

// ReadStopsWith is [ReadStops] with the user's choice of columns.
func ReadStopsWith(name string, data []byte, options Options) (*Stops, error) {
	s := &source{name: name, options: options}
	stops, err := s.readStops(data)
	if err != nil {
		return nil, err
	}
	if stops.Matrix == nil {
		s.warnUnplaced(stops)
	}
	s.warnLimited(stops)
	stops.Warnings = s.warnings
	return stops, nil
}

// ReadColumns returns a file's columns as they are understood, even if its header
// or its rows would be refused. A TSPLIB file has none.
func ReadColumns(name string, data []byte, options Options) ([]Column, error) {
	s := &source{name: name, options: options}
	t, _, err := s.openStops(data)
	if t == nil {
		return nil, err
	}
	return s.mapColumns(t).list, nil
}

func (s *source) readStops(data []byte) (*Stops, error) {
	t, tsplib, err := s.openStops(data)
	if err != nil {
		return nil, err
	}
	var stops *Stops
	if t != nil {
		stops, err = s.mapColumns(t).readRows()
	} else if stops, err = s.readTSPLIB(tsplib); err == nil {
		stops.Format = formatTSPLIB
	}
	if err != nil {
		return nil, err
	}
	if err := s.checkIDs(stops.Rows); err != nil {
		return nil, err
	}
	if stops.Metric == problem.Geographic {
		s.warnMisplaced(stops.Rows)
	} else if t != nil {
		s.warnDegrees(stops.Rows)
	}
	return stops, nil
}

// openStops returns a file's table of stops, or else its text if it is TSPLIB.
func (s *source) openStops(data []byte) (t *stopsTable, tsplib string, err error) {
	if isWorkbook(data) {
		sheets, err := s.openTables(data)
		if err == nil {
			t, err = s.findStops(sheets, formatXLSX)
		}
		return t, "", err
	}
	text, err := s.decode(data)
	switch {
	case err != nil:
	case isJSON(text):
		t, err = s.openGeoJSON(text)
	case isTSPLIB(text):
		tsplib = text
	default:
		t, err = s.findStops([]table{s.csvTable(text)}, formatText)
	}
	return t, tsplib, err
}
