package importer

import (
	"cmp"
	"fmt"
	"strconv"

	"evenroute/internal/problem"
)

// Matrix is a file of distances or durations. Its diagonal is zero, and a missing leg is +Inf.
type Matrix struct {
	*problem.Matrix
	Warnings []string

	name string
	// unlabelled means that the IDs only number the rows, until [Matrix.JoinInOrder].
	unlabelled bool
	// points holds each row's position on the globe, if the file gives them.
	points []problem.Point
}

// cellUnit is what a file's cells are counted in.
type cellUnit struct {
	name string
	// A cell times factor is in base.
	base   problem.Unit
	factor float64
}

func parseCellUnit(name string) (cellUnit, error) {
	base, factor, err := problem.ParseMatrixUnit(name)
	return cellUnit{name, base, factor}, err
}

// ReadMatrix reads a table, an OSRM reply, or a TSPLIB file with explicit weights.
// The name is for messages, and unit is one that [problem.ParseMatrixUnit] reads.
func ReadMatrix(name string, data []byte, unit string) (*Matrix, error) {
	given, err := parseCellUnit(unit)
	if err != nil {
		return nil, err
	}
	s := &source{name: name}
	m, stated, err := s.readMatrix(data, given.base)
	if err != nil {
		return nil, err
	}
	cells, err := s.settleUnit(given, stated)
	if err != nil {
		return nil, err
	}
	m.Unit = cells.base
	for _, legs := range m.Rows {
		for j := range legs {
			legs[j] *= cells.factor
		}
	}
	// Conversion can take a leg past the limit.
	if err := m.Check(); err != nil {
		return nil, s.wrap(wholeFile, err)
	}
	m.name, m.Warnings = name, s.warnings
	return m, nil
}

// readMatrix also returns the unit that the file states, if it does. Of a file
// with both distances and durations, it reads those that are wanted.
func (s *source) readMatrix(data []byte, wanted problem.Unit) (m *Matrix, unit string, err error) {
	if isWorkbook(data) {
		sheets, err := s.openTables(data)
		if err != nil {
			return nil, "", err
		}
		return s.readMatrixSheets(sheets)
	}
	text, err := s.decode(data)
	switch {
	case err != nil:
		return nil, "", err
	case isOSRM(text):
		return s.readOSRM(text, wanted)
	case !isTSPLIB(text):
		return s.readMatrixText(text)
	}
	stops, err := s.readTSPLIB(text)
	if err != nil {
		return nil, "", err
	}
	if stops.Matrix == nil {
		return nil, "", s.errorf(wholeFile, "this TSPLIB file holds coordinates, not a matrix: give it as the stops")
	}
	return &Matrix{Matrix: stops.Matrix}, "", nil
}

// settleUnit prefers the unit that the file states to the one given beside it.
func (s *source) settleUnit(given cellUnit, statedName string) (cellUnit, error) {
	if statedName == "" {
		return given, nil
	}
	stated, err := parseCellUnit(statedName)
	switch {
	case err != nil:
		return stated, s.wrap(wholeFile, err)
	case given.base == problem.Plain:
	case given.base != stated.base:
		return stated, s.errorf(wholeFile, "the file's cells are in %s, which cannot be read as %s", stated.name, given.name)
	case given != stated:
		s.warnf(wholeFile, "the file's cells are in %s, so they are not read as %s", stated.name, given.name)
	}
	return stated, nil
}

// waypointSlack is how far, in metres, a row's position may lie from its stop without a warning.
const waypointSlack = 1000

// JoinInOrder labels a matrix that has no labels, as [problem.Matrix.LabelInOrder]
// does, and leaves any other alone. Without stops, its rows keep their numbers.
func (m *Matrix) JoinInOrder(depotID string, stops []problem.Location, metric problem.Metric) error {
	if !m.unlabelled {
		return nil
	}
	s := &source{name: m.name, warnings: m.Warnings}
	warning := fmt.Sprintf("the matrix has no labels, so its rows get the ids 1 to %d, in order", len(m.Rows))
	if len(stops) > 0 {
		var err error
		if warning, err = m.LabelInOrder(depotID, stops); err != nil {
			return s.wrap(wholeFile, err)
		}
	}
	s.warnf(wholeFile, "%s", warning)
	if m.points != nil && metric == problem.Geographic {
		s.warnOutOfOrder(stops, m.points[len(m.points)-len(stops):])
	}
	m.unlabelled, m.Warnings = false, s.warnings
	return nil
}

func (s *source) warnOutOfOrder(stops []problem.Location, points []problem.Point) {
	astray := series{source: s}
	for i, stop := range stops {
		away := problem.Geographic.Distance(*cmp.Or(stop.Point, &points[i]), points[i])
		if away > waypointSlack && astray.next() {
			s.warnf(wholeFile, "stop %q lies %.1f km from the position of its row: were the stops sent in another order?", stop.ID, away/1000)
		}
	}
	astray.close("stops far from their rows")
}

// numberedIDs returns "1" to n.
func numberedIDs(n int) []string {
	ids := make([]string, n)
	for i := range ids {
		ids[i] = strconv.Itoa(i + 1)
	}
	return ids
}

func checkMatrixSize(n int) error {
	if n > problem.MaxMatrixLocations {
		return fmt.Errorf("the matrix has %d locations; the limit is %d", n, problem.MaxMatrixLocations)
	}
	return nil
}

var errTooManyRows = fmt.Errorf("the matrix has more rows than the limit of %d locations", problem.MaxMatrixLocations)
