package csaplus

import (
	"cmp"
	"context"
	"slices"

	"evenroute/internal/solver/cost"
)

// Admit is [Start] and [Conform] under rules. It keeps as much of routes as is lawful, and adds the other stops where they fit.
func Admit(ctx context.Context, t *cost.Table, routes [][]int32) [][]int32 {
	c := newChain(newTerrain(t), 0)
	// Without a clock or bases, a layout that knows nothing of the rules is mostly lawful, and far better than insertions make.
	if len(slices.Concat(routes...)) == 0 && t.Bounded() && !t.Rules.Timed {
		routes = Start(t)
	}
	c.admit(ctx, routes)
	return c.lists()
}

// admit makes the chain's plan from routes that may break rules or lack stops. If ctx ends, the rest stay left out.
func (c *chain) admit(ctx context.Context, routes [][]int32) {
	c.setRoutes(make([][]int32, c.Routes))
	for r, stops := range routes {
		c.trim(ctx, int32(r), stops)
	}
	c.listLeft()
	c.removed = append(c.removed[:0], c.left...)
	c.shuffleRemoved()
	waiting := slices.Clone(c.removed)
	slices.SortStableFunc(waiting, func(a, b int32) int { return cmp.Compare(c.Rules.Needs[b].Worth, c.Rules.Needs[a].Worth) })
	c.openLog()
	// A mild charge on every length spreads the stops over the salesmen.
	for r := range int32(c.Routes) {
		c.penalties[r] = penalty{curve: 1 / float64(c.roundTrip(c.farthestFirst[0])+1)}
		waiting = c.employ(r, waiting)
	}
	c.closeLog(true)
	for i := 0; i < len(waiting) && ctx.Err() == nil; i++ {
		c.openLog()
		if best := c.cheapestLawfulPlace(waiting[i], true); best.after != 0 {
			c.save(waiting[i])
			c.closeLog(c.insertLawfully(waiting[i], best.after))
		}
	}
	c.listLeft()
}

// trim gives route r all of stops if that is lawful, and otherwise each in turn that still fits at its end.
func (c *chain) trim(ctx context.Context, r int32, stops []int32) {
	if c.setLawfulRoute(r, stops) {
		return
	}
	var kept []int32
	for _, stop := range stops {
		if ctx.Err() == nil && c.setLawfulRoute(r, append(kept, stop)) {
			kept = append(kept, stop)
		} else {
			c.nodes[stop].route = unrouted
		}
	}
	c.setLawfulRoute(r, kept)
}
