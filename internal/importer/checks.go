package importer

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
)

// A stop looks swapped if it lies beyond swapDistance, in metres, from the middle
// of the stops, and swapping its coordinates brings it swapGain times nearer.
const (
	swapDistance = 100_000
	swapGain     = 10
)

// A stop is far out if it lies beyond farDistance, in metres, from the middle, farFactor
// times as far as three quarters of the stops, and has hardly a stop within half that way.
const (
	farDistance = 20_000
	farFactor   = 5
)

func (s *source) checkIDs(stops []Stop) error {
	rowOf := make(map[string]int, len(stops))
	for _, stop := range stops {
		if first, repeated := rowOf[stop.ID]; repeated {
			return s.errorf(stop.Row, "the id %q is repeated: %s has it too", stop.ID, s.rowName(first))
		}
		rowOf[stop.ID] = stop.Row
	}
	return nil
}

// warnUnplaced names the stops that have no position, nor an address by which to find one.
// What becomes of those with an address depends on the caller.
func (s *source) warnUnplaced(stops *Stops) {
	planar := !stops.Metric.OnGlobe() && slices.ContainsFunc(stops.Rows, placed)
	known := func(stop Stop) bool { return placed(stop) || stop.Address != "" && !planar }
	if !slices.ContainsFunc(stops.Rows, known) {
		s.warnf(wholeFile, "no stop has a position (columns lat and lon, or x and y) or an address, so planning needs a matrix")
		return
	}
	unplaced := series{source: s}
	for _, stop := range stops.Rows {
		if !known(stop) && unplaced.next() {
			s.warnf(stop.Row, "stop %q has no position, so planning it needs a matrix", stop.ID)
		}
	}
	unplaced.close("stops without a position")
}

// warnMisplaced names the stops whose position on the globe is probably a slip.
func (s *source) warnMisplaced(stops []Stop) {
	centre := middle(stops)
	far := farOut(stops, centre)
	doubtful := series{source: s}
	for i, stop := range stops {
		switch {
		case !placed(stop):
		case *stop.Point == problem.Point{}:
			if doubtful.next() {
				s.warnf(stop.Row, "stop %q lies at 0, 0, in the Atlantic: is its position missing?", stop.ID)
			}
		case looksSwapped(*stop.Point, centre):
			if doubtful.next() {
				s.warnf(stop.Row, "stop %q lies far from the others: are latitude and longitude swapped?", stop.ID)
			}
		case far[i] > 0:
			if doubtful.next() {
				s.warnf(stop.Row, "stop %q lies far from the others, %.0f km from their middle: is its position right?", stop.ID, far[i]/1000)
			}
		}
	}
	doubtful.close("doubtful positions")
}

// farOut returns the distance from the centre of each stop that is far out, by index.
func farOut(stops []Stop, centre problem.Point) map[int]float64 {
	const (
		fewest = 4    // stops, of which one can stand out
		most   = 1000 // stops, the farthest, that are compared with each other
		fellow = 3    // stops together, which are a region and not a slip
	)
	type spoke struct {
		index  int
		length float64
	}
	var spokes []spoke
	for i, stop := range stops {
		if placed(stop) && *stop.Point != (problem.Point{}) {
			spokes = append(spokes, spoke{i, problem.Geographic.Distance(*stop.Point, centre)})
		}
	}
	if len(spokes) < fewest {
		return nil
	}
	slices.SortFunc(spokes, func(a, b spoke) int { return cmp.Compare(a.length, b.length) })
	limit := max(farDistance, farFactor*spokes[(len(spokes)-1)*3/4].length)
	outer, far := spokes[max(0, len(spokes)-most):], map[int]float64{}
	for _, a := range outer {
		near := 0
		for i := len(outer) - 1; i >= 0 && a.length > limit && near <= fellow; i-- {
			if problem.Geographic.Distance(*stops[a.index].Point, *stops[outer[i].index].Point) < a.length/2 {
				near++
			}
		}
		if a.length > limit && near <= fellow {
			far[a.index] = a.length
		}
	}
	return far
}

// warnDegrees notices x and y that crowd like a region's longitudes and latitudes, as GIS programs write them.
func (s *source) warnDegrees(stops []Stop) {
	const region = 3 // degrees
	centre := middle(stops)
	if problem.Geographic.Check(centre) != nil && problem.Geographic.Check(swap(centre)) != nil || math.Hypot(centre.X, centre.Y) < 2*region {
		return
	}
	near := 0
	for _, stop := range stops {
		if p := stop.Point; p != nil && math.Hypot(p.X-centre.X, p.Y-centre.Y) < region && math.Abs(math.Remainder(p.X*100, 1)) > 1e-6 {
			near++
		}
	}
	if 2*near > len(stops) {
		s.warnf(wholeFile, "x and y look like degrees, but are read as a plane: if they are degrees, call the columns lon and lat")
	}
}

func looksSwapped(p, centre problem.Point) bool {
	metric := problem.Geographic
	distance := metric.Distance(p, centre)
	return distance > swapDistance && metric.Check(swap(p)) == nil && metric.Distance(swap(p), centre) < distance/swapGain
}

// middle is the median of each coordinate, which a few wrong rows do not move.
func middle(stops []Stop) problem.Point {
	var xs, ys []float64
	for _, stop := range stops {
		if placed(stop) && *stop.Point != (problem.Point{}) {
			xs, ys = append(xs, stop.Point.X), append(ys, stop.Point.Y)
		}
	}
	if len(xs) == 0 {
		return problem.Point{}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	return problem.Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
}

func placed(stop Stop) bool { return stop.Point != nil }
