package problemtest

import (
	"math"
	"slices"

	"evenroute/internal/problem"
)

// RuledRank is [Rank] under rules. It begins with the priorities and the number of the stops that are left out,
// and the salesmen who idle against the wish. It ends with the total, or with the travel where stops are counted.
func RuledRank(p *problem.Problem, routes []problem.Route) []float64 {
	priority, left, idle, total := 0, p.Stops(), 0, 0.0
	for _, l := range p.Locations {
		priority += l.Priority
	}
	for _, route := range routes {
		for _, stop := range route.Stops {
			priority, left = priority-p.Locations[stop].Priority, left-1
		}
		if len(route.Stops) == 0 && !p.AllowIdle {
			idle++
		}
		total += route.Length
	}
	rank := append([]float64{float64(priority), float64(left), float64(idle)}, Rank(p, routes)...)
	if p.Measure != problem.Stops {
		rank[len(rank)-1] = total
	}
	return rank
}

// RuledOptimum returns the best [RuledRank] of all plans that keep the rules, by trying them. It is quick up to about six stops.
func RuledOptimum(p *problem.Problem) (best []float64) {
	options := make([]map[int]problem.Route, len(p.Salesmen))
	for salesman := range options {
		options[salesman] = lawfulRoutes(p, salesman)
	}
	var share func(routes []problem.Route, taken int)
	share = func(routes []problem.Route, taken int) {
		if len(routes) == len(options) {
			if rank := RuledRank(p, routes); best == nil || Compare(rank, best) < 0 {
				best = rank
			}
			return
		}
		for set, route := range options[len(routes)] {
			if set&taken == 0 {
				share(append(routes, route), taken|set)
			}
		}
	}
	share(nil, 0)
	return best
}

// lawfulRoutes returns a salesman's best route through each set of stops that has one.
func lawfulRoutes(p *problem.Problem, salesman int) map[int]problem.Route {
	shortest := map[int]problem.Route{}
	var extend func(stops []int, set int)
	extend = func(stops []int, set int) {
		route := p.Route(salesman, stops)
		known, ok := shortest[set]
		if len(route.Breaches) == 0 && !math.IsInf(route.Travel, 1) &&
			(!ok || Compare([]float64{route.Length, route.Travel}, []float64{known.Length, known.Travel}) < 0) {
			shortest[set] = route
		}
		for i := range p.Stops() {
			if pin := p.Pin(i + 1); set&(1<<i) == 0 && (pin == problem.Unpinned || pin == salesman) {
				extend(append(slices.Clip(stops), i+1), set|1<<i)
			}
		}
	}
	extend(nil, 0)
	return shortest
}
