package problemtest

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"evenroute/internal/problem"
)

// Close reports whether two lengths are equal but for rounding.
func Close(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-8*min(a, b) }

// Rank lists what a plan is judged by, in order: its longest route or, for the
// objective even, all its routes from the longest down; and then its travel.
func Rank(p *problem.Problem, routes []problem.Route) []float64 {
	lengths, travel := make([]float64, len(routes)), 0.0
	for i, route := range routes {
		lengths[i] = route.Length
		travel += route.Travel
	}
	slices.Sort(lengths)
	slices.Reverse(lengths)
	if p.Objective != problem.Even {
		lengths = lengths[:1]
	}
	return append(lengths, travel)
}

// Compare is negative if rank a is better than rank b by more than rounding, and zero if they are [Close].
func Compare(a, b []float64) int {
	return slices.CompareFunc(a, b, func(x, y float64) int {
		if Close(x, y) {
			return 0
		}
		return cmp.Compare(x, y)
	})
}

// Optimum returns the best [Rank] of all plans, by trying them. It is quick up to about eight stops.
func Optimum(p *problem.Problem) (best []float64) {
	for routes := range Partitions(p) {
		if rank := Rank(p, routes); best == nil || Compare(rank, best) < 0 {
			best = rank
		}
	}
	return best
}

// Partitions yields each valid way to share the stops between the salesmen, with every route in its best order.
// The slice is reused.
func Partitions(p *problem.Problem) iter.Seq[[]problem.Route] {
	return func(yield func([]problem.Route) bool) {
		shortest := shortestRoutes(p)
		routes := make([]problem.Route, len(p.Salesmen))
		// share gives the next salesman each set that holds the lowest stop left.
		var share func(salesman, left int) bool
		share = func(salesman, left int) bool {
			if left == 0 {
				clear(routes[salesman:])
				return salesman < p.MinRoutes() || yield(routes)
			}
			for set := left; set > 0 && salesman < len(routes); set = (set - 1) & left {
				if route, ok := shortest[set]; ok && set&(left&-left) != 0 {
					if routes[salesman] = route; !share(salesman+1, left^set) {
						return false
					}
				}
			}
			return true
		}
		share(0, 1<<p.Stops()-1)
	}
}

// shortestRoutes tries every order of every set of stops, in which bit i is stop i+1. A set that needs a missing leg is left out.
func shortestRoutes(p *problem.Problem) map[int]problem.Route {
	shortest := map[int]problem.Route{}
	var extend func(stops []int, set int)
	extend = func(stops []int, set int) {
		route := p.Route(0, stops)
		if known, ok := shortest[set]; !math.IsInf(route.Travel, 1) && (!ok || route.Travel < known.Travel) {
			shortest[set] = route
		}
		for i := range p.Stops() {
			if set&(1<<i) == 0 {
				extend(append(slices.Clip(stops), i+1), set|1<<i)
			}
		}
	}
	extend(nil, 0)
	return shortest
}
