package csaplus

// exchanger is the working space of the leg exchange.
type exchanger struct {
	splicer
	ring []int32
	// shelf holds rings that would save travel, but split off a loop or upset the balance. Two may cancel out.
	shelf [shelfSize]shelved
}

type shelved struct {
	nodes [16]int32
	size  int
	gain  int64
}

func (e *exchanger) init(p *plan) {
	e.splicer.init(p)
	e.ring = make([]int32, 0, 16)
}

// exchangeLegs is a random Lin-Kernighan step. It removes a leg, then adds a short one and removes
// another in turn while it is ahead, and tries to close the ring at each turn.
func (c *chain) exchangeLegs(threshold float64) bool {
	nodes := c.nodes
	first := int32(1 + c.random.below(len(nodes)-1))
	if nodes[first].route == unrouted {
		return false
	}
	last, gain := c.randomSide(first)
	threshold *= c.warmth[c.nodes[first].location]
	c.ring = append(c.ring[:0], first, last)
	c.credit -= 2
	slack := int64(threshold / (1 + c.pressure) * c.style.slack)
	for len(c.ring) < 2*c.style.depth {
		c.credit--
		if c.style.thorough && c.closeRing(gain, slack, threshold) {
			return true
		}
		joined, leg := c.pickLink(last, gain+slack)
		if joined == 0 {
			return false
		}
		next, removed := c.randomSide(joined)
		if c.inRing(joined, next) {
			return false
		}
		c.ring = append(c.ring, joined, next)
		last, gain = next, gain-leg+removed
		if closed := gain - c.between(first, last); closed+slack > 0 && last != first && (!c.style.thorough || c.isDepot(joined)) {
			if c.tryRings(threshold, c.ring, nil) || c.tryShelf(threshold, closed, slack) {
				return true
			}
		}
	}
	return false
}

func (c *chain) inRing(u, v int32) bool {
	for i := 0; i < len(c.ring); i += 2 {
		if a, b := c.ring[i], c.ring[i+1]; a == u && b == v || a == v && b == u {
			return true
		}
	}
	return false
}

// closeRing tries every way to close the ring with one more link.
func (c *chain) closeRing(gain, slack int64, threshold float64) bool {
	size := len(c.ring)
	first, last := c.ring[0], &c.nodes[c.ring[size-1]]
	links := c.Links[last.location]
	c.credit--
	for i := range links {
		joined, open := links[i].Stop, gain-links[i].Gap()
		if open+slack <= 0 {
			break
		}
		if joined == last.next || joined == last.prev || c.nodes[joined].route == unrouted {
			continue
		}
		n := &c.nodes[joined]
		for side, next := range [2]int32{n.next, n.prev} {
			removed := n.out
			if side == 1 {
				removed = c.nodes[next].out
			}
			if closed := open + removed - c.between(first, next); closed+slack > 0 && next != first && !c.inRing(joined, next) {
				c.ring = append(c.ring, joined, next)
				if c.tryRings(threshold, c.ring, nil) || c.tryShelf(threshold, closed, slack) {
					return true
				}
				c.ring = c.ring[:size]
			}
		}
	}
	return false
}

// randomSide picks one of a node's two legs, and returns its other end and its length.
func (c *chain) randomSide(at int32) (int32, int64) {
	n := &c.nodes[at]
	if c.random.next()&1 == 0 {
		return n.next, n.out
	}
	return n.prev, c.nodes[n.prev].out
}

// pickLink picks a new leg from a node that is shorter than limit, or returns node 0.
func (c *chain) pickLink(from int32, limit int64) (to int32, leg int64) {
	n := &c.nodes[from]
	options := 0
	var open [16]int8
	links := c.Links[n.location]
	for i := range links {
		if links[i].Gap() >= limit {
			break
		}
		if stop := links[i].Stop; stop != n.next && stop != n.prev && c.nodes[stop].route != unrouted {
			open[options] = int8(i)
			options++
		}
	}
	all := options
	if leg = c.Leg(0, n.location); leg < limit && !c.isDepot(from) {
		all++
	}
	if all == 0 {
		return 0, 0
	}
	pick := c.random.below(all)
	if pick == options {
		return c.anyDepot(), leg
	}
	return links[open[pick]].Stop, links[open[pick]].Gap()
}

// tryShelf tries the ring together with a shelved one, and then shelves it.
func (c *chain) tryShelf(threshold float64, gain, slack int64) bool {
	if len(c.ring) > 2*shelfDepth {
		return false
	}
	other := &c.shelf[c.random.below(shelfSize)]
	if other.size > 0 && gain+other.gain+slack > 0 && c.tryRings(threshold, c.ring, other.nodes[:other.size]) {
		other.size = 0
		return true
	}
	slot := &c.shelf[c.random.below(shelfSize)]
	slot.size, slot.gain = copy(slot.nodes[:], c.ring), gain
	return false
}

func (c *chain) tryRings(threshold float64, ring, second []int32) bool {
	c.beginSplice()
	if !c.addRing(ring) || second != nil && !c.addRing(second) || !c.trace() || c.spliceRise() >= threshold {
		return false
	}
	if c.Rules != nil {
		return c.spliceLawfully(threshold)
	}
	c.applySplice()
	return true
}
