package importer

import (
	"fmt"
	"strings"

	"evenroute/internal/problem"
)

// layout says which cells of each row an EDGE_WEIGHT_SECTION lists.
type layout struct{ lower, diagonal, upper bool }

// layouts are TSPLIB's weight formats. A triangle is symmetric, so one listed
// by columns is the opposite one listed by rows.
var layouts = map[string]layout{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"UPPER_DIAG_ROW": {diagonal: true, upper: true},
	"LOWER_DIAG_COL": {diagonal: true, upper: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
}

func (l layout) lists(i, j int) bool {
	return l.lower && j < i || l.diagonal && j == i || l.upper && j > i
}

// count is the number of weights for n nodes.
func (l layout) count(n int) int {
	count := n * (n - 1) / 2
	if l.lower && l.upper {
		count *= 2
	}
	if l.diagonal {
		count += n
	}
	return count
}

// weights fills a matrix from an EDGE_WEIGHT_SECTION, whose line breaks mean nothing.
type weights struct {
	matrix       problem.Matrix
	layout       layout
	read, needed int
	cell         int // the next cell to consider, counted row by row
}

// newWeights makes room for n nodes, unless a file of size bytes cannot hold their weights.
func newWeights(n int, format string, size int) (*weights, error) {
	l, ok := layouts[format]
	if err := checkMatrixSize(n); err != nil {
		return nil, err
	}
	switch {
	case !ok:
		return nil, fmt.Errorf("the EDGE_WEIGHT_FORMAT %.40q is not a layout such as FULL_MATRIX or UPPER_ROW", format)
	case l.count(n) > size:
		return nil, fmt.Errorf("a DIMENSION of %d needs %d weights, but the file is too short for them", n, l.count(n))
	}
	w := &weights{layout: l, needed: l.count(n), matrix: problem.Matrix{IDs: numberedIDs(n), Unit: problem.Plain}}
	for range n {
		w.matrix.Rows = append(w.matrix.Rows, make([]float64, n))
	}
	return w, nil
}

func (w *weights) readLine(line string) error {
	ids, n := w.matrix.IDs, len(w.matrix.IDs)
	for word := range strings.FieldsSeq(line) {
		if w.read == w.needed {
			return fmt.Errorf("there are more than the %d weights that a DIMENSION of %d needs", w.needed, n)
		}
		for !w.layout.lists(w.cell/n, w.cell%n) {
			w.cell++
		}
		i, j := w.cell/n, w.cell%n
		w.cell++
		w.read++
		if i == j {
			continue
		}
		length, err := parseLeg(ids[i], ids[j], word)
		if err != nil {
			return err
		}
		w.matrix.Rows[i][j] = length
		if !w.layout.lists(j, i) {
			w.matrix.Rows[j][i] = length
		}
	}
	return nil
}

func (w *weights) finish() (*problem.Matrix, error) {
	if w.read < w.needed {
		return nil, fmt.Errorf("a DIMENSION of %d needs %d weights, but they end after %d", len(w.matrix.IDs), w.needed, w.read)
	}
	return &w.matrix, nil
}

func parseLeg(from, to, cell string) (float64, error) {
	length, err := parseNumber(cell)
	if err != nil {
		return 0, fmt.Errorf("the leg from %q to %q: %w", from, to, err)
	}
	return length, problem.CheckLeg(from, to, length)
}
