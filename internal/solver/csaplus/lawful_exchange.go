package csaplus

import "evenroute/internal/solver/cost"

// swapTails tries the one exchange that suits a timetable: a stop goes on to a partner on another route, and the two routes swap what follows.
func (c *chain) swapTails(threshold float64) bool {
	c.credit--
	stop := int32(1 + c.random.below(c.Stops))
	partners := c.Rules.Partners[stop]
	if len(partners) == 0 {
		return false
	}
	partner := &partners[c.random.below(1+c.random.below(len(partners)))]
	a, b := &c.nodes[stop], &c.nodes[partner.Stop]
	if a.route == unrouted || b.route == unrouted || a.route == b.route || !c.inTime(stop, partner.Stop, partner.Out) {
		return false
	}
	if !c.inTime(b.prev, a.next, c.between(b.prev, a.next)) {
		return false
	}
	c.ring = append(c.ring[:0], a.next, stop, partner.Stop, b.prev)
	return c.tryRings(threshold, c.ring, nil)
}

// swapSalesmen tries two routes on each other's terms.
func (c *chain) swapSalesmen(threshold float64) bool {
	c.credit--
	r, q := c.own[c.random.below(len(c.own))], c.own[c.random.below(len(c.own))]
	a, b := &c.routes[r], &c.routes[q]
	if r == q || !c.Rules.Terms[r].Holds(b.load, b.stops) || !c.Rules.Terms[q].Holds(a.load, a.stops) {
		return false
	}
	c.ring = append(c.ring[:0], c.nodes[c.depot(r)].next, c.depot(r), c.nodes[c.depot(q)].next, c.depot(q))
	return c.tryRings(threshold, c.ring, nil)
}

// inTime reports whether a new leg may be on time, going by the timetables as they are.
func (c *chain) inTime(from, to int32, leg int64) bool {
	a, b := &c.nodes[from], &c.nodes[to]
	c.needTimings(a.route)
	c.needTimings(b.route)
	leave, latest := &c.timings[from].leave, &c.timings[to].latest
	return min(leave.before, leave.after)+c.Rules.Terms[a.route].Pace*c.Seconds(a.location, b.location, leg) <= latest.after+cost.Grace
}

// spliceLawfully makes a traced splice, and keeps it if it keeps the rules and is a gain.
func (c *chain) spliceLawfully(threshold float64) bool {
	c.openLog()
	rest := c.gather(c.pieces)
	c.credit -= 4 * len(rest) / indexDiscount
	for _, s := range c.spliced {
		stops := rest[:s.stops]
		rest = rest[s.stops:]
		c.touch(s.id)
		c.save(c.depot(s.id))
		for _, stop := range stops {
			c.save(stop)
		}
		if !c.setLawfulRoute(s.id, stops) {
			return c.closeLog(false)
		}
	}
	return c.closeLog(c.isGain(threshold))
}
