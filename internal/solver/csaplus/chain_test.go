package csaplus

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver/cost"
)

// warmChain returns a chain on a plan of its own, hot enough to keep many of its mutations.
func warmChain(t *terrain, seed uint64) *chain {
	c := newChain(t, seed)
	c.setRoutes(start(c.Table, &c.random))
	c.begin()
	leg := c.meanLeg()
	c.climate = climate{leg: leg, heat: leg / 2, pressure: 2, band: 10 * leg, limits: slices.Repeat([]int64{noLimit}, t.Routes)}
	c.recentre()
	return c
}

func terrainOf(t *testing.T, p *problem.Problem) *terrain {
	t.Helper()
	table, err := cost.New(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	return newTerrain(table)
}

// eachChain runs test on a chain for every kind of problem.
func eachChain(t *testing.T, test func(*testing.T, *chain)) {
	problemtest.Each(t, 2, 2, 60, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		test(t, warmChain(terrainOf(t, p), r.Uint64()))
	})
}

// checkPlan walks the lists, and compares every link, leg and sum with a recomputation.
func checkPlan(t *testing.T, p *plan) {
	t.Helper()
	seen := make([]bool, len(p.nodes))
	for r := range int32(len(p.routes)) {
		var sum route
		for at := p.depot(r); ; sum.stops++ {
			n := p.nodes[at]
			if seen[at] || n.route != r || p.nodes[n.next].prev != at || n.out != p.between(at, n.next) {
				t.Fatalf("route %d is broken at node %d: %+v, then %+v", r, at, n, p.nodes[n.next])
			}
			seen[at] = true
			sum.travel += n.out
			sum.work += p.Work[n.location]
			if at = n.next; at == p.depot(r) {
				break
			}
		}
		if sum != p.routes[r] || sum.stops == 0 && !p.AllowIdle {
			t.Fatalf("route %d holds %+v, and its list gives %+v", r, p.routes[r], sum)
		}
	}
	if lost := slices.Index(seen[1:], false); lost >= 0 {
		t.Fatalf("stop %d is on no route", lost+1)
	}
}

// checkMutations makes many mutations, and returns how many were kept. One that is kept
// must stay under its threshold, and any other must leave no trace.
func checkMutations(t *testing.T, c *chain, mutate func(threshold float64) bool, stretch float64) (kept int) {
	t.Helper()
	before := newPlan(c.terrain)
	for range 400 {
		before.copyFrom(&c.plan)
		c.recentre()
		energy, threshold := c.energy(), c.threshold()
		if mutate(threshold) {
			kept++
			if after := c.energy(); after > energy+threshold*stretch && !problemtest.Close(after, energy+threshold*stretch) {
				t.Fatalf("the energy rose by %g, under a threshold of %g", after-energy, threshold*stretch)
			}
		} else if !slices.Equal(before.nodes, c.nodes) || !slices.Equal(before.routes, c.routes) {
			t.Fatal("a rejected mutation changed the plan")
		}
		checkPlan(t, &c.plan)
	}
	return kept
}

func TestRuinsKeepThePlanWhole(t *testing.T) {
	t.Parallel()
	var kept tally
	kept.require(t, "ruin was kept")
	eachChain(t, func(t *testing.T, c *chain) {
		kept.add(checkMutations(t, c, func(threshold float64) bool { return c.ruinAndRecreate(c.nextSeed(), threshold) }, 1))
	})
}

func TestExchangesKeepThePlanWhole(t *testing.T) {
	t.Parallel()
	var kept tally
	kept.require(t, "exchange was kept")
	eachChain(t, func(t *testing.T, c *chain) {
		// An exchange scales its threshold by the warmth where it starts.
		kept.add(checkMutations(t, c, c.exchangeLegs, slices.Max(c.warmth)))
	})
}

func TestAnnealingKeepsItsBestPlan(t *testing.T) {
	t.Parallel()
	eachChain(t, func(t *testing.T, c *chain) {
		for range 10 {
			before := c.Evaluate(c.best.lists())
			c.anneal(t.Context(), 100)
			checkPlan(t, &c.plan)
			checkPlan(t, &c.best)
			best := c.Evaluate(c.best.lists())
			if best.Compare(c.bestFitness) != 0 || best.Compare(before) > 0 || best.Compare(c.Evaluate(c.lists())) > 0 {
				t.Fatalf("the best plan is %v, noted as %v; it was %v, and the chain is at %v", best, c.bestFitness, before, c.Evaluate(c.lists()))
			}
		}
	})
}

// This test is not parallel, since allocations are counted for the whole process.
func TestAnnealingAllocatesNothing(t *testing.T) {
	r, points := rand.New(rand.NewPCG(1, 2)), make([]problem.Point, 300)
	for i := range points {
		points[i] = problem.Point{X: r.Float64(), Y: r.Float64()}
	}
	for _, objective := range []problem.Objective{problem.Total, problem.Even} {
		spec := problemtest.FromPoints(problem.Planar, 6, points...)
		spec.Objective = objective
		c := warmChain(terrainOf(t, problemtest.New(t, spec)), 1)
		c.anneal(t.Context(), 10_000) // lets the working space grow to its size
		if n := testing.AllocsPerRun(10, func() { c.anneal(t.Context(), 1000) }); n != 0 {
			t.Errorf("objective %s: %v allocations in 1000 mutations", objective, n)
		}
	}
}

// tally counts an event across parallel subtests, so that a test cannot pass without it.
type tally struct{ count atomic.Int64 }

func (n *tally) add(count int) { n.count.Add(int64(count)) }

func (n *tally) require(t *testing.T, event string) {
	t.Cleanup(func() {
		if n.count.Load() == 0 {
			t.Errorf("no %s", event)
		}
	})
}
