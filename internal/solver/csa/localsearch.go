package csa

import (
	"context"

	"evenroute/internal/solver/cost"
)

// neighbourhoodSize is the paper's |N(c1)|.
const neighbourhoodSize = 6

// neighbourhoods returns the cities nearest to each, the depot among them.
func neighbourhoods(t *cost.Table) [][]int32 {
	all := make([][]int32, t.Stops+1)
	for c1 := range int32(len(all)) {
		cities := make([]int32, 0, neighbourhoodSize+1)
		depotSeen := c1 == 0
		for _, n := range t.Near[c1][:min(len(t.Near[c1]), neighbourhoodSize)] {
			if !depotSeen && min(t.Leg(c1, 0), t.Leg(0, c1)) <= n.Gap() {
				cities, depotSeen = append(cities, 0), true
			}
			cities = append(cities, n.Stop)
		}
		if !depotSeen {
			cities = append(cities, 0)
		}
		all[c1] = cities[:min(len(cities), neighbourhoodSize)]
	}
	return all
}

// operator tries to improve s at position i, which holds c1, with the c2 at position j.
type operator func(s *sequence, i, j int) bool

// search walks the positions in a circle until n + m in a row bring nothing, or ctx ends.
// It returns the number of positions that it checked.
func (s *sequence) search(ctx context.Context, near [][]int32, try operator) (checked int) {
	for i, fruitless := 0, 0; fruitless < s.size(); i = (i + 1) % s.size() {
		checked++
		fruitless++
		if s.improveAt(i, near, try) {
			fruitless = 0
			if ctx.Err() != nil {
				break
			}
		}
	}
	return checked
}

// improveAt tries each c2 near the city at position i, and stops at the first that improves s.
func (s *sequence) improveAt(i int, near [][]int32, try operator) bool {
	for _, c2 := range near[s.city[i]] {
		if c2 != 0 {
			if try(s, i, s.position[c2]) {
				return true
			}
			continue
		}
		// Each copy of the depot is tried, but for the one that holds position 0.
		for _, j := range s.start[1:s.Routes] {
			if try(s, i, j) {
				return true
			}
		}
	}
	return false
}

// reverseMove is the paper's operator: reverse everything from c2 to c3, or else move c2 between c1 and c3.
func reverseMove(s *sequence, i, j int) bool {
	c3 := i + 1
	if j == c3 {
		return false
	}
	if c3 < s.size() && s.reverseIfBetter(min(j, c3), max(j, c3)) {
		return true
	}
	if s.hopelessMove(j, i) || !s.improves(s.tryMove(j, i)) {
		return false
	}
	s.move(j, i)
	return true
}

func (s *sequence) reverseIfBetter(i, j int) bool {
	if s.hopelessReverse(i, j) || !s.improves(s.tryReverse(i, j)) {
		return false
	}
	s.reverse(i, j)
	return true
}

// hopelessReverse and hopelessMove spare most trials their full measurement: one that saves
// no travel can help only by passing work from the longest route to another.
func (s *sequence) hopelessReverse(i, j int) bool {
	if !s.Symmetric || s.mayBalance(s.route[i-1], s.route[j]) {
		return false
	}
	return s.Leg(s.city[i-1], s.city[j])+s.Leg(s.city[i], s.city[j+1]) >= s.legFrom(i-1)+s.legFrom(j)
}

func (s *sequence) hopelessMove(from, after int) bool {
	city := s.city[from]
	if city == 0 || s.mayBalance(s.route[from], s.route[after]) {
		return false
	}
	added := s.Leg(s.city[from-1], s.city[from+1]) + s.Leg(s.city[after], city) + s.Leg(city, s.city[after+1])
	return added >= s.legFrom(from-1)+s.legFrom(from)+s.legFrom(after)
}

func (s *sequence) mayBalance(a, b int) bool {
	return a != b && (s.Even || a == s.longest[0] || b == s.longest[0])
}

func (s *sequence) legFrom(i int) int64 { return s.forward[i+1] - s.forward[i] }
