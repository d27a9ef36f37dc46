package csa

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"evenroute/internal/solver/cost"
)

// This file holds what the paper's experiments compare CSA's parts with. [Search] uses none of it.

// LocalSearch is an operator in the paper's walk over positions and their nearest cities.
type LocalSearch struct {
	Name string
	try  operator
}

// LocalSearches returns the paper's operator, and then its rivals.
func LocalSearches() []LocalSearch {
	return []LocalSearch{{"reverse/move", reverseMove}, {"2-opt", twoOpt}}
}

// twoOpt joins c1 to c2, and the cities after them to each other.
func twoOpt(s *sequence, i, j int) bool {
	first, last := min(i, j)+1, max(i, j)
	return first < last && s.reverseIfBetter(first, last)
}

// Optima yields, until ctx ends, the routes in which the search from a random start ends,
// and the positions that it checked. A seed gives every operator the same starts.
func (l LocalSearch) Optima(ctx context.Context, t *cost.Table, seed uint64) iter.Seq2[[][]int32, int] {
	return func(yield func([][]int32, int) bool) {
		s, near, random := newSequence(t), neighbourhoods(t), rand.New(rand.NewPCG(seed, 0))
		for {
			s.shuffle(random)
			checked := s.search(ctx, near, l.try)
			if ctx.Err() != nil || !yield(split(slices.Clone(s.city)), checked) {
				return
			}
		}
	}
}

// Mutation is a way to make a child. A mixture makes one of its changes, each as likely.
type Mutation struct {
	Name    string
	changes []change
}

// change rearranges cities: all of a sequence but the depot at position 0.
type change func(cities []int32, random *rand.Rand)

// Mutations returns the paper's mutation, and then its rivals.
func Mutations() []Mutation {
	return []Mutation{
		{"reverse", []change{reverseSegment}},
		{"move", []change{moveCity}},
		{"several", []change{reverseSeveral}},
		{"reverse+move", []change{reverseSegment, moveCity}},
		{"reverse+several", []change{reverseSegment, reverseSeveral}},
		{"all", []change{reverseSegment, moveCity, reverseSeveral}},
	}
}

// Search runs the competition for count mutations, and returns how many it made. Changes are
// drawn with replacement, since not every mutation has a candidate set that could run out.
func (m Mutation) Search(ctx context.Context, t *cost.Table, options Options, count int64) (made int64) {
	c := begin(ctx, t, options)
	for ctx.Err() == nil && made < count {
		parents := c.survivors[:min(int64(len(c.survivors)), count-made)]
		made += int64(len(parents))
		c.iteration++
		c.generation(ctx, len(parents), func(s *sequence, i int, key uint64) bool {
			random := rand.New(rand.NewPCG(key, 0))
			copy(s.city, parents[i].cities)
			m.changes[random.IntN(len(m.changes))](s.city[1:s.size()], random)
			s.measure(0)
			return s.valid()
		})
	}
	return made
}

func reverseSegment(cities []int32, random *rand.Rand) {
	slices.Reverse(randomSegment(cities, random))
}

// reverseSeveral reverses two or three segments.
func reverseSeveral(cities []int32, random *rand.Rand) {
	for range 2 + random.IntN(2) {
		reverseSegment(cities, random)
	}
}

// moveCity takes the city at one end of a segment to the other.
func moveCity(cities []int32, random *rand.Rand) {
	segment := randomSegment(cities, random)
	cut := 1
	if random.IntN(2) == 0 {
		cut = len(segment) - 1
	}
	copy(segment, slices.Concat(segment[cut:], segment[:cut]))
}

// randomSegment returns two or more cities in a row, where there are as many.
func randomSegment(cities []int32, random *rand.Rand) []int32 {
	if len(cities) < 2 {
		return cities
	}
	i := random.IntN(len(cities))
	j := (i + 1 + random.IntN(len(cities)-1)) % len(cities)
	return cities[min(i, j) : max(i, j)+1]
}
