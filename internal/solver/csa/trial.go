package csa

import "slices"

// stretch is a run of cities, from first to last.
type stretch struct {
	first, last  int32
	cities       int
	travel, work int64
}

// stretch measures positions i to j.
func (s *sequence) stretch(i, j int) stretch {
	return stretch{s.city[i], s.city[j], j - i + 1, s.forward[j] - s.forward[i], s.work[j+1] - s.work[i]}
}

// reversed measures positions j down to i.
func (s *sequence) reversed(i, j int) stretch {
	return stretch{s.city[j], s.city[i], j - i + 1, s.backward[j] - s.backward[i], s.work[j+1] - s.work[i]}
}

// head measures the route of the leg that leaves position i, up to i.
func (s *sequence) head(i int) stretch { return s.stretch(s.start[s.route[i]], i) }

// tail measures the route of the leg that enters position i, from i on.
func (s *sequence) tail(i int) stretch { return s.stretch(i, s.start[s.route[i-1]+1]) }

// trial is a change that is measured but not made: some routes, and the lengths that replace theirs.
type trial struct {
	changed int
	routes  [maxChanged]int
	lengths [maxChanged]int64
	// travel is the change in the total.
	travel int64
	// idles is set if the change leaves a route empty.
	idles bool
}

// replace notes that route r gives way to the given stretches, joined.
func (s *sequence) replace(t *trial, r int, stretches ...stretch) {
	whole := stretches[0]
	for i := 1; i < len(stretches); i++ {
		next := &stretches[i]
		whole.travel += s.Leg(whole.last, next.first) + next.travel
		whole.work += next.work
		whole.cities += next.cities
		whole.last = next.last
	}
	t.routes[t.changed], t.lengths[t.changed] = r, s.Length(whole.travel, whole.work)
	t.changed++
	t.travel += whole.travel - (s.forward[s.start[r+1]] - s.forward[s.start[r]])
	t.idles = t.idles || whole.cities == 2
}

// tryReverse measures s.reverse(i, j).
func (s *sequence) tryReverse(i, j int) (t trial) {
	a, b := s.route[i-1], s.route[j]
	if a == b {
		s.replace(&t, a, s.head(i-1), s.reversed(i, j), s.tail(j+1))
		return t
	}
	s.replace(&t, a, s.head(i-1), s.reversed(s.start[b], j))
	s.replace(&t, b, s.reversed(i, s.start[a+1]), s.tail(j+1))
	return t
}

// tryMove measures s.move(from, after).
func (s *sequence) tryMove(from, after int) (t trial) {
	if s.city[from] == 0 {
		return s.tryMoveDepot(from, after)
	}
	source, target, city := s.route[from], s.route[after], s.stretch(from, from)
	switch {
	case source != target:
		s.replace(&t, source, s.head(from-1), s.tail(from+1))
		s.replace(&t, target, s.head(after), city, s.tail(after+1))
	case from < after:
		s.replace(&t, source, s.head(from-1), s.stretch(from+1, after), city, s.tail(after+1))
	default:
		s.replace(&t, source, s.head(after), city, s.stretch(after+1, from-1), s.tail(from+1))
	}
	return t
}

// tryMoveDepot joins the routes on both sides of a depot, and splits the route where it lands.
func (s *sequence) tryMoveDepot(from, after int) (t trial) {
	left, right, depot := s.route[from-1], s.route[from], s.stretch(from, from)
	switch target := s.route[after]; target {
	case left:
		s.replace(&t, left, s.head(after), depot)
		s.replace(&t, right, depot, s.stretch(after+1, from-1), s.tail(from+1))
	case right:
		s.replace(&t, left, s.head(from-1), s.stretch(from+1, after), depot)
		s.replace(&t, right, depot, s.tail(after+1))
	default:
		s.replace(&t, left, s.head(from-1), s.tail(from+1))
		s.replace(&t, right, s.head(after), depot)
		s.replace(&t, target, depot, s.tail(after+1))
	}
	return t
}

// improves reports whether a trial gives a better fitness.
func (s *sequence) improves(t trial) bool {
	if t.idles && !s.AllowIdle {
		return false
	}
	routes, lengths := t.routes[:t.changed], t.lengths[:t.changed]
	if s.Even {
		// The routes that stay as they are cannot affect the order.
		var before [maxChanged]int64
		for i, r := range routes {
			before[i] = s.lengths[r]
		}
		return s.Fitness(lengths, t.travel).Compare(s.Fitness(before[:t.changed], 0)) < 0
	}
	longest := slices.Max(lengths)
	for _, r := range s.longest {
		if !slices.Contains(routes, r) {
			longest = max(longest, s.lengths[r])
			break
		}
	}
	before := s.lengths[s.longest[0]]
	return longest < before || longest == before && t.travel < 0
}
