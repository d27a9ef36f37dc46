package importer

import (
	"math"
	"slices"

	"evenroute/internal/problem"
)

var noLength = math.Inf(1)

// square turns a grid into a matrix. In a sheet, a short row only ends in empty cells.
func (g *grid) square(sheet bool) (*Matrix, error) {
	slices.SortFunc(g.lines, func(a, b gridLine) int { return a.origin - b.origin })
	g.alignUpperTriangle()
	if !g.rowLabels {
		g.restoreDiagonal()
	}
	m := &Matrix{Matrix: &problem.Matrix{IDs: g.ids}, unlabelled: g.ids == nil}
	if m.unlabelled {
		m.IDs = numberedIDs(len(g.lines))
	}
	n := len(m.IDs)
	if err := g.checkLines(n); err != nil {
		return nil, err
	}
	for _, line := range g.lines {
		legs := slices.Grow(line.legs, n-len(line.legs))
		for len(legs) < n {
			legs = append(legs, noLength)
		}
		m.Rows = append(m.Rows, legs)
	}
	if err := g.checkDiagonal(m.Rows); err != nil {
		return nil, err
	}
	lower, upper := isVacant(m.Rows, below), isVacant(m.Rows, above)
	for i, line := range g.lines {
		// Only the diagonal's cell may be left off a row's end.
		if !sheet && lower == upper && line.written < n && (i < n-1 || line.written < i) {
			return nil, g.errWidth(line, n)
		}
		m.Rows[i][i] = 0
		for j, length := range m.Rows[i] {
			if err := problem.CheckLeg(m.IDs[i], m.IDs[j], length); err != nil {
				return nil, g.wrap(line.number, err)
			}
		}
	}
	if lower != upper {
		mirror(m.Rows, upper)
		g.warnf(wholeFile, "the matrix fills only one triangle, so each leg is taken to be the same both ways")
	}
	g.warnMissing(m.Matrix, func(i int) int { return g.lines[i].number })
	return m, nil
}

// checkLines finds a grid that has too few or too many rows or columns for n locations.
func (g *grid) checkLines(n int) error {
	if err := checkMatrixSize(n); err != nil {
		return g.wrap(wholeFile, err)
	}
	if len(g.lines) > n {
		return g.errorf(g.lines[n].number, "the matrix is not square: it has %d columns, but %d rows", n, len(g.lines))
	}
	for i := range n {
		if i == len(g.lines) || g.lines[i].origin != i {
			return g.errorf(g.header.number, "the matrix is not square: %q has a column, but no row", g.id(i))
		}
	}
	for _, line := range g.lines {
		if len(line.legs) <= n {
			continue
		}
		if g.header.number == 0 {
			return g.errorf(line.number, "the matrix is not square: it has %d rows, but this one has %d cells", n, len(line.legs))
		}
		return g.errWidth(line, n)
	}
	if n < 2 {
		return g.errorf(g.firstRow, "a matrix needs at least two locations, but this has %d", n)
	}
	return nil
}

func (g *grid) errWidth(line gridLine, n int) error {
	return g.errorf(line.number, "the matrix is not square: it has %d columns, but the row of %q has %d", n, g.id(line.origin), len(line.legs))
}

// checkDiagonal refuses a diagonal that holds legs. If labels on both sides prove where each
// cell belongs, it only warns of a number among zeros, which is how a row of totals shows.
func (g *grid) checkDiagonal(rows [][]float64) error {
	for i, legs := range rows {
		next := (i + 1) % len(rows)
		switch v, beside := legs[i], rows[next][next]; {
		case v == 0 || v == noLength || v == beside:
		case !g.rowLabels || g.header.number == 0:
			return g.errorf(g.lines[i].number,
				"the leg from %q to itself is %g: write 0 on the diagonal, or label both the rows and the columns", g.id(i), v)
		case beside == 0:
			g.warnf(g.lines[i].number, "the leg from %q to itself is %g, which is ignored: is it a location?", g.id(i), v)
			return nil
		}
	}
	return nil
}

// alignUpperTriangle moves rows to the right if each is one shorter than the last,
// as those of an upper triangle are when written without the empty cells before them.
func (g *grid) alignUpperTriangle() {
	if len(g.lines) < 2 {
		return
	}
	widest := len(g.lines[0].legs)
	for i, line := range g.lines {
		if len(line.legs) != widest-i {
			return
		}
	}
	indent := len(g.lines) - widest // 1 if labelled rows lack the diagonal
	first := func(i int) float64 { return g.lines[i].legs[0] }
	hasDiagonal := widest > 0 && (first(0) == 0 || first(0) == noLength)
	if indent < 0 || indent == 0 && hasDiagonal && first(widest-1) != first(0) {
		return
	}
	for i := range g.lines {
		g.lines[i].legs = append(slices.Repeat([]float64{noLength}, i+indent), g.lines[i].legs...)
	}
}

// restoreDiagonal widens a triangle that was written without its diagonal, and so with one row too few.
func (g *grid) restoreDiagonal() {
	var lower, upper, diagonalHasLegs = true, true, false
	for i, line := range g.lines {
		if len(line.legs) <= i || len(line.legs) > len(g.lines) {
			return
		}
		lower = lower && len(line.legs) == i+1
		upper = upper && !slices.ContainsFunc(line.legs[:i], func(v float64) bool { return v != noLength })
		diagonalHasLegs = diagonalHasLegs || line.legs[i] != 0 && line.legs[i] != noLength
	}
	if lower == upper || !diagonalHasLegs || g.diagonalIsFiller() {
		return
	}
	if lower {
		g.lines = slices.Insert(g.lines, 0, gridLine{number: g.firstRow})
	} else {
		for i, line := range g.lines {
			g.lines[i].legs = slices.Insert(line.legs, 0, noLength)
		}
		g.lines = append(g.lines, gridLine{number: g.lines[len(g.lines)-1].number})
	}
	for i := range g.lines {
		g.lines[i].origin = i
	}
}

// diagonalIsFiller reports whether the diagonal repeats one number, such as 9999, that is above every leg.
func (g *grid) diagonalIsFiller() bool {
	filler := g.lines[0].legs[0]
	for i, line := range g.lines {
		for j, v := range line.legs {
			if i == j && v != filler || i != j && v >= filler && v != noLength {
				return false
			}
		}
	}
	return true
}

func below(legs []float64, i int) []float64 { return legs[:i] }
func above(legs []float64, i int) []float64 { return legs[i+1:] }

// isVacant reports whether one side of the diagonal is all missing or all zeros. A lone zero is a leg.
func isVacant(rows [][]float64, side func(legs []float64, i int) []float64) bool {
	missing, zeros := true, len(rows) > 2
	for i, legs := range rows {
		for _, v := range side(legs, i) {
			if missing, zeros = missing && v == noLength, zeros && v == 0; !missing && !zeros {
				return false
			}
		}
	}
	return true
}

// mirror copies one triangle onto the other.
func mirror(rows [][]float64, upwards bool) {
	for i := range rows {
		for j := range i {
			if upwards {
				rows[j][i] = rows[i][j]
			} else {
				rows[i][j] = rows[j][i]
			}
		}
	}
}

// warnMissing names the legs that a matrix lacks. fileRow tells where the file has a row of it.
func (s *source) warnMissing(m *problem.Matrix, fileRow func(int) int) {
	missing := series{source: s}
	for i, legs := range m.Rows {
		for j, length := range legs {
			if length == noLength && missing.next() {
				s.warnf(fileRow(i), "the cell from %q to %q is empty, so no route may use that leg", m.IDs[i], m.IDs[j])
			}
		}
	}
	missing.close("empty cells")
}
