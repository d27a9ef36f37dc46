package csaplus

import (
	"math"

	"evenroute/internal/solver/cost"
)

// cheapestLawfulPlace looks beside the stop's partners, in the gaps and at the ends of a route, and if it is
// thorough, along whole routes. Its place is after node 0 if there is none.
func (c *chain) cheapestLawfulPlace(stop int32, thorough bool) place {
	found := place{price: math.Inf(1)}
	overlooked, left := c.random.below(2*blinkOdds), lawfulCount
	c.asking++
	for i, partner := range c.Rules.Partners[stop] {
		if n := &c.nodes[partner.Stop]; n.route != unrouted && i != overlooked && c.takes(n.route, stop) {
			c.offer(&found, stop, partner.Stop)
			c.offer(&found, stop, n.prev)
			if left--; left == 0 {
				break
			}
		}
	}
	for _, gap := range c.gaps {
		if r := c.nodes[gap].route; r != unrouted && c.takes(r, stop) {
			c.offer(&found, stop, gap)
		}
	}
	first := c.random.below(len(c.own))
	if r := c.own[first]; c.hasRoom(r, stop) {
		c.offer(&found, stop, c.depot(r))
		c.offer(&found, stop, c.nodes[c.depot(r)].prev)
	}
	if found.after == 0 && thorough {
		c.sweep(&found, stop, first)
	}
	return found
}

// takes is hasRoom, worked out once for each route while one stop looks for its place.
func (c *chain) takes(r, stop int32) bool {
	answer := &c.answers[r]
	if answer.asking != c.asking {
		answer.asking, answer.room = c.asking, c.hasRoom(r, stop)
	}
	return answer.room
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
			if at = c.nodes[at].next; c.isDepot(at) || c.Rules.Needs[at].Open > c.Rules.Needs[stop].Close+cost.Grace {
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
		c.needTimings(r)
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
