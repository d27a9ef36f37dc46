package csaplus

// buildInwards makes a plan from the farthest stop inwards, sending out another salesman whenever a route would pass target.
// Annealing calls a salesman back from afar with ease, but hardly ever sends one out, so a low target errs on the safe side.
func (c *chain) buildInwards(target int64) {
	curve := pressure / c.meanLeg()
	for r := range int32(c.Routes) {
		c.setRoute(r, nil)
		c.penalties[r] = penalty{knee: target, curve: curve}
	}
	for _, stop := range c.farthestFirst {
		c.nodes[stop].route = unrouted
	}
	used := int32(0)
	for i, stop := range c.farthestFirst {
		// The next stop is nearer than all before it, so the legs at the depot are the likely places.
		c.gaps = c.gaps[:0]
		for r := max(0, used-int32(maxOpenRoutes)); r <= used && r < int32(c.Routes); r++ {
			c.gaps = append(c.gaps, c.depot(r), c.nodes[c.depot(r)].prev)
		}
		after := c.cheapestPlace(stop).after
		if c.Stops-i <= c.Routes-int(used) {
			after = c.depot(used)
		}
		c.insertForGood(stop, after)
		used = max(used, c.nodes[stop].route+1)
	}
}
