package csaplus

// crosser is the working space of edge assembly crossover.
type crosser struct {
	// unshared[0] holds, by location, the legs that only this plan has, and unshared[1] those of the donor.
	// A leg is given by the node at its other end.
	unshared [2]legSets
	starts   []int32
	// path alternates between the two plans' legs, and seen gives each location's place on it, by parity.
	path []int32
	seen [][2]int32
	// rings holds the rings one after another.
	ringNodes []int32
	rings     []ring
}

type ring struct {
	from, to int
	gain     int64
}

// legSets holds the other ends of some of each location's legs.
type legSets struct {
	stops [][3]int32 // the count, then the locations
	depot []int32
}

func (s *legSets) add(at, other int32) {
	if at == 0 {
		s.depot = append(s.depot, other)
		return
	}
	legs := &s.stops[at]
	legs[0]++
	legs[legs[0]] = other
}

func (s *legSets) at(location int32) []int32 {
	if location == 0 {
		return s.depot
	}
	return s.stops[location][1 : 1+s.stops[location][0]]
}

func (s *legSets) remove(at, other int32) {
	legs := s.at(at)
	for i, leg := range legs {
		if leg == other {
			legs[i] = legs[len(legs)-1]
			if at == 0 {
				s.depot = legs[:len(legs)-1]
			} else {
				s.stops[at][0]--
			}
			return
		}
	}
}

func (x *crosser) init(stops int) {
	x.unshared[0].stops, x.unshared[1].stops = make([][3]int32, stops+1), make([][3]int32, stops+1)
	x.seen = make([][2]int32, stops+1)
}

// findUnshared lists the legs that one plan has and the other lacks.
// On asymmetric costs direction counts: own legs are listed where they start, and the donor's where they end.
func (c *chain) findUnshared(x *crosser, donor *plan) {
	x.starts, x.unshared[0].depot, x.unshared[1].depot = x.starts[:0], x.unshared[0].depot[:0], x.unshared[1].depot[:0]
	last := int32(c.Stops)
	location := func(n int32) int32 {
		if n > last {
			return 0
		}
		return n
	}
	note := func(set *legSets, stop, other int32, here, there bool) {
		if here {
			set.add(stop, other)
		}
		if other == 0 && there {
			set.add(0, stop)
		}
	}
	for stop := int32(1); stop <= last; stop++ {
		own, its := &c.nodes[stop], &donor.nodes[stop]
		a0, a1, b0, b1 := location(own.prev), location(own.next), location(its.prev), location(its.next)
		if c.Symmetric && (a0 == b1 || a1 == b0) {
			b0, b1 = b1, b0
		}
		x.unshared[0].stops[stop][0], x.unshared[1].stops[stop][0] = 0, 0
		if a0 != b0 {
			note(&x.unshared[0], stop, a0, c.Symmetric, true)
			note(&x.unshared[1], stop, b0, true, c.Symmetric)
		}
		if a1 != b1 {
			note(&x.unshared[0], stop, a1, true, c.Symmetric)
			note(&x.unshared[1], stop, b1, c.Symmetric, true)
		}
		if a0 != b0 || a1 != b1 {
			x.starts = append(x.starts, stop)
		}
	}
}

// findRings parts the unshared legs, at random, into rings that take turns between this plan's legs and the donor's.
func (c *chain) findRings(x *crosser) {
	x.ringNodes, x.rings = x.ringNodes[:0], x.rings[:0]
	offset := c.random.below(len(x.starts))
	for i := range x.starts {
		x.path = append(x.path[:0], x.starts[(offset+i)%len(x.starts)])
		x.seen[x.path[0]][0] = 1
		for {
			turn := (len(x.path) - 1) & 1
			at, set := x.path[len(x.path)-1], &x.unshared[turn]
			legs := set.at(at)
			if len(legs) == 0 {
				break
			}
			next := legs[c.random.below(len(legs))]
			set.remove(at, next)
			if c.Symmetric {
				set.remove(next, at)
			}
			if place := int(x.seen[next][turn^1]); place > 0 {
				c.addFoundRing(x, x.path[place-1:], turn^1)
				x.unwind(place)
			} else {
				x.path = append(x.path, next)
				x.seen[next][turn^1] = int32(len(x.path))
			}
		}
		x.unwind(0)
	}
}

// unwind shortens the path to the given length.
func (x *crosser) unwind(length int) {
	for i := length; i < len(x.path); i++ {
		x.seen[x.path[i]][i&1] = 0
	}
	x.path = x.path[:length]
}

// addFoundRing stores a closed path, whose first own leg starts at the given place.
func (c *chain) addFoundRing(x *crosser, path []int32, first int) {
	r := ring{from: len(x.ringNodes)}
	for i := first; i < len(path); i += 2 {
		a, b, next := path[i], path[(i+1)%len(path)], path[(i+2)%len(path)]
		r.gain += c.Leg(a, b) - c.Leg(next, b)
		if a == 0 {
			a = c.depot(c.nodes[b].route)
		} else if b == 0 {
			b = c.depot(c.nodes[a].route)
		}
		x.ringNodes = append(x.ringNodes, a, b)
	}
	r.to = len(x.ringNodes)
	x.rings = append(x.rings, r)
}

// cross tries rings of the donor's legs in this plan. If one lowers the energy, it leaves the best as the traced splice.
func (c *chain) cross(x *crosser, donor *plan) bool {
	if x.seen == nil {
		x.init(c.Stops)
	}
	c.recentre()
	c.findUnshared(x, donor)
	if len(x.starts) == 0 {
		return false
	}
	c.findRings(x)
	slack := int64(c.leg * crossSlack)
	try := func(r ring) float64 {
		c.beginSplice()
		if !c.addRing(x.ringNodes[r.from:r.to]) || !c.settle(r.gain+slack) {
			return 0
		}
		// Small rings are preferred, as they leave the population more varied.
		return -c.spliceRise() / float64(len(c.cuts))
	}
	var best ring
	bestScore, tried := 1.0, 0
	for i := 0; i < len(x.rings) && tried < broodSize; i++ {
		j := i + c.random.below(len(x.rings)-i)
		x.rings[i], x.rings[j] = x.rings[j], x.rings[i]
		if r := x.rings[i]; r.gain+slack > 0 {
			tried++
			if score := try(r); score > bestScore {
				best, bestScore = r, score
			}
		}
	}
	found := best.to > 0 && try(best) > 0
	c.credit = 0
	return found
}

// applyCross makes the change that cross has found.
func (c *chain) applyCross() {
	c.applySplice()
	c.unsaved, c.credit = c.Stops, 0
	c.consider()
}
