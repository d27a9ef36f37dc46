package csaplus

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"evenroute/internal/solver/cost"
)

// scanLimit is how far the nearest-neighbour walk looks each way once it has used up a stop's neighbours.
// Stops are numbered by place, so the nearest is seldom further off.
const scanLimit = 2500

// Start builds a plan quickly: the better of one long walk cut into routes and, for points, sectors around the depot.
func Start(t *cost.Table) [][]int32 { return start(t, nil) }

func start(t *cost.Table, r *random) [][]int32 {
	routes := layOut(t, r)
	if t.Pins != nil {
		routes = Conform(t, match(routes, t.Pins))
	}
	return routes
}

func layOut(t *cost.Table, r *random) [][]int32 {
	stops := make([]int32, t.Stops)
	for i := range stops {
		stops[i] = int32(i + 1)
	}
	w := walker{Table: t, random: r, open: make([]bool, t.Stops+1), prev: make([]int32, t.Stops+1), next: make([]int32, t.Stops+1)}
	w.order(stops)
	best := cutEvenly(t, stops)
	if t.Points == nil || t.Routes == 1 {
		return best
	}
	sectors := sweep(t, stops)
	for _, sector := range sectors {
		w.order(sector)
	}
	if t.Evaluate(sectors).Compare(t.Evaluate(best)) < 0 {
		return sectors
	}
	return best
}

// walker orders stops by always going to the nearest one that is still open.
type walker struct {
	*cost.Table
	open   []bool
	random *random
	// prev and next link the open stops by number. The depot ends the list.
	prev, next []int32
}

func (w *walker) order(stops []int32) {
	slices.Sort(stops)
	at := int32(0)
	for _, stop := range stops {
		w.open[stop], w.next[at], w.prev[stop] = true, stop, at
		at = stop
	}
	w.next[at], w.prev[0] = 0, at
	at = 0
	for i := range stops {
		at = w.nearest(at)
		stops[i], w.open[at] = at, false
		w.next[w.prev[at]], w.prev[w.next[at]] = w.next[at], w.prev[at]
	}
}

func (w *walker) nearest(at int32) (best int32) {
	shortest := int64(math.MaxInt64)
	for _, n := range w.Near[at] {
		if !w.open[n.Stop] || n.Out >= min(shortest, cost.Missing) {
			continue
		}
		leg := n.Out
		if w.random != nil {
			leg += leg * int64(w.random.below(noise)) / 100
		}
		if leg < shortest {
			best, shortest = n.Stop, leg
		}
	}
	if best != 0 {
		return best
	}
	for _, link := range [][]int32{w.next, w.prev} {
		for stop, seen := link[at], 0; stop != 0 && seen < scanLimit; stop, seen = link[stop], seen+1 {
			if leg := w.Leg(at, stop); leg < shortest {
				best, shortest = stop, leg
			}
		}
	}
	return best
}

// cutEvenly cuts a walk into routes, none empty, with the longest about as short as cuts can make it.
func cutEvenly(t *cost.Table, walk []int32) [][]int32 {
	if t.CountsStops() {
		return cutByWeight(t, walk, func(int32) float64 { return 1 })
	}
	cut := func(limit int64) (routes [][]int32, ok bool) {
		from := 0
		for r := range t.Routes {
			last := len(walk) - (t.Routes - r) // each later route needs a stop
			to, length := from, t.Leg(0, walk[from])+t.Work[walk[from]]
			for ; to < last; to++ {
				length += t.Leg(walk[to], walk[to+1]) + t.Work[walk[to+1]]
				if length+t.Leg(walk[to+1], 0) > limit {
					break
				}
			}
			routes, from = append(routes, walk[from:to+1]), to+1
		}
		return routes, from == len(walk)
	}
	const steps = 1 << 16
	step := t.Evaluate([][]int32{walk}).Max()/steps + 1
	limit := sort.Search(4*steps, func(i int) bool { _, ok := cut(int64(i) * step); return ok })
	if routes, ok := cut(int64(limit) * step); ok {
		return routes
	}
	routes, _ := cut(math.MaxInt64)
	return routes
}

// sweep shares the stops out by bearing, weighing each by its work and its leg along the walk.
func sweep(t *cost.Table, walk []int32) [][]int32 {
	bearings := make([]float64, t.Stops+1)
	for _, stop := range walk {
		bearings[stop] = t.Bearing(stop)
	}
	stops := slices.Clone(walk)
	slices.SortFunc(stops, func(a, b int32) int { return cmp.Compare(bearings[a], bearings[b]) })
	// Starting behind the widest gap keeps a sector from spanning it.
	first, widest := 0, bearings[stops[0]]+2*math.Pi-bearings[stops[len(stops)-1]]
	for i := 1; i < len(stops); i++ {
		if gap := bearings[stops[i]] - bearings[stops[i-1]]; gap > widest {
			first, widest = i, gap
		}
	}
	return cutByWeight(t, slices.Concat(stops[first:], stops[:first]), func(stop int32) float64 {
		near := t.Near[stop]
		return float64(t.Length(min(near[len(near)/4].Out, cost.Missing), t.Work[stop]) + 1)
	})
}

// cutByWeight cuts stops into routes of about equal weight, none empty.
func cutByWeight(t *cost.Table, stops []int32, weight func(stop int32) float64) [][]int32 {
	left := 0.0
	for _, stop := range stops {
		left += weight(stop)
	}
	routes := make([][]int32, t.Routes)
	for r := range routes {
		later := t.Routes - r - 1
		size, share := 0, left/float64(later+1)
		for size < len(stops)-later && (size == 0 || later == 0 || share > weight(stops[size])/2) {
			share -= weight(stops[size])
			left -= weight(stops[size])
			size++
		}
		routes[r], stops = stops[:size], stops[size:]
	}
	return routes
}
