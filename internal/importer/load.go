package importer

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// positionDepotID is the id of a depot that is given by its position.
const positionDepotID = "depot"

// Files names the files that state a problem, and says how to take them.
type Files struct {
	// Stops and Matrix are paths. Either may be empty.
	Stops, Matrix string
	MatrixUnit    string
	// Fleet is the path of a table of salesmen, or empty. A row of the stops at which one starts or ends is no stop.
	Fleet string
	// Depot is an id, or a position as "LAT,LON" ("X,Y" in the plane). It defaults to the first row.
	Depot string
	// ExactDistances leaves TSPLIB's Euclidean distances unrounded.
	ExactDistances bool
}

// Input is the part of a problem that files give.
type Input struct {
	// Spec has its depot, stops, metric and matrix, and the salesmen of a fleet.
	Spec problem.Spec
	// Rows holds the locations as they were read.
	Rows     []Stop
	Warnings []string
	// VROOM is set for a VROOM problem, whose Spec also has its salesmen and its measure.
	VROOM *VROOM
}

// Load reads the files and joins them. A VROOM problem is whole, so nothing is joined to it.
func Load(files Files) (*Input, error) {
	switch {
	case files.Stops == "" && files.Matrix == "":
		return nil, problem.Invalidf("there are no stops: give a file of stops, a matrix, or both")
	case files.Matrix == "" && files.MatrixUnit != "":
		return nil, problem.Invalidf("a matrix unit is given, but no matrix")
	}
	s := &source{name: files.Stops}
	stops := &Stops{Metric: problem.Planar}
	if files.Stops != "" {
		data, err := ReadFile(files.Stops)
		if err != nil {
			return nil, err
		}
		if input, err := ReadVROOM(files.Stops, data); input != nil || err != nil {
			return input, err
		}
		if stops, err = s.readStops(data); err != nil {
			return nil, err
		}
	}
	s.warnDueIgnored(stops.Rows)
	if files.Matrix != "" {
		matrix, err := loadMatrix(files, stops)
		if err != nil {
			return nil, err
		}
		stops.Matrix = matrix.Matrix
		s.warnings = append(s.warnings, matrix.Warnings...)
	}
	if files.Stops == "" {
		s.name, stops.Rows = files.Matrix, stopsOf(stops.Matrix)
	}
	if files.ExactDistances && stops.Metric == problem.Rounded {
		stops.Metric = problem.Planar
	}
	fleet, bases, err := s.loadFleet(files.Fleet, stops)
	if err != nil {
		return nil, err
	}
	spec, err := s.takeDepot(stops, files.Depot, bases)
	if err != nil {
		return nil, err
	}
	if fleet != nil {
		if spec.Salesmen = fleet.salesmen(); files.Depot == "" {
			s.warnUnusedDepot(stops.Rows[0], spec.Salesmen)
		}
	}
	if err := s.checkTravel(stops.Rows, spec, files.Matrix); err != nil {
		return nil, err
	}
	return &Input{Spec: spec, Rows: stops.Rows, Warnings: s.warnings}, nil
}

// loadMatrix reads the matrix, and joins it to the stops by order if it has no labels.
func loadMatrix(files Files, stops *Stops) (*Matrix, error) {
	data, err := ReadFile(files.Matrix)
	if err != nil {
		return nil, err
	}
	matrix, err := ReadMatrix(files.Matrix, data, files.MatrixUnit)
	if err != nil {
		return nil, err
	}
	locations := make([]problem.Location, len(stops.Rows))
	outsideDepot := files.Depot
	if strings.Contains(files.Depot, ",") {
		outsideDepot = positionDepotID
	}
	for i, stop := range stops.Rows {
		locations[i] = stop.Location
		if stop.ID == files.Depot || stop.ID == outsideDepot {
			outsideDepot = ""
		}
	}
	if err := matrix.JoinInOrder(outsideDepot, locations, stops.Metric); err != nil {
		return nil, err
	}
	return matrix, nil
}

// checkTravel names the first row for which there is no way to measure travel.
func (s *source) checkTravel(rows []Stop, spec problem.Spec, matrixName string) error {
	locations := append([]problem.Location{spec.Depot}, spec.Stops...)
	rowOf := func(i int) Stop {
		if at := slices.IndexFunc(rows, func(stop Stop) bool { return stop.ID == locations[i].ID }); at >= 0 {
			return rows[at]
		}
		return Stop{Row: wholeFile}
	}
	if spec.Matrix == nil {
		if i := slices.IndexFunc(locations, func(l problem.Location) bool { return l.Point == nil }); i >= 0 {
			stop := rowOf(i)
			if stop.Address != "" {
				return s.errorf(stop.Row, "stop %q has no position, only an address: add lat and lon, give a matrix, "+
					"or import the file into a server that has a geocoder (--geocoder and --geocoder-url; see docs/geocoding.md)", stop.ID)
			}
			return s.errorf(stop.Row, "stop %q has no position: add lat and lon, or x and y, or give a matrix", locations[i].ID)
		}
	} else if i := slices.Index(problem.JoinRows(spec.Matrix.IDs, spec.Depot, spec.Stops), problem.NoRow); i >= 0 {
		return s.errorf(rowOf(i).Row, "the matrix %s has no row for stop %q: %s", matrixName, locations[i].ID, problem.JoinAdvice)
	}
	return nil
}

// takeDepot divides the rows into a depot and its active stops, and leaves out those whose ids are bases.
func (s *source) takeDepot(stops *Stops, depot string, bases map[string]bool) (problem.Spec, error) {
	spec := problem.Spec{Metric: stops.Metric, Matrix: stops.Matrix, Stops: make([]problem.Location, 0, len(stops.Rows))}
	at := slices.IndexFunc(stops.Rows, func(stop Stop) bool { return depot == "" || stop.ID == depot })
	inactive := 0
	for i, stop := range stops.Rows {
		switch {
		case i == at:
			spec.Depot = stop.Location
			s.warnDepotNeeds(stop)
		case bases[stop.ID]:
			s.warnDepotNeeds(stop)
		case stop.Active != nil && !*stop.Active:
			inactive++
		default:
			spec.Stops = append(spec.Stops, stop.Location)
		}
	}
	switch {
	case len(spec.Stops) == 0 && inactive > 0:
		return spec, s.errorf(wholeFile, "there are no stops to plan: all are inactive")
	case len(spec.Stops) == 0 && len(bases) > 0:
		return spec, s.errorf(wholeFile, "there are no stops to plan: every row is a depot")
	case len(spec.Stops) == 0:
		return spec, s.errorf(stops.Rows[0].Row, "there are no stops: %q is the depot, and the only location", spec.Depot.ID)
	case inactive > 0:
		s.warnf(wholeFile, "inactive stops are left out: %d", inactive)
	}
	var err error
	if at < 0 {
		spec.Depot, err = s.outsideDepot(stops, depot)
	}
	return spec, err
}

// outsideDepot returns a depot that is none of the stops: an id in the matrix, or a position.
func (s *source) outsideDepot(stops *Stops, depot string) (problem.Location, error) {
	first, second, isPosition := strings.Cut(depot, ",")
	switch {
	case stops.Matrix != nil && slices.Contains(stops.Matrix.IDs, depot):
		return problem.Location{ID: depot}, nil
	case !isPosition:
		return problem.Location{}, s.errorf(wholeFile, "no row has the depot's id %q", depot)
	case stops.Matrix != nil && !slices.Contains(stops.Matrix.IDs, positionDepotID):
		return problem.Location{}, problem.Invalidf("the depot %q is not in the matrix: with a matrix, give the depot by its id", depot)
	case strings.Contains(second, ","):
		return problem.Location{}, problem.Invalidf("the depot %q is neither an id nor two numbers with decimal points", depot)
	}
	point, err := parsePoint(stops.Metric, strings.TrimSpace(first), strings.TrimSpace(second))
	if err != nil {
		return problem.Location{}, problem.Invalidf("the depot %q: %w", depot, err)
	}
	if stops.Metric == problem.Geographic && looksSwapped(point, middle(stops.Rows)) {
		s.warnf(wholeFile, "the depot %q lies far from the stops: are latitude and longitude swapped?", depot)
	}
	return problem.Location{ID: positionDepotID, Point: &point}, nil
}

// ReadFile reads no more than it takes to find a file too large.
func ReadFile(path string) ([]byte, error) {
	s := &source{name: path}
	f, err := os.Open(path)
	if err != nil {
		return nil, s.errUnreadable(err)
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.Size() > MaxFileSize {
		return nil, s.errTooLarge()
	}
	data, err := io.ReadAll(io.LimitReader(f, MaxFileSize+1))
	if err != nil {
		return nil, s.errUnreadable(err)
	}
	return data, nil
}

func (s *source) errUnreadable(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return s.errorf(wholeFile, "the file cannot be read: %w", err)
}
