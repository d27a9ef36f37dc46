package problem

import "math"

// maxCell keeps sums of a matrix's cells far from overflow.
const maxCell = 1e13

// Matrix holds the distances or durations between locations.
type Matrix struct {
	// IDs labels the rows, and the columns in the same order.
	IDs []string
	// Unit is Metres, Seconds or Plain.
	Unit Unit
	// Rows[i][j] is the leg from IDs[i] to IDs[j]. +Inf is a missing leg, which
	// no route may use. The diagonal is ignored.
	Rows [][]float64
}

// ParseMatrixUnit reads m, km, mi, s, min, h, or nothing for plain numbers.
// Cells are multiplied by factor to be in unit.
func ParseMatrixUnit(name string) (unit Unit, factor float64, err error) {
	switch name {
	case "", string(Plain):
		return Plain, 1, nil
	case "m":
		return Metres, 1, nil
	case "km":
		return Metres, 1000, nil
	case "mi":
		return Metres, 1609.344, nil
	case "s":
		return Seconds, 1, nil
	case "min":
		return Seconds, 60, nil
	case "h":
		return Seconds, 3600, nil
	}
	return "", 0, Invalidf("unknown matrix unit %q: use m, km, mi, s, min or h", name)
}

// Check returns an error that names the first fault in m.
func (m *Matrix) Check() error {
	n := len(m.IDs)
	if n > MaxMatrixLocations {
		return Invalidf("the matrix has %d locations; the limit is %d", n, MaxMatrixLocations)
	}
	if len(m.Rows) != n {
		return Invalidf("the matrix is not square: it has %d columns and %d rows", n, len(m.Rows))
	}
	seen := make(map[string]bool, n)
	for i, row := range m.Rows {
		from := m.IDs[i]
		if seen[from] {
			return Invalidf("the matrix lists %q twice", from)
		}
		seen[from] = true
		if len(row) != n {
			return Invalidf("the matrix is not square: it has %d columns, but the row of %q has %d", n, from, len(row))
		}
		for j, cell := range row {
			if i == j {
				continue
			}
			if err := CheckLeg(from, m.IDs[j], cell); err != nil {
				return err
			}
		}
	}
	return nil
}

// CheckLeg returns an error if length cannot be the cell for a leg between two locations.
func CheckLeg(from, to string, length float64) error {
	switch {
	case length < 0:
		return Invalidf("the leg from %q to %q is negative (%g)", from, to, length)
	case math.IsNaN(length):
		return Invalidf("the leg from %q to %q is not a number", from, to)
	case length > maxCell && !math.IsInf(length, 1):
		return Invalidf("the leg from %q to %q is too long (%g); the limit is %g", from, to, length, maxCell)
	}
	return nil
}

// leg is the cell between two rows, or zero on the diagonal, where a stop may share the depot's row.
func (m *Matrix) leg(from, to int) float64 {
	if from == to {
		return 0
	}
	return m.Rows[from][to]
}

// checkReachable names the stops that cannot be reached from the depot, rows[0], or cannot return to it.
func (m *Matrix) checkReachable(rows []int) error {
	out := unreached(rows, m.leg)
	back := unreached(rows, func(a, b int) float64 { return m.leg(b, a) })
	ids := func(rows []int) string {
		ids := make([]string, len(rows))
		for i, row := range rows {
			ids[i] = m.IDs[row]
		}
		return listIDs(ids)
	}
	switch {
	case len(out) > 0:
		return Invalidf("%s cannot be reached from the depot: the matrix has no legs that lead there", ids(out))
	case len(back) > 0:
		return Invalidf("there is no way back to the depot from %s: the matrix has no legs for it", ids(back))
	}
	return nil
}

// unreached returns the rows that no chain of legs from rows[0] leads to.
func unreached(rows []int, leg func(a, b int) float64) []int {
	left := append([]int(nil), rows[1:]...)
	for queue := []int{rows[0]}; len(queue) > 0 && len(left) > 0; queue = queue[1:] {
		kept := left[:0]
		for _, row := range left {
			if math.IsInf(leg(queue[0], row), 1) {
				kept = append(kept, row)
			} else {
				queue = append(queue, row)
			}
		}
		left = kept
	}
	return left
}
