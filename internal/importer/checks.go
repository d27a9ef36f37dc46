package importer

import (
	"slices"

	"evenroute/internal/problem"
)

// A stop looks swapped if it lies beyond swapDistance, in metres, from the middle
// of the stops, and swapping its coordinates brings it swapGain times nearer.
const (
	swapDistance = 100_000
	swapGain     = 10
)

func (s *source) checkIDs(stops []Stop) error {
	rowOf := make(map[string]int, len(stops))
	for _, stop := range stops {
		if first, repeated := rowOf[stop.ID]; repeated {
			return s.errorf(stop.Row, "the id %q is repeated: row %d has it too", stop.ID, first)
		}
		rowOf[stop.ID] = stop.Row
	}
	return nil
}

// warnUnplaced names the stops without a position.
func (s *source) warnUnplaced(stops []Stop) {
	if !slices.ContainsFunc(stops, placed) {
		s.warnf(wholeFile, "no stop has a position (columns lat and lon, or x and y), so planning needs a matrix")
		return
	}
	unplaced := series{source: s}
	for _, stop := range stops {
		if !placed(stop) && unplaced.next() {
			s.warnf(stop.Row, "stop %q has no position, so planning it needs a matrix", stop.ID)
		}
	}
	unplaced.close("stops without a position")
}

// warnMisplaced names the stops whose position on the globe is probably a slip.
func (s *source) warnMisplaced(stops []Stop) {
	centre := middle(stops)
	doubtful := series{source: s}
	for _, stop := range stops {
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
		}
	}
	doubtful.close("doubtful positions")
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
