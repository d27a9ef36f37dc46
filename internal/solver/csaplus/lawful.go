package csaplus

import (
	"cmp"
	"math"
	"slices"

	"evenroute/internal/solver/cost"
)

// recreateLawfully is recreate under rules. A stop that fits nowhere is left out, and the guests are tried as well.
// Serving more weight wins, then having fewer idle salesmen, and only then does the energy count.
func (c *chain) recreateLawfully(threshold float64) bool {
	broken := func(gap int32) bool { return c.nodes[gap].route != unrouted && c.nodes[gap].out >= cost.Missing }
	if slices.ContainsFunc(c.gaps, broken) || slices.ContainsFunc(c.oldRoutes, func(old savedRoute) bool { return !c.measure(old.id) }) {
		return false
	}
	// Both sums start as if all guests were served, and only rise.
	var lost, weight int64
	for _, guest := range c.guests {
		lost, weight = lost-c.Rules.Needs[guest].Worth, weight-c.weight(guest)
	}
	c.orderRemoved()
	waiting, outing := c.removed, c.own[c.random.below(len(c.own))]
	for _, old := range c.oldRoutes {
		waiting = c.employ(old.id, waiting)
	}
	waiting = c.employ(outing, waiting)
	for _, stop := range waiting {
		if best := c.cheapestLawfulPlace(stop); best.after == 0 {
			lost, weight = lost+c.Rules.Needs[stop].Worth, weight+c.weight(stop)
		} else if !c.insertLawfully(stop, best.after) {
			return false
		}
		if lost >= 0 && (weight > 0 || weight == 0 && c.Direct && !c.isGain(threshold)) {
			return false
		}
	}
	if lost >= 0 && weight >= 0 && !c.isGain(threshold) {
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

// cheapestLawfulPlace looks beside the stop's partners, in the gaps and at the ends of a route, and failing that
// along whole routes. Its place is after node 0 if there is none.
func (c *chain) cheapestLawfulPlace(stop int32) place {
	found := place{price: math.Inf(1)}
	overlooked, left := c.random.below(2*blinkOdds), lawfulCount
	for i, partner := range c.Rules.Partners[stop] {
		if n := &c.nodes[partner.Stop]; n.route != unrouted && i != overlooked && c.hasRoom(n.route, stop) {
			c.offer(&found, stop, partner.Stop)
			c.offer(&found, stop, n.prev)
			if left--; left == 0 {
				break
			}
		}
	}
	for _, gap := range c.gaps {
		if r := c.nodes[gap].route; r != unrouted && c.hasRoom(r, stop) {
			c.offer(&found, stop, gap)
		}
	}
	first := c.random.below(len(c.own))
	if r := c.own[first]; c.hasRoom(r, stop) {
		c.offer(&found, stop, c.depot(r))
		c.offer(&found, stop, c.nodes[c.depot(r)].prev)
	}
	if found.after == 0 {
		c.sweep(&found, stop, first)
	}
	return found
}

// sweep offers every leg of the chain's routes, from the given one on.
func (c *chain) sweep(found *place, stop int32, first int) {
	for i, legs := 0, 0; i < len(c.own) && legs < sweepLimit; i++ {
		r := c.own[(first+i)%len(c.own)]
		if !c.hasRoom(r, stop) {
			continue
		}
		for at := c.depot(r); ; legs++ {
			c.offer(found, stop, at)
			if at = c.nodes[at].next; c.isDepot(at) {
				break
			}
		}
	}
}

// offer makes the leg behind a node the found place, if the stop is on time there and costs less. Its route must have room.
func (c *chain) offer(found *place, stop, after int32) {
	n := &c.nodes[after]
	r, next, needs := n.route, c.nodes[n.next].location, &c.Rules.Needs[stop]
	timed := c.Rules.Timed && c.routes[r].stops > 0
	if timed {
		if !c.timed[r] {
			c.retime(r)
		}
		leave, latest := &c.timings[after].leave, &c.timings[n.next].latest
		if min(leave.before, leave.after) > needs.Close+cost.Grace ||
			latest.after+cost.Grace < needs.Open+needs.Service {
			return
		}
	}
	in, out, terms := c.LegTo(stop, n.location), c.Leg(stop, next), &c.Rules.Terms[r]
	detour := in + out - n.out
	paced := int64(float64(detour) * terms.TravelPace)
	added, ok := c.Length(paced, c.Work[stop]), max(in, out) < cost.Missing
	switch {
	case c.routes[r].stops == 0:
		added, ok = c.alone(r, stop)
	case timed && ok:
		var seconds float64
		seconds, ok = c.stretch(stop, after, terms.Pace*c.Seconds(n.location, stop, in), terms.Pace*c.Seconds(stop, next, out))
		if terms.PerSecond > 0 {
			added = int64(seconds * terms.PerSecond)
		}
	}
	if !ok {
		return
	}
	extra := added - detour
	if c.CountsStops() {
		extra = paced - detour
	}
	price := float64(detour) + c.extraShare*float64(extra) + c.penalties[r].rise(c.length(r), added) + c.changePrice*float64(c.moved(r, stop))
	if price < found.price {
		*found = place{after, price}
	}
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
