// Package csa is the Competitive Search Algorithm as published: search, select, mutate, search.
// It uses the paper's names (city, c1, c2, c3), so that the two can be read side by side.
package csa

import (
	"context"
	"math/rand/v2"
	"slices"

	"evenroute/internal/solver/cost"
	"evenroute/internal/solver/parallel"
)

// populationSize is the paper's p.
const populationSize = 50

// Options steers a search. The result does not depend on Threads.
type Options struct {
	// Iterations limits the generations. Zero is no limit.
	Iterations int64
	Seed       uint64
	Threads    int
	// Improved receives each plan that is better than all before it.
	Improved func(iteration int64, routes [][]int32)
}

// individual is a local optimum, with the segments that have yet to be tried on it.
type individual struct {
	cities   []int32
	fitness  cost.Fitness
	segments segments
}

// competition is the state of one search.
type competition struct {
	Options
	near      [][]int32
	random    *rand.Rand
	sequences []*sequence // one for each thread
	survivors []*individual
	iteration int64
}

// Search runs until no survivor has a segment left, the iterations are used up or ctx ends.
// It returns the number of iterations.
func Search(ctx context.Context, t *cost.Table, options Options) int64 {
	c := begin(ctx, t, options)
	for ctx.Err() == nil && (c.Iterations == 0 || c.iteration < c.Iterations) {
		parents := slices.DeleteFunc(slices.Clone(c.survivors), func(p *individual) bool { return p.segments.empty() })
		if len(parents) == 0 {
			break
		}
		c.iteration++
		c.generation(ctx, len(parents), func(s *sequence, i int, _ uint64) bool {
			return s.mutate(parents[i])
		})
	}
	return c.iteration
}

// begin makes the first survivors: random sequences, each searched.
func begin(ctx context.Context, t *cost.Table, options Options) *competition {
	c := &competition{Options: options, near: neighbourhoods(t), random: rand.New(rand.NewPCG(options.Seed, 0))}
	for range min(options.Threads, populationSize) {
		c.sequences = append(c.sequences, newSequence(t))
	}
	c.generation(ctx, populationSize, func(s *sequence, _ int, key uint64) bool {
		s.shuffle(rand.New(rand.NewPCG(key, 0)))
		return true
	})
	return c
}

// generation makes and searches count children, and selects the survivors.
// The function create writes child i into s, or reports that there is none.
func (c *competition) generation(ctx context.Context, count int, create func(s *sequence, i int, key uint64) bool) {
	children := make([]*individual, count)
	key := c.random.Uint64()
	parallel.Each(len(c.sequences), count, func(thread, i int) {
		s, key := c.sequences[thread], key+uint64(i)
		if ctx.Err() == nil && create(s, i, key) {
			s.search(ctx, c.near, reverseMove)
			children[i] = &individual{slices.Clone(s.city), s.fitness(), newSegments(s.size(), key)}
		}
	})
	c.compete(slices.DeleteFunc(children, func(child *individual) bool { return child == nil }))
}

// compete keeps the best individuals of distinct fitness. A parent beats its equal, and so keeps what is left of its set.
func (c *competition) compete(children []*individual) {
	pool := slices.Concat(c.survivors, children)
	slices.SortStableFunc(pool, func(a, b *individual) int { return a.fitness.Compare(b.fitness) })
	pool = slices.CompactFunc(pool, func(a, b *individual) bool { return a.fitness.Compare(b.fitness) == 0 })
	if len(pool) > 0 && (len(c.survivors) == 0 || pool[0] != c.survivors[0]) {
		c.Improved(c.iteration, split(pool[0].cities))
	}
	c.survivors = pool[:min(len(pool), populationSize)]
}

// shuffle makes s a random sequence in which every route has a stop.
func (s *sequence) shuffle(random *rand.Rand) {
	startsRoute := make([]bool, s.Stops)
	startsRoute[0] = true
	for _, i := range random.Perm(s.Stops - 1)[:s.Routes-1] {
		startsRoute[i+1] = true
	}
	s.city = s.city[:0]
	for i, stop := range random.Perm(s.Stops) {
		if startsRoute[i] {
			s.city = append(s.city, 0)
		}
		s.city = append(s.city, int32(stop+1))
	}
	s.city = append(s.city, 0)
	s.measure(0)
}

// mutate makes s the parent with one of its segments reversed. It reports whether that is a valid plan.
func (s *sequence) mutate(parent *individual) bool {
	i, j := parent.segments.draw()
	copy(s.city, parent.cities)
	if i == 0 {
		// On a circle, reversing the rest is the same change, and leaves the depot at position 0.
		i, j = j+1, s.size()-1
	}
	slices.Reverse(s.city[i : j+1])
	s.measure(0)
	return s.valid()
}
