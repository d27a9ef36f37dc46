package importer

import (
	"fmt"
	"math"
	"strings"

	"evenroute/internal/problem"
)

// Matrix is a file of distances or durations. Its diagonal is zero, and an empty cell is +Inf.
type Matrix struct {
	*problem.Matrix
	Warnings []string
}

// ReadMatrix reads a labelled table, or a TSPLIB file with explicit weights. The
// name is for messages, and unit is one that [problem.ParseMatrixUnit] reads.
func ReadMatrix(name string, data []byte, unit string) (*Matrix, error) {
	converted, factor, err := problem.ParseMatrixUnit(unit)
	if err != nil {
		return nil, err
	}
	s := &source{name: name}
	m, err := s.readMatrix(data)
	if err != nil {
		return nil, err
	}
	m.Unit = converted
	for _, legs := range m.Rows {
		for j := range legs {
			legs[j] *= factor
		}
	}
	// Conversion can take a leg past the limit.
	if err := m.Check(); err != nil {
		return nil, s.wrap(wholeFile, err)
	}
	return &Matrix{Matrix: m, Warnings: s.warnings}, nil
}

func (s *source) readMatrix(data []byte) (*problem.Matrix, error) {
	text, err := s.decode(data)
	if err != nil {
		return nil, err
	}
	if !isTSPLIB(text) {
		return s.readMatrixTable(s.csvTable(text))
	}
	stops, err := s.readTSPLIB(text)
	if err != nil {
		return nil, err
	}
	if stops.Matrix == nil {
		return nil, s.errorf(wholeFile, "this TSPLIB file holds coordinates, not a matrix: give it as the stops")
	}
	return stops.Matrix, nil
}

// matrixBuilder fills a matrix from labelled rows, which may come in any order.
type matrixBuilder struct {
	*source
	matrix  problem.Matrix
	header  int            // the header's row number
	index   map[string]int // each id's place in the matrix
	numbers []int          // the row number at which each was read
	missing series
}

func (s *source) readMatrixTable(rows table) (*problem.Matrix, error) {
	b := &matrixBuilder{source: s, missing: series{source: s}}
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		read := b.readRow
		if b.header == 0 {
			read = b.readHeader
		}
		if err := read(r); err != nil {
			return nil, s.wrap(r.number, err)
		}
	}
	if b.header == 0 {
		return nil, s.errorf(wholeFile, "the file is empty")
	}
	for i, id := range b.matrix.IDs {
		if b.matrix.Rows[i] == nil {
			return nil, s.errorf(b.header, "the matrix is not square: %q has a column, but no row", id)
		}
	}
	b.missing.close("empty cells")
	return &b.matrix, nil
}

func (b *matrixBuilder) readHeader(r row) error {
	ids := r.cells[1:r.width()]
	// Without this, a symmetric table of bare numbers would pass for one labelled by its first row and column.
	if _, err := parseDecimal(r.cells[0]); err == nil || len(ids) == 0 {
		return fmt.Errorf("a matrix needs ids in its first row and column, as in \"from,depot,s1,s2\", but the row reads %.40q",
			strings.Join(r.cells, ","))
	}
	if len(ids) > problem.MaxMatrixLocations {
		return fmt.Errorf("the matrix has %d locations; the limit is %d", len(ids), problem.MaxMatrixLocations)
	}
	b.header = r.number
	b.index = make(map[string]int, len(ids))
	b.numbers = make([]int, len(ids))
	b.matrix.Rows = make([][]float64, len(ids))
	for i, id := range ids {
		if err := checkID(id); err != nil {
			return fmt.Errorf("column %d: %w", i+2, err)
		}
		if first, repeated := b.index[id]; repeated {
			return fmt.Errorf("the id %q is repeated: it heads columns %d and %d", id, first+2, i+2)
		}
		b.index[id] = i
		// A copy lets the file's text be freed.
		b.matrix.IDs = append(b.matrix.IDs, strings.Clone(id))
	}
	return nil
}

func (b *matrixBuilder) readRow(r row) error {
	from, n := r.cells[0], len(b.matrix.IDs)
	i, known := b.index[from]
	switch {
	case !known:
		return fmt.Errorf("the matrix is not square: %.40q has a row, but no column", from)
	case b.matrix.Rows[i] != nil:
		return fmt.Errorf("the id %q is repeated: row %d has it too", from, b.numbers[i])
	case len(r.cells) <= n || r.width() > n+1:
		return fmt.Errorf("the matrix is not square: it has %d columns, but the row of %q has %d", n, from, r.width()-1)
	}
	legs := make([]float64, n)
	for j, to := range b.matrix.IDs {
		switch cell := r.cells[j+1]; {
		case j == i:
		case cell == "":
			legs[j] = math.Inf(1)
			if b.missing.next() {
				b.warnf(r.number, "the cell from %q to %q is empty, so no route may use that leg", from, to)
			}
		default:
			var err error
			if legs[j], err = parseLeg(from, to, cell); err != nil {
				return err
			}
		}
	}
	b.matrix.Rows[i], b.numbers[i] = legs, r.number
	return nil
}

func parseLeg(from, to, cell string) (float64, error) {
	length, err := parseNumber(cell)
	if err != nil {
		return 0, fmt.Errorf("the leg from %q to %q: %w", from, to, err)
	}
	return length, problem.CheckLeg(from, to, length)
}
