package csaplus

import (
	"math"
	"slices"
	"testing"

	"evenroute/internal/problem/problemtest"
)

// checkSplice applies the traced splice, and compares the result with what was predicted.
func checkSplice(t *testing.T, c *chain, apply func()) {
	t.Helper()
	want := slices.Clone(c.routes)
	for _, s := range c.spliced {
		want[s.id] = route{travel: min(s.travel, s.backward), work: s.work, stops: s.stops}
	}
	before, rise := c.energy(), c.spliceRise()
	apply()
	checkPlan(t, &c.plan)
	if !slices.Equal(c.routes, want) {
		t.Fatalf("the routes are %+v, predicted as %+v", c.routes, want)
	}
	if after := c.energy(); !problemtest.Close(after+max(-rise, 0), before+max(rise, 0)) {
		t.Fatalf("the energy rose by %g, predicted as %g", after-before, rise)
	}
}

func TestASplicePredictsItsChange(t *testing.T) {
	t.Parallel()
	var whole, mended tally
	whole.require(t, "splice without a loop")
	mended.require(t, "loop was mended")
	eachChain(t, func(t *testing.T, c *chain) {
		for range 300 {
			var ring []int32
			for range 2 + c.random.below(4) {
				at := int32(1 + c.random.below(len(c.nodes)-1))
				other, _ := c.randomSide(at)
				ring = append(ring, at, other)
			}
			if c.beginSplice(); !c.addRing(ring) {
				continue
			}
			kind := &whole
			if !c.trace() {
				kind = &mended
			}
			if c.settle(math.MaxInt64/2) && !math.IsInf(c.spliceRise(), 1) {
				checkSplice(t, c, c.applySplice)
				kind.add(1)
			}
		}
	})
}

func TestCrossoversLowerTheEnergyAsPredicted(t *testing.T) {
	t.Parallel()
	var crossed tally
	crossed.require(t, "crossover was found")
	eachChain(t, func(t *testing.T, c *chain) {
		var x crosser
		donor := warmChain(c.terrain, c.random.next())
		for range 40 {
			donor.anneal(t.Context(), 20)
			own, its := slices.Clone(c.nodes), slices.Clone(donor.nodes)
			found := c.cross(&x, &donor.plan)
			if !slices.Equal(own, c.nodes) || !slices.Equal(its, donor.nodes) {
				t.Fatal("looking for a crossover changed a plan that other threads may be reading")
			}
			if found {
				if rise := c.spliceRise(); rise >= 0 {
					t.Fatalf("the crossover raises the energy by %g", rise)
				}
				checkSplice(t, c, c.applyCross)
				crossed.add(1)
			}
			c, donor = donor, c
		}
	})
}

func TestAPlanHasNothingToTakeFromItsCopy(t *testing.T) {
	t.Parallel()
	eachChain(t, func(t *testing.T, c *chain) {
		// The same routes, driven by other salesmen.
		donor, routes := newPlan(c.terrain), c.lists()
		slices.Reverse(routes)
		donor.setRoutes(routes)
		var x crosser
		if c.cross(&x, &donor) || len(x.starts) > 0 {
			t.Errorf("the plans differ at the stops %v", x.starts)
		}
	})
}
