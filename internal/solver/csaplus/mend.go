package csaplus

import (
	"math"
	"slices"
)

// mender is the working space for joining a splice's loops back into routes.
type mender struct {
	inLoop []bool // by stop
}

// side is one of a node's two legs.
type side struct {
	node int32
	next bool
}

// settle traces the splice, and joins each loop to a neighbour. It fails if it cannot do so
// for less than allowance in travel.
func (c *chain) settle(allowance int64) bool {
	for !c.trace() {
		if allowance <= 0 {
			return false
		}
		routes := int32(len(c.spliced))
		for e := range end(len(c.ends)) {
			if c.ends[e].owner == adrift {
				c.spliced = append(c.spliced, c.follow(e, adrift))
			}
		}
		loop := slices.MinFunc(c.spliced[routes:], func(a, b spliced) int { return int(a.stops - b.stops) })
		detour, ok := c.mend(&loop, allowance)
		if !ok {
			return false
		}
		allowance -= detour
	}
	return true
}

// mend joins a loop to the stops around it, by the cheapest exchange of two legs.
func (c *chain) mend(loop *spliced, allowance int64) (detour int64, ok bool) {
	stops := c.gather(c.pieces[loop.from:loop.to])
	c.credit -= len(stops)
	for _, stop := range stops {
		c.inLoop[stop] = true
	}
	var inner, outer side
	best := math.Inf(1)
	for _, stop := range stops {
		for _, link := range c.Links[stop] {
			if c.inLoop[link.Stop] {
				continue
			}
			c.credit -= 2
			a, b, extra := c.cheapestJoin(stop, link.Stop)
			if extra += link.Gap(); extra >= allowance || float64(extra) >= best {
				continue
			}
			if price := float64(extra) + c.burden(loop, link.Stop); price < best {
				best, inner, outer, detour = price, a, b, extra
			}
		}
	}
	for _, stop := range stops {
		c.inLoop[stop] = false
	}
	if math.IsInf(best, 1) {
		return 0, false
	}
	a, b := c.loosen(inner), c.loosen(outer)
	c.marry(c.ends[a].mate, c.ends[b].mate)
	c.marry(a, b)
	return detour, true
}

// cheapestJoin picks the leg to remove at each of two stops that are to be joined.
// It returns the change in travel, apart from the leg between the two.
func (c *chain) cheapestJoin(u, v int32) (a, b side, change int64) {
	change = math.MaxInt64
	var beyondV [2]int32
	var legsV [2]int64
	for i := range beyondV {
		beyondV[i], legsV[i] = c.beyond(side{v, i == 1})
	}
	for i := range 2 {
		beyondU, legU := c.beyond(side{u, i == 1})
		for j := range 2 {
			if i == j && !c.Symmetric {
				continue
			}
			if sum := c.between(beyondU, beyondV[j]) - legU - legsV[j]; sum < change {
				a, b, change = side{u, i == 1}, side{v, j == 1}, sum
			}
		}
	}
	return a, b, change
}

// endAt returns the loose end on a side, or home if its leg is not cut.
func (c *chain) endAt(s side) end {
	if s.next {
		return max(2*end(c.cutAt[s.node])-2, home)
	}
	return 2*end(c.cutAt[c.nodes[s.node].prev]) - 1
}

// beyond returns the node that a side leads to under the splice, and the leg.
func (c *chain) beyond(s side) (int32, int64) {
	n := &c.nodes[s.node]
	switch e := c.endAt(s); {
	case e != home:
		other := c.nodeOf(c.ends[e].mate)
		return other, c.between(s.node, other)
	case s.next:
		return n.next, n.out
	default:
		return n.prev, c.nodes[n.prev].out
	}
}

// loosen returns the loose end on a side, cutting its leg if need be.
func (c *chain) loosen(s side) end {
	switch e := c.endAt(s); {
	case e != home:
		return e
	case s.next:
		return c.cutBehind(s.node)
	default:
		return c.cutBehind(c.nodes[s.node].prev) + 1
	}
}

// burden is the penalty, as travel, on adding a loop to the route on which the splice puts a stop.
func (c *chain) burden(loop *spliced, stop int32) float64 {
	id := c.nodes[stop].route
	length, added := c.length(id), c.Length(loop.travel, loop.work)
	if e := c.endNear(stop); e != home {
		s := &c.spliced[c.ends[e].owner]
		if s.id == adrift {
			return float64(added)
		}
		id, length = s.id, c.Length(s.travel, s.work)
	}
	return (c.penalties[id].at(length+added) - c.penalties[id].at(length)) / (1 + c.pressure)
}

// endNear returns an end of the piece that holds a stop, or home if its route is not cut.
func (c *chain) endNear(stop int32) end {
	r := c.nodes[stop].route
	i, _ := slices.BinarySearch(c.order, key(r, c.marks[stop].rank))
	if i < len(c.order) {
		if e := c.cutOf(c.order[i]); c.cuts[e/2].route == r {
			return e
		}
	}
	if i > 0 {
		if e := c.cutOf(c.order[i-1]); c.cuts[e/2].route == r {
			return e + 1
		}
	}
	return home
}
