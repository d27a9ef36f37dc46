package cost

import (
	"math"

	"evenroute/internal/problem"
)

// Vector is a point in space. The globe is the unit sphere, so that nearness
// holds across the poles and the 180th meridian.
type Vector [3]float64

func (v *Vector) squareTo(w *Vector) float64 {
	x, y, z := v[0]-w[0], v[1]-w[1], v[2]-w[2]
	return x*x + y*y + z*z
}

// place fills in Points, and renumbers the stops in the order of the tree that it returns.
func (t *Table) place() *tree {
	p := t.problem
	entries := make([]entry, t.size)
	for i, l := range p.Locations {
		entries[i] = entry{Vector{l.Point.X, l.Point.Y, l.Point.Z}, i}
		if p.Metric.OnGlobe() {
			sinLat, cosLat := math.Sincos(l.Point.Y * math.Pi / 180)
			sinLon, cosLon := math.Sincos(l.Point.X * math.Pi / 180)
			entries[i].point = Vector{cosLat * cosLon, cosLat * sinLon, sinLat}
		}
	}
	space := newTree(entries)
	t.Points = space.points
	for i, e := range entries {
		t.original[i] = e.original
	}
	switch p.Metric {
	case problem.Planar:
		t.Direct, t.spaceScale = true, p.TravelPerDistance()
	case problem.Geographic:
		t.Direct, t.spaceScale = true, p.TravelPerDistance()*problem.EarthRadius
	default:
		// Rounding up keeps the triangle inequality; rounding to the nearest does not.
		t.Direct = p.Metric == problem.Ceiling || p.Metric == problem.ATT || p.Metric == problem.GEO
	}
	t.curved = p.Metric.OnGlobe()
	return space
}

// compute works out a leg. The two metrics that users plan with skip the problem's own, slower, arithmetic.
func (t *Table) compute(from, to int32) int64 {
	points := t.Points // which bases lack
	if t.spaceScale == 0 || uint(from) >= uint(len(points)) || uint(to) >= uint(len(points)) {
		return t.scaled(t.problem.Travel(t.places(from, to)))
	}
	line := math.Sqrt(points[from].squareTo(&points[to]))
	if t.curved {
		line = arc(line)
	}
	return int64(line*t.spaceScale + 0.5)
}

// arc is the angle that a chord of the unit sphere spans.
func arc(chord float64) float64 {
	// Below this, about 60 km, two terms of the series are exact to ten digits.
	const short = 0.01
	if chord < short {
		return chord + chord*chord*chord/24
	}
	return 2 * math.Asin(min(chord/2, 1))
}

// Bearing is the direction of a location from the depot, as an angle. The table must have Points.
func (t *Table) Bearing(location int32) float64 {
	d, v := t.Points[0], t.Points[location]
	if !t.curved {
		return math.Atan2(v[1]-d[1], v[0]-d[0])
	}
	east := d[0]*v[1] - d[1]*v[0]
	north := v[2] - d[2]*(d[0]*v[0]+d[1]*v[1]+d[2]*v[2])
	return math.Atan2(north, east)
}

// Reach is a cost that no leg from a location to a stop off its Near list is below.
func (t *Table) Reach(location int32) int64 {
	farthest := t.Near[location][len(t.Near[location])-1].Gap()
	if m := t.problem.Metric; t.Points != nil && (m == problem.Manhattan || m == problem.Maximum) {
		// The list goes by straight lines, from which these metrics differ by less than this.
		return max(farthest/2-t.Grain, 0)
	}
	return farthest
}
