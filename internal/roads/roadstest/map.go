package roadstest

import (
	"math"
	"slices"

	"evenroute/internal/problem"
)

// Speed is that of every street, in m/s.
const Speed = 10

// Map is a made-up road network, and the limits of its server. The zero Map has streets everywhere, in a grid:
// a leg runs east or west, and then north or south. So its length is not the straight line's, nor quite that of its reverse.
type Map struct {
	// Bridge, if set, is the only crossing of a river that runs along its meridian.
	Bridge *problem.Point
	// Islands are positions with no way to or from any other, and DeadEnds those at the end of a one-way street.
	Islands, DeadEnds []problem.Point
	// Snaps moves positions to their roads. Any other lies on one.
	Snaps map[problem.Point]problem.Point
	// Cell, if set, may spoil a table's cell. +Inf is sent as null.
	Cell func(from, to problem.Point, metres, seconds float64) (float64, float64)

	// MaxTable and MaxRoute are --max-table-size and --max-viaroute-size, and default to OSRM's 100 and 500.
	MaxTable, MaxRoute int
	// Radius is --default-radius: a request with a position that snaps farther is refused. Zero is no limit.
	Radius float64
}

// Shape is the way between two positions, or nil if there is none.
func (m Map) Shape(from, to problem.Point) []problem.Point {
	if !same(from, to) && (has(m.Islands, from) || has(m.Islands, to) || has(m.DeadEnds, from)) {
		return nil
	}
	from, to = m.snap(from), m.snap(to)
	shape := []problem.Point{from}
	drive := func(to problem.Point) { shape = append(shape, problem.Point{X: to.X, Y: shape[len(shape)-1].Y}, to) }
	if m.Bridge != nil && (from.X < m.Bridge.X) != (to.X < m.Bridge.X) {
		shape = append(shape, problem.Point{X: from.X, Y: m.Bridge.Y}, *m.Bridge)
	}
	drive(to)
	return slices.Compact(shape)
}

// Leg is what a table says of the way between two positions: tenths of metres and seconds, or +Inf.
func (m Map) Leg(from, to problem.Point) (metres, seconds float64) {
	from, to = rounded(from), rounded(to)
	shape := m.Shape(from, to)
	if shape == nil {
		metres = math.Inf(1)
	}
	for i := 1; i < len(shape); i++ {
		metres += problem.Geographic.Distance(shape[i-1], shape[i])
	}
	metres, seconds = math.Round(metres*10)/10, math.Round(metres/Speed*10)/10
	if m.Cell != nil {
		return m.Cell(from, to, metres, seconds)
	}
	return metres, seconds
}

func (m Map) snap(p problem.Point) problem.Point {
	for from, to := range m.Snaps {
		if same(from, p) {
			return to
		}
	}
	return rounded(p)
}

// rounded has the six decimals that OSRM keeps.
func rounded(p problem.Point) problem.Point {
	return problem.Point{X: math.Round(p.X*1e6) / 1e6, Y: math.Round(p.Y*1e6) / 1e6}
}

func same(a, b problem.Point) bool { return rounded(a) == rounded(b) }

func has(points []problem.Point, p problem.Point) bool {
	return slices.ContainsFunc(points, func(q problem.Point) bool { return same(p, q) })
}
