package csaplus

import (
	"slices"

	"evenroute/internal/solver/cost"
)

// ruin is the working space of the ruin-and-recreate mutation, and its log for undoing.
type ruin struct {
	removed []int32
	// gaps holds the nodes whose next leg the ruin made. It may be long, and so far from any stop's neighbours.
	gaps []int32
	// long holds the nodes whose next leg was long when they were last listed.
	long []int32
	// drift is the first stop of the window in which ruins start.
	drift int

	oldNodes  []savedNode
	oldRoutes []savedRoute
	touched   []bool // by route
}

type savedNode struct {
	node
	id int32
}

type savedRoute struct {
	route
	id     int32
	charge float64
}

func (r *ruin) init(t *cost.Table) {
	r.removed = make([]int32, 0, maxRemoved)
	r.gaps = make([]int32, 0, maxRemoved+2)
	r.oldNodes = make([]savedNode, 0, 6*maxRemoved)
	r.oldRoutes = make([]savedRoute, 0, 2*maxRemoved)
	r.long = make([]int32, 0, t.Stops+t.Routes)
	r.touched = make([]bool, t.Routes)
}

// ruinAndRecreate removes strings of stops around a random one, and puts each stop back at
// its cheapest place. It keeps the result if the energy rises by less than threshold.
func (c *chain) ruinAndRecreate(seed int32, threshold float64) bool {
	c.openLog()
	c.removeStrings(seed)
	c.addPassingLeg(seed)
	if c.random.below(outingOdds) == 0 {
		c.gaps = append(c.gaps, c.anyDepot())
	}
	c.shuffleRemoved()
	if c.Rules != nil {
		return c.closeLog(c.recreateLawfully(threshold))
	}
	return c.closeLog(c.recreate(threshold))
}

func (c *chain) openLog() {
	c.removed, c.gaps, c.oldNodes, c.oldRoutes = c.removed[:0], c.gaps[:0], c.oldNodes[:0], c.oldRoutes[:0]
}

// closeLog keeps the logged changes or undoes them, and returns kept.
func (c *chain) closeLog(kept bool) bool {
	if !kept {
		for _, old := range slices.Backward(c.oldNodes) {
			c.nodes[old.id] = old.node
		}
	}
	for _, old := range c.oldRoutes {
		c.touched[old.id] = false
		if kept {
			c.indexed[old.id] = false
		} else {
			c.routes[old.id] = old.route
			if c.Rules != nil {
				c.timed[old.id] = false
			}
		}
	}
	return kept
}

// nextSeed picks the stop to ruin around. It drifts through the stops' numbers, and so through space,
// to keep a large problem's working set in the cache.
func (c *chain) nextSeed() int32 {
	if c.drift++; c.drift >= c.Stops {
		c.drift = 0
	}
	for tries := 1; ; {
		seed := int32(1 + (c.drift+c.random.below(min(c.Stops, seedWindow)))%c.Stops)
		switch r := c.nodes[seed].route; {
		case r == unrouted:
			c.drift = (c.drift + 1) % c.Stops
		case tries == focusTries || c.length(r) > c.penalties[r].knee:
			return seed
		default:
			tries++
		}
	}
}

func (c *chain) removeStrings(seed int32) {
	fewest, most := minRemoved, maxRemoved
	if c.Rules != nil {
		fewest, most = minRemovedRuled, maxRemovedRuled
	}
	want := fewest + c.random.below(most-fewest+1)
	c.removeString(seed, 1+c.random.below(min(maxString, want)))
	for tries := 0; len(c.removed) < want && tries < maxTries; tries++ {
		list := c.around[seed]
		if c.random.below(100) < linkShare {
			list = c.Links[c.removed[c.random.below(len(c.removed))]]
		}
		if len(list) == 0 {
			return
		}
		if stop := list[c.random.below(min(len(list), ruinReach))].Stop; c.nodes[stop].route != unrouted {
			c.removeString(stop, 1+c.random.below(min(maxString, want-len(c.removed))))
		}
	}
}

// removeString removes up to size stops in a row, among them the one given.
func (c *chain) removeString(stop int32, size int) {
	nodes := c.nodes
	for back := c.random.below(size); back > 0 && !c.isDepot(nodes[stop].prev); back-- {
		stop = nodes[stop].prev
	}
	before := nodes[stop].prev
	r := c.touch(nodes[stop].route)
	r.travel -= nodes[before].out
	for ; size > 0 && !c.isDepot(stop); size-- {
		n := c.save(stop)
		c.removed = append(c.removed, stop)
		r.travel -= n.out
		r.work -= c.Work[stop]
		r.stops--
		r.moved -= c.moved(n.route, stop)
		if c.Rules != nil {
			r.load = r.load.Minus(c.Rules.Needs[stop].Demand)
		}
		n.route, stop = unrouted, n.next
	}
	c.save(stop).prev = before
	gap := c.save(before)
	gap.next, gap.out = stop, c.between(before, stop)
	r.travel += gap.out
	// A pinned, kept or ruled stop may have no neighbour on its route, so it needs its old place on offer.
	if c.isLong(before) || c.Pins != nil || c.owners != nil || c.Rules != nil {
		c.gaps = append(c.gaps, before)
	}
}

func (c *chain) shuffleRemoved() {
	for i := len(c.removed) - 1; i > 0; i-- {
		j := c.random.below(i + 1)
		c.removed[i], c.removed[j] = c.removed[j], c.removed[i]
	}
}

// recreate inserts the removed stops, and gives up as soon as the energy has risen by threshold.
func (c *chain) recreate(threshold float64) bool {
	rise, waiting := 0.0, c.removed
	for _, old := range c.oldRoutes {
		if c.routes[old.id].stops == 0 && !c.AllowIdle {
			i := slices.IndexFunc(waiting, func(stop int32) bool { return c.Allows(old.id, stop) })
			if i < 0 {
				return false
			}
			waiting[0], waiting[i] = waiting[i], waiting[0]
			c.insert(waiting[0], c.depot(old.id))
			waiting = waiting[1:]
		}
		rise += float64(c.routes[old.id].travel-old.travel) + c.charge(old.id) - old.charge
	}
	for _, stop := range waiting {
		best := c.cheapestPlace(stop)
		if rise += best.price; rise >= threshold && c.Direct {
			return false
		}
		c.insert(stop, best.after)
	}
	return rise < threshold
}

func (c *chain) insert(stop, after int32) {
	prev := c.save(after)
	next, n := c.save(prev.next), &c.nodes[stop]
	n.prev, n.next, n.route, n.out = after, prev.next, prev.route, c.Leg(stop, next.location)
	r := c.touch(n.route)
	r.travel -= prev.out
	prev.next, next.prev, prev.out = stop, stop, c.LegTo(stop, prev.location)
	r.travel += prev.out + n.out
	r.work += c.Work[stop]
	r.stops++
	r.moved += c.moved(n.route, stop)
}

// insertForGood inserts a stop outside a ruin, and so keeps no log.
func (c *chain) insertForGood(stop, after int32) {
	c.insert(stop, after)
	c.oldNodes, c.oldRoutes, c.touched[c.nodes[stop].route] = c.oldNodes[:0], c.oldRoutes[:0], false
}

// save logs a node that is about to change.
func (c *chain) save(id int32) *node {
	c.oldNodes = append(c.oldNodes, savedNode{c.nodes[id], id})
	return &c.nodes[id]
}

// touch logs a route that is about to change.
func (c *chain) touch(r int32) *route {
	if !c.touched[r] {
		c.touched[r] = true
		c.oldRoutes = append(c.oldRoutes, savedRoute{c.routes[r], r, c.charge(r)})
	}
	return &c.routes[r]
}
