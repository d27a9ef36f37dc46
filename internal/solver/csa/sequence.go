package csa

import (
	"slices"

	"evenroute/internal/solver/cost"
)

// maxChanged is the most routes that one trial changes: moving a depot joins two and splits a third.
const maxChanged = 3

// sequence is the paper's S: n stops and m copies of the depot, 0, each of which starts a route.
// It keeps prefix sums, so that any stretch of it is measured in O(1).
type sequence struct {
	*cost.Table
	// city has a depot at position 0, and one more after the last position, which closes the circle.
	city     []int32
	position []int // of each stop
	route    []int // of the leg that leaves each position
	start    []int // each route's first position, and then the closing depot's

	// forward, backward and work are sums over the positions before each.
	forward, backward, work []int64

	lengths []int64
	// longest holds the longest routes, in order: enough for one to outlast any trial.
	longest []int
}

func newSequence(t *cost.Table) *sequence {
	size := t.Stops + t.Routes + 1
	return &sequence{
		Table:    t,
		city:     make([]int32, size),
		position: make([]int, t.Stops+1),
		route:    make([]int, size),
		start:    make([]int, t.Routes+1),
		forward:  make([]int64, size),
		backward: make([]int64, size),
		work:     make([]int64, size+1),
		lengths:  make([]int64, t.Routes),
		longest:  make([]int, 0, maxChanged+2),
	}
}

// size is n + m.
func (s *sequence) size() int { return len(s.city) - 1 }

// measure brings everything up to date after city has changed at and beyond a position.
func (s *sequence) measure(from int) {
	for i := max(from, 1); i < len(s.city); i++ {
		before, city := s.city[i-1], s.city[i]
		s.forward[i] = s.forward[i-1] + s.Leg(before, city)
		s.backward[i] = s.forward[i]
		if !s.Symmetric {
			s.backward[i] = s.backward[i-1] + s.Leg(city, before)
		}
		s.work[i+1] = s.work[i] + s.Work[city]
		s.position[city] = i
		s.route[i] = s.route[i-1]
		if city == 0 {
			s.route[i]++
			s.start[s.route[i]] = i
		}
	}
	s.longest = s.longest[:0]
	for r := range s.lengths {
		whole := s.stretch(s.start[r], s.start[r+1])
		s.lengths[r] = s.Length(whole.travel, whole.work)
		rank := len(s.longest)
		for rank > 0 && s.lengths[s.longest[rank-1]] < s.lengths[r] {
			rank--
		}
		s.longest = slices.Insert(s.longest, rank, r)
		s.longest = s.longest[:min(len(s.longest), maxChanged+1)]
	}
}

// reverse turns positions i to j round. On asymmetric costs the whole routes among
// them keep their direction, so that only two routes change in length.
func (s *sequence) reverse(i, j int) {
	if !s.Symmetric {
		for r := s.route[i-1] + 1; r < s.route[j]; r++ {
			slices.Reverse(s.city[s.start[r]+1 : s.start[r+1]])
		}
	}
	slices.Reverse(s.city[i : j+1])
	s.measure(i)
}

// move puts the city at position from directly behind the one at position after.
func (s *sequence) move(from, after int) {
	city := s.city[from]
	if from < after {
		copy(s.city[from:], s.city[from+1:after+1])
		s.city[after] = city
	} else {
		copy(s.city[after+2:], s.city[after+1:from])
		s.city[after+1] = city
	}
	s.measure(min(from, after))
}

// valid reports whether every salesman who must work has a stop.
func (s *sequence) valid() bool {
	for r := range s.Routes {
		if s.start[r+1] == s.start[r]+1 && !s.AllowIdle {
			return false
		}
	}
	return true
}

func (s *sequence) fitness() cost.Fitness {
	return s.Fitness(slices.Clone(s.lengths), s.forward[s.size()])
}

// split cuts a sequence's cities into routes.
func split(cities []int32) [][]int32 {
	var routes [][]int32
	for rest := cities[1:]; len(rest) > 0; {
		end := slices.Index(rest, 0)
		routes, rest = append(routes, rest[:end]), rest[end+1:]
	}
	return routes
}
