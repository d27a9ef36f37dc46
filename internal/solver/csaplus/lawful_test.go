package csaplus

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
)

// eachRuledChain runs test on a warm chain for every kind of problem with rules.
func eachRuledChain(t *testing.T, test func(*testing.T, *problem.Problem, *chain)) {
	problemtest.EachRuled(t, 2, 2, 30, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		c := newChain(terrainOf(t, p), r.Uint64())
		c.admit(t.Context(), make([][]int32, c.Routes))
		c.begin()
		leg := c.meanLeg()
		c.climate = climate{leg: leg, heat: leg, pressure: 2, band: 10 * leg, extraShare: 0.5, fineRate: leg * float64(r.IntN(2)), limits: slices.Repeat([]int64{noLimit}, c.Routes)}
		test(t, p, c)
	})
}

// realLength converts a length of route r into the problem's unit.
func realLength(p *problem.Problem, c *chain, r int32, length int64) float64 {
	if p.Measure == problem.Share {
		shift := p.Salesmen[r].Shift
		return 100 * float64(length) / c.Rules.Terms[r].PerSecond / (shift.To - shift.From)
	}
	return c.Real(length)
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(b)) }

func TestMutationsAgreeWithTheEvaluator(t *testing.T) {
	t.Parallel()
	eachRuledChain(t, func(t *testing.T, p *problem.Problem, c *chain) {
		for range 20 {
			c.anneal(t.Context(), 16)
			plan, err := p.Plan(c.Restore(c.lists()))
			if err != nil || len(plan.Unassigned) != len(c.left) {
				t.Fatalf("%v; unassigned %v, and left out %v", err, plan.Unassigned, c.left)
			}
			lost := c.lost
			if c.listLeft(); c.lost != lost {
				t.Fatalf("lost = %d, and the stops that are left out give %d", lost, c.lost)
			}
			for r, route := range plan.Routes {
				length := realLength(p, c, int32(r), c.length(int32(r)))
				if len(route.Breaches) > 0 || !near(length, route.Length) || !near(c.routes[r].load[0], route.Load[0]) {
					t.Fatalf("route %d has the length %v and holds %+v; the evaluator gives %+v", r, length, c.routes[r], route)
				}
			}
		}
	})
}

func TestOffersAgreeWithTheEvaluator(t *testing.T) {
	t.Parallel()
	eachRuledChain(t, func(t *testing.T, p *problem.Problem, c *chain) {
		c.anneal(t.Context(), 64)
		routes, stop := c.lists(), int32(1+c.random.below(c.Stops))
		for r := range routes {
			routes[r] = slices.DeleteFunc(routes[r], func(s int32) bool { return s == stop })
		}
		c.setRoutes(routes)
		// In this climate, a price is what the stop adds to the total.
		c.extraShare = 1
		clear(c.penalties)
		for r, stops := range c.Restore(routes) {
			before := p.Route(r, stops)
			for i, after := range append([]int32{c.depot(int32(r))}, routes[r]...) {
				var found place
				if found.price = math.Inf(1); c.hasRoom(int32(r), stop) {
					c.offer(&found, stop, after)
				}
				route := p.Route(r, slices.Insert(slices.Clone(stops), i, c.Original(stop)))
				if lawful := len(route.Breaches) == 0 && c.Allows(int32(r), stop); lawful != (found.after != 0) {
					t.Fatalf("route %d, place %d: offered %+v, and the evaluator finds %+v", r, i, found, route.Breaches)
				}
				estimated := p.Salesmen[r].Break.Seconds > 0 || slices.ContainsFunc(route.Stops, func(s int) bool { return len(p.Locations[s].Windows) > 1 })
				if found.after == 0 || estimated || p.Measure == problem.Stops {
					continue
				}
				if price := realLength(p, c, int32(r), int64(found.price)); !near(before.Length+price, route.Length) {
					t.Fatalf("route %d, place %d: the price is %v, and the length grows by %v", r, i, price, route.Length-before.Length)
				}
			}
		}
	})
}
