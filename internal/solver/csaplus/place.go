package csaplus

import (
	"math"

	"evenroute/internal/problem"
)

// place is the leg that leaves a node, and the energy that a stop would add there.
type place struct {
	after int32
	price float64
}

// cheapestPlace looks beside the stop's nearest routed neighbours, and in the gaps.
func (c *chain) cheapestPlace(stop int32) place {
	if c.Pinned(stop) || c.owners != nil {
		return c.cheapestTiedPlace(stop)
	}
	nodes, work := c.nodes, c.Work[stop]
	after, least := int32(0), int64(math.MaxInt64)
	// Overlooking a neighbour now and then lets the same ruin end in different ways.
	overlooked, left := c.random.below(blinkOdds), placeCount
	near := c.Near[stop]
	for i := range near {
		at := near[i].Stop
		n := &nodes[at]
		if n.route == unrouted || i == overlooked {
			continue
		}
		prev := &nodes[n.prev]
		detour := near[i].In + c.Leg(stop, nodes[n.next].location) - n.out
		if before := c.LegTo(stop, prev.location) + near[i].Out - prev.out; before < detour {
			at, detour = n.prev, before
		}
		// This is c.price, which is too large to be inlined.
		charge := c.penalties[n.route].rise(c.length(n.route), c.Length(detour, work))
		if price := ordinal(float64(detour) + charge); price < least {
			after, least = at, price
		}
		if left--; left == 0 {
			break
		}
	}
	for _, gap := range c.gaps {
		if n := &nodes[gap]; n.route != unrouted {
			if price := ordinal(c.price(n.route, c.detour(stop, n), work)); price < least {
				after, least = gap, price
			}
		}
	}
	if after == 0 {
		after = c.anyDepot()
		return place{after, c.price(nodes[after].route, c.detour(stop, &nodes[after]), work)}
	}
	return place{after, fromOrdinal(least)}
}

// cheapestTiedPlace is for a stop that is pinned, or has a price on changing hands. It also looks at the ends of its own route.
func (c *chain) cheapestTiedPlace(stop int32) place {
	found := place{price: math.Inf(1)}
	offer := func(at int32) {
		if n := &c.nodes[at]; n.route != unrouted && c.Allows(n.route, stop) {
			price := c.price(n.route, c.detour(stop, n), c.Work[stop]) + c.changePrice*float64(c.moved(n.route, stop))
			if price < found.price {
				found = place{at, price}
			}
		}
	}
	depot := c.anyDepot()
	if c.Pinned(stop) {
		depot = c.depot(c.Pins[stop])
	} else if r := c.owners[stop]; r != problem.Unpinned && c.nodes[c.depot(r)].route != unrouted {
		depot = c.depot(r)
	}
	offer(depot)
	offer(c.nodes[depot].prev)
	left := placeCount
	for _, near := range c.Near[stop] {
		if n := &c.nodes[near.Stop]; left > 0 && n.route != unrouted && c.Allows(n.route, stop) {
			offer(near.Stop)
			offer(n.prev)
			left--
		}
	}
	for _, gap := range c.gaps {
		offer(gap)
	}
	return found
}

// detour is the travel that a stop adds to the leg that leaves n.
func (c *chain) detour(stop int32, n *node) int64 {
	return c.LegTo(stop, n.location) + c.Leg(stop, c.nodes[n.next].location) - n.out
}

// price is the energy that a detour and some work add to route r.
func (c *chain) price(r int32, detour, work int64) float64 {
	return float64(detour) + c.penalties[r].rise(c.length(r), c.Length(detour, work))
}

// ordinal maps a number to an integer of the same order. The least integer is found without
// branches, which would mostly be mispredicted.
func ordinal(x float64) int64 { return flipNegative(int64(math.Float64bits(x))) }

func fromOrdinal(n int64) float64 { return math.Float64frombits(uint64(flipNegative(n))) }

func flipNegative(n int64) int64 { return n ^ n>>63&math.MaxInt64 }

// listLongLegs notes the legs that may pass a stop although neither end is its neighbour.
func (c *chain) listLongLegs() {
	c.long = c.long[:0]
	for i := int32(1); i < int32(len(c.nodes)); i++ {
		if c.nodes[i].route != unrouted && c.isLong(i) {
			c.long = append(c.long, i)
		}
	}
}

func (c *chain) isLong(from int32) bool {
	n := &c.nodes[from]
	return c.isDepot(from) || c.isDepot(n.next) || n.out > min(c.reach[from], c.reach[n.next])
}

// addPassingLeg adds to the gaps the one among a few long legs that passes closest to seed.
func (c *chain) addPassingLeg(seed int32) {
	best, least := int32(0), int64(passFactor*float64(c.reach[seed]))
	for range min(longTries, len(c.long)) {
		from := c.long[c.random.below(len(c.long))]
		if n := &c.nodes[from]; n.route != unrouted {
			if detour := c.detour(seed, n); detour < least {
				best, least = from, detour
			}
		}
	}
	if best != 0 {
		c.gaps = append(c.gaps, best)
	}
}
