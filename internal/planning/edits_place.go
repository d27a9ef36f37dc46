package planning

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/problem"
)

const (
	// placeBudget is about how many visits the search for the best place may time.
	placeBudget = 400_000
	// minPlaces are tried however long the route is.
	minPlaces = 3
)

// bestPlace is the index in a salesman's route at which stop leaves the fewest breaches, and then the shortest route.
// On a route too long to evaluate at every place, only the likeliest places are.
func bestPlace(p *problem.Problem, salesman int, route []int, stop int) int {
	places := likelyPlaces(p, salesman, route, stop)
	if !p.Timed() { // Only times depend on the order, so the least travel is the best.
		return places[0]
	}
	visits := len(route) + 1
	if p.Salesmen[salesman].Break.Seconds > 0 { // The evaluator tries it on every leg.
		visits *= visits
	}
	var best problem.Route
	place := places[0]
	for _, at := range places[:min(len(places), max(placeBudget/visits, minPlaces))] {
		r := p.Route(salesman, slices.Insert(slices.Clone(route), at, stop))
		if math.IsInf(r.Travel, 1) {
			continue
		}
		if best.Stops == nil || cmp.Or(len(r.Breaches)-len(best.Breaches), cmp.Compare(r.Length, best.Length), cmp.Compare(r.Travel, best.Travel)) < 0 {
			best, place = r, at
		}
	}
	return place
}

// likelyPlaces orders all places in a route by the travel that stop adds. Where there are times of day,
// those come first at which it is on time, and then those at which it holds up the next stop least.
func likelyPlaces(p *problem.Problem, salesman int, route []int, stop int) []int {
	type guess struct {
		place             int
		late, delay, adds float64
	}
	guesses := make([]guess, len(route)+1)
	terms, visit := p.Salesmen[salesman].Terms, p.Locations[stop]
	previous, end := p.Ends(salesman)
	ready := terms.Hours().From
	for i, next := range append(slices.Clip(route), end) {
		g := guess{place: i, adds: p.Travel(previous, stop) + p.Travel(stop, next) - p.Travel(previous, next)}
		if p.Timed() {
			begin, late := visit.Windows.Begin(ready + terms.Pace()*p.Time(previous, stop))
			held := begin + visit.Service + terms.Pace()*p.Time(stop, next)
			ready += terms.Pace() * p.Time(previous, next)
			var service float64
			if i < len(route) {
				ready, _ = p.Locations[next].Windows.Begin(ready)
				service = p.Locations[next].Service
			}
			g.late, g.delay = late, max(held-ready, 0)
			ready += service
		}
		guesses[i], previous = g, next
	}
	slices.SortStableFunc(guesses, func(a, b guess) int {
		return cmp.Or(cmp.Compare(a.late, b.late), cmp.Compare(a.delay, b.delay), cmp.Compare(a.adds, b.adds))
	})
	return convert(guesses, func(g guess) int { return g.place })
}
