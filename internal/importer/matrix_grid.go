package importer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// grid is a matrix's cells as they stand in a table, before their shape is known.
type grid struct {
	*source
	*frame
	notation notation
	lines    []gridLine
	// ids are the labels so far, and index gives their places.
	ids   []string
	index map[string]int
}

// gridLine is one row of a grid.
type gridLine struct {
	number int
	// origin is its place among the ids.
	origin int
	// legs end with the last cell that is not empty, and written counts the empty ones after it too.
	legs    []float64
	written int
}

func (s *source) readGrid(rows table, f *frame, grouping byte) (*grid, error) {
	g := &grid{source: s, frame: f, notation: notation{grouping: grouping}, index: map[string]int{}}
	if err := g.readHeader(); err != nil {
		return nil, s.wrap(f.header.number, err)
	}
	for r, err := range rows {
		if err != nil {
			return nil, err
		}
		if r.number < f.firstRow {
			continue
		}
		if err := g.readLine(r); err != nil {
			return nil, s.wrap(r.number, err)
		}
	}
	return g, nil
}

func (g *grid) readHeader() error {
	if err := checkMatrixSize(len(g.labels)); err != nil {
		return err
	}
	for i, id := range g.labels {
		column := g.firstLabel + 1
		if err := checkID(id); err != nil {
			return fmt.Errorf("column %d: %w", column+i, err)
		}
		if first, repeated := g.index[id]; repeated {
			return fmt.Errorf("the id %q is repeated: it heads columns %d and %d", id, column+first, column+i)
		}
		g.addID(id)
	}
	return nil
}

func (g *grid) addID(id string) {
	id = strings.Clone(id) // A copy lets the file's text be freed.
	g.index[id] = len(g.ids)
	g.ids = append(g.ids, id)
}

func (g *grid) readLine(r row) error {
	origin, err := g.origin(r)
	if placed := g.rowLabels && err == nil; !placed && r.isNote() {
		return nil
	}
	if err != nil {
		return err
	}
	if len(g.lines) == problem.MaxMatrixLocations {
		return errTooManyRows
	}
	cells := r.cells[min(g.firstCell, r.width()):r.width()]
	if err := checkMatrixSize(len(cells)); err != nil {
		return err
	}
	if r.start() < g.firstCell-1 || !g.rowLabels && r.start() < g.firstCell {
		return fmt.Errorf("%.40q stands to the left of the matrix", r.filled()[0])
	}
	line := gridLine{number: r.number, origin: origin, legs: make([]float64, len(cells)), written: len(r.cells) - g.firstCell}
	for j, cell := range cells {
		if line.legs[j], err = g.notation.parse(cell, r.number); err == nil {
			continue
		}
		if j != origin {
			return fmt.Errorf("the leg from %q to %q: %w", g.id(origin), g.id(j), err)
		}
		line.legs[j] = math.Inf(1)
	}
	g.lines = append(g.lines, line)
	return nil
}

// origin returns the place among the ids of the location that a row starts from.
func (g *grid) origin(r row) (int, error) {
	if !g.rowLabels {
		return len(g.lines), nil
	}
	label := r.cell(g.firstCell - 1)
	if err := checkID(label); err != nil {
		return 0, err
	}
	origin, known := g.index[label]
	switch {
	case known:
	case g.header.number == 0:
		origin = len(g.ids)
		g.addID(label)
	default:
		folded := problem.FoldLabel(label)
		alike := func(id string) bool { return problem.FoldLabel(id) == folded }
		if origin = slices.IndexFunc(g.ids, alike); origin < 0 || slices.ContainsFunc(g.ids[origin+1:], alike) {
			return 0, fmt.Errorf("the matrix is not square: %.40q has a row, but no column", label)
		}
	}
	if i := slices.IndexFunc(g.lines, func(line gridLine) bool { return line.origin == origin }); i >= 0 {
		return 0, fmt.Errorf("the id %q is repeated: row %d has it too", label, g.lines[i].number)
	}
	return origin, nil
}

// id names a location in a message: by its label, or else by its number.
func (g *grid) id(i int) string {
	if i < len(g.ids) {
		return g.ids[i]
	}
	return strconv.Itoa(i + 1)
}
