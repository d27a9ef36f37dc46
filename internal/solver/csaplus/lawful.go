package csaplus

import (
	"cmp"
	"slices"

	"evenroute/internal/solver/cost"
)

// recreateLawfully is recreate under rules. A stop that fits nowhere is left out, and the guests are tried as well.
// Serving more wins, then having fewer idle salesmen, and only then does the energy count; unless the climate lets a fine stand for a stop.
func (c *chain) recreateLawfully(threshold float64) bool {
	broken := func(gap int32) bool { return c.nodes[gap].route != unrouted && c.nodes[gap].out >= cost.Missing }
	if slices.ContainsFunc(c.gaps, broken) || slices.ContainsFunc(c.oldRoutes, func(old savedRoute) bool { return !c.measure(old.id) }) {
		return false
	}
	// Both sums start as if all guests were served, and only rise.
	lost, fines := int64(0), 0.0
	for _, guest := range c.guests {
		lost, fines = lost-c.Rules.Needs[guest].Worth, fines-c.fine(guest)
	}
	hopeful := func() bool {
		if c.fineRate > 0 {
			return c.isGain(threshold - fines)
		}
		return lost < 0 || lost == 0 && c.isGain(threshold)
	}
	c.orderRemoved()
	waiting, outing := c.removed, c.own[c.random.below(len(c.own))]
	for _, old := range c.oldRoutes {
		waiting = c.employ(old.id, waiting)
	}
	waiting = c.employ(outing, waiting)
	for _, stop := range waiting {
		best := c.cheapestLawfulPlace(stop, len(c.guests) > 0 && stop == c.guests[0] && c.random.below(sweepOdds) == 0)
		if best.after == 0 || c.fineRate > 0 && best.price > c.fine(stop) {
			lost, fines = lost+c.Rules.Needs[stop].Worth, fines+c.fine(stop)
		} else if !c.insertLawfully(stop, best.after) {
			return false
		}
		if (c.Direct || lost > 0) && !hopeful() {
			return false
		}
	}
	if !hopeful() {
		return false
	}
	c.left = slices.DeleteFunc(c.left, func(stop int32) bool { return slices.Contains(c.guests, stop) })
	for _, stop := range waiting {
		if c.nodes[stop].route == unrouted {
			c.left = append(c.left, stop)
		}
	}
	c.lost += lost
	return true
}

// isGain reports whether the logged changes leave fewer salesmen idle or, with as many, raise the energy by less than threshold.
func (c *chain) isGain(threshold float64) bool {
	rise, idled := 0.0, 0
	for i := range c.oldRoutes {
		old := &c.oldRoutes[i]
		rise += float64(c.routes[old.id].travel-old.travel) + c.charge(old.id) - old.charge
		idled += rank(c.routes[old.id].stops == 0) - rank(old.stops == 0)
	}
	if c.Rules.Busy && idled != 0 {
		return idled < 0
	}
	return rise < threshold
}

// orderRemoved adds the guests to the shuffled stops. Often it puts those first that are hardest to place.
func (c *chain) orderRemoved() {
	needs, first := c.Rules.Needs, c.random.below(4) > 0
	if !first && len(c.guests) > 0 {
		c.removed = append(c.removed, c.guests...)
		c.shuffleRemoved()
	}
	switch c.random.below(4) {
	case 0:
		slices.SortStableFunc(c.removed, func(a, b int32) int { return slices.Compare(needs[b].Demand[:], needs[a].Demand[:]) })
	case 1:
		slices.SortStableFunc(c.removed, func(a, b int32) int {
			return cmp.Compare(needs[a].Close-needs[a].Open, needs[b].Close-needs[b].Open)
		})
	}
	if first {
		c.removed = slices.Insert(c.removed, 0, c.guests...)
	}
}

// employ gives route r, if it is idle and should not be, the first of the waiting stops that it can serve. It returns the rest.
func (c *chain) employ(r int32, waiting []int32) []int32 {
	if !c.Rules.Busy || c.routes[r].stops > 0 {
		return waiting
	}
	for i, stop := range waiting {
		if _, ok := c.alone(r, stop); ok && c.insertLawfully(stop, c.depot(r)) {
			copy(waiting[1:], waiting[:i])
			return waiting[1:]
		}
	}
	return waiting
}

// insertLawfully inserts a stop at a place that was found lawful. It fails only where rounding has tipped that verdict.
func (c *chain) insertLawfully(stop, after int32) bool {
	c.insert(stop, after)
	r := c.nodes[stop].route
	c.routes[r].load = c.routes[r].load.Plus(c.Rules.Needs[stop].Demand)
	return c.measure(r)
}
