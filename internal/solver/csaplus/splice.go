package csaplus

import (
	"math"
	"slices"
)

// A splice cuts any legs and joins the loose ends in any new way. From prefix sums it tells what the
// result costs in time that depends on the cuts alone; only making the change walks the routes.

// end is a loose end: cut i leaves end 2i on the stop before it, and end 2i+1 on the stop behind it.
type end int32

// home is where a piece of route leads if it meets no further cut: the depot.
const home end = -1

// mark is what a route has summed up on arriving at a node and serving it.
type mark struct {
	forward, backward, work int64
	rank, pins              int32
}

// cut is a leg that a splice removes.
type cut struct {
	nodes [2]int32
	route int32
	// arrive is the mark before the leg, and leave the same with the leg added.
	arrive, leave mark
}

// looseEnd tells where an end leads: along a new leg to its mate, and along the uncut route to the end across.
type looseEnd struct {
	mate, across end
	// owner is the index of the spliced route that the end lies on, or adrift.
	owner int32
}

const adrift = -1

// piece is a run of stops that a splice keeps whole.
type piece struct {
	first, stops int32
	backward     bool
}

// spliced is a route, or a loop without the depot, that a splice makes from pieces[from:to].
type spliced struct {
	route
	id       int32
	from, to int
	// backward is its travel in the other direction.
	backward int64
	// stolen is set if it holds a stop that is pinned to another route.
	stolen bool
}

// splicer is the working space of a splice.
type splicer struct {
	marks   []mark  // by node; the depot's holds the whole route
	indexed []bool  // by route: whether its marks are current
	cutAt   []int32 // by node: one more than the index of the cut behind it, or 0
	// credit is the work that exchanges may still do, in legs looked at.
	credit int

	cuts    []cut
	ends    []looseEnd
	order   []int64 // the cuts' keys, sorted
	pieces  []piece
	spliced []spliced
	spareID []int32
	stops   []int32
}

func (s *splicer) init(p *plan) {
	s.marks, s.indexed, s.cutAt = make([]mark, len(p.nodes)), make([]bool, p.Routes), make([]int32, len(p.nodes))
	s.stops = make([]int32, 0, p.Stops)
}

func (c *chain) index(r int32) {
	var sum mark
	for at := c.depot(r); ; {
		sum = c.advance(sum, at)
		at = c.nodes[at].next
		sum.rank++
		sum.work += c.Work[c.nodes[at].location]
		// A splice does not count changes of hands, so it treats a kept stop as pinned.
		if stop := c.nodes[at].location; c.Pinned(stop) || c.keeps(r, stop) {
			sum.pins++
		}
		c.marks[at] = sum
		if c.isDepot(at) {
			break
		}
	}
	c.indexed[r] = true
	c.credit -= int(sum.rank) / indexDiscount
}

// advance adds the leg that leaves a node to m.
func (c *chain) advance(m mark, from int32) mark {
	n := &c.nodes[from]
	m.forward += n.out
	if c.Symmetric {
		m.backward = m.forward
	} else {
		m.backward += c.between(n.next, from)
	}
	return m
}

// beginSplice forgets the last splice.
func (c *chain) beginSplice() {
	for i := range c.cuts {
		c.cutAt[c.cuts[i].nodes[0]] = 0
	}
	c.cuts, c.ends, c.order = c.cuts[:0], c.ends[:0], c.order[:0]
}

// keyBits is the width of a key's rank and of its cut's index.
const keyBits = 20

func key(route, rank int32) int64 { return (int64(route)<<keyBits | int64(rank)) << keyBits }

func (c *chain) cutOf(key int64) end { return 2 * end(key&(1<<keyBits-1)) }

// cutBehind cuts the leg that leaves a node, and returns the end on that node. The two ends start as mates.
func (c *chain) cutBehind(from int32) end {
	n := &c.nodes[from]
	if !c.indexed[n.route] {
		c.index(n.route)
	}
	var arrive mark
	if !c.isDepot(from) {
		arrive = c.marks[from]
	}
	e := end(len(c.ends))
	c.order = append(c.order, key(n.route, arrive.rank)|int64(len(c.cuts)))
	c.cuts = append(c.cuts, cut{[2]int32{from, n.next}, n.route, arrive, c.advance(arrive, from)})
	c.ends = append(c.ends, looseEnd{mate: e + 1}, looseEnd{mate: e})
	c.cutAt[from] = int32(len(c.cuts))
	c.credit -= spliceWork
	return e
}

func (c *chain) marry(a, b end) { c.ends[a].mate, c.ends[b].mate = b, a }

func (c *chain) nodeOf(e end) int32 { return c.cuts[e/2].nodes[e&1] }

// addRing removes the legs between nodes 0 and 1, 2 and 3… of ring, and adds those between 1 and 2, 3 and 4…
// and from the last to 0. It fails if a leg to remove is not there.
func (c *chain) addRing(ring []int32) bool {
	var first, last end
	for i := 0; i < len(ring); i += 2 {
		var e end
		switch a, b := ring[i], ring[i+1]; {
		case c.nodes[a].route == unrouted || c.nodes[b].route == unrouted:
			return false
		case c.nodes[a].next == b && c.cutAt[a] == 0:
			e = c.cutBehind(a)
		case c.nodes[b].next == a && c.cutAt[b] == 0:
			e = c.cutBehind(b) + 1
		default:
			return false
		}
		if i == 0 {
			first = e
		} else {
			c.marry(last, e)
		}
		last = e ^ 1
	}
	c.marry(last, first)
	return true
}

// trace follows the new legs from depot to depot, and fills in spliced.
// It reports whether that reached every end, so that no stops are left in a loop of their own.
func (c *chain) trace() bool {
	slices.Sort(c.order)
	before := home
	for _, k := range c.order {
		e := c.cutOf(k)
		if before != home && c.cuts[before/2].route != c.cuts[e/2].route {
			before = home
		}
		if before != home {
			c.ends[before].across = e
		}
		c.ends[e].across, c.ends[e].owner = before, adrift
		c.ends[e+1].across, c.ends[e+1].owner = home, adrift
		before = e + 1
	}
	c.pieces, c.spliced, c.spareID = c.pieces[:0], c.spliced[:0], c.spareID[:0]
	// A route that starts as an old one did keeps its salesman. One made of two old tails takes one that is left over.
	for side := range end(2) {
		for e := side; int(e) < len(c.ends); e += 2 {
			switch {
			case c.ends[e].across != home:
			case c.ends[e].owner != adrift:
				if side == 0 {
					c.spareID = append(c.spareID, c.cuts[e/2].route)
				}
			case side == 0:
				c.spliced = append(c.spliced, c.follow(e, c.cuts[e/2].route))
			default:
				c.spliced = append(c.spliced, c.follow(e, c.spareID[len(c.spareID)-1]))
				c.spareID = c.spareID[:len(c.spareID)-1]
			}
		}
	}
	return len(c.pieces)-len(c.spliced) == len(c.cuts)
}

// follow walks from the piece that ends in start, until it is at the depot or back at start.
func (c *chain) follow(start end, id int32) spliced {
	s := spliced{id: id, from: len(c.pieces)}
	if c.ends[start].across == home {
		c.addPiece(&s, start, true)
	}
	for e := start; ; {
		mate := c.ends[e].mate
		c.ends[e].owner, c.ends[mate].owner = int32(len(c.spliced)), int32(len(c.spliced))
		a, b := c.nodeOf(e), c.nodeOf(mate)
		leg := c.between(a, b)
		s.travel += leg
		if !c.Symmetric {
			leg = c.between(b, a)
		}
		s.backward += leg
		c.addPiece(&s, mate, false)
		if e = c.ends[mate].across; e == home || e == start {
			break
		}
	}
	s.to = len(c.pieces)
	return s
}

// addPiece appends to s the stops that hang on a loose end, starting from that end or, if towards, from the depot.
func (c *chain) addPiece(s *spliced, e end, towards bool) {
	k, across, behind := &c.cuts[e/2], c.ends[e].across, e&1 == 1
	var low, high mark
	depot, first := c.depot(k.route), c.nodeOf(e)
	switch {
	case behind && across == home:
		low, high = k.leave, c.marks[depot]
		high.rank--
		if towards {
			first = c.nodes[depot].prev
		}
	case behind:
		low, high = k.leave, c.cuts[across/2].arrive
	case across == home:
		high = k.arrive
		if towards {
			first = c.nodes[depot].next
		}
	default:
		low, high = c.cuts[across/2].leave, k.arrive
	}
	p := piece{first: first, stops: high.rank - low.rank, backward: behind == towards}
	forward, backward := high.forward-low.forward, high.backward-low.backward
	if p.backward {
		forward, backward = backward, forward
	}
	s.travel += forward
	s.backward += backward
	s.work += high.work - low.work
	s.stops += p.stops
	s.stolen = s.stolen || high.pins > low.pins && k.route != s.id
	c.pieces = append(c.pieces, p)
}

// spliceRise is the change in energy that a traced splice makes, with each route in its better direction.
func (c *chain) spliceRise() (rise float64) {
	for i := range c.spliced {
		s := &c.spliced[i]
		if s.stolen || s.stops == 0 && !c.AllowIdle {
			return math.Inf(1)
		}
		travel := min(s.travel, s.backward)
		rise += float64(travel-c.routes[s.id].travel) + c.penalties[s.id].at(c.Length(travel, s.work)) - c.penalties[s.id].at(c.length(s.id))
	}
	return rise
}

// gather lists the stops of some pieces.
func (c *chain) gather(pieces []piece) []int32 {
	stops := c.stops[:0]
	for _, p := range pieces {
		for at, left := p.first, p.stops; left > 0; left-- {
			stops = append(stops, at)
			if p.backward {
				at = c.nodes[at].prev
			} else {
				at = c.nodes[at].next
			}
		}
	}
	return stops
}

// applySplice makes the change that trace has measured.
func (c *chain) applySplice() {
	rest := c.gather(c.pieces)
	c.credit -= 2 * len(rest) / indexDiscount
	for _, s := range c.spliced {
		stops := rest[:s.stops]
		rest = rest[s.stops:]
		if s.backward < s.travel {
			slices.Reverse(stops)
		}
		c.setRoute(s.id, stops)
		c.indexed[s.id] = false
	}
}
