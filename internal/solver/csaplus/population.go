package csaplus

import (
	"cmp"
	"context"
	"slices"

	"evenroute/internal/solver/parallel"
)

// seed replaces the population with size new chains.
func (s *search) seed(ctx context.Context, size int, from origin) {
	s.grow(size)
	s.chains = s.pool[:size]
	parallel.Each(s.Threads, size, func(_, i int) {
		c := s.chains[i]
		c.copyFrom(&s.best)
		switch {
		case ctx.Err() != nil:
		case from == previous:
			c.copyFrom(&s.kept)
		case s.Rules != nil:
			if from == fresh || from == mixed && i%3 == 2 {
				c.admit(ctx, make([][]int32, s.Routes))
			}
		case from == fresh || from == mixed && i%3 == 2:
			c.setRoutes(start(s.Table, &c.random))
		case s.Pins != nil:
			// Building inwards sends the salesmen out in turn, which pins do not allow.
		case from == inwards:
			c.buildInwards(s.Bound)
		case from == mixed && i%3 == 1:
			least := min(s.roundTrip(s.farthestFirst[0]), s.fitness.Max())
			c.buildInwards(least + (s.fitness.Max()-least)/100*int64(c.random.below(100)))
		}
		c.begin()
	})
}

// grow makes sure of size chains. Those that have lost wait in the pool to be used again.
func (s *search) grow(size int) {
	for len(s.pool) < size {
		s.pool = append(s.pool, newChain(s.terrain, s.random.next()))
	}
}

// compete keeps the given number of chains, those of least shortfall and then of least energy under common penalties.
func (s *search) compete(size int) {
	if size >= len(s.chains) {
		return
	}
	least := int64(noLimit)
	for _, c := range s.chains {
		_, longest := c.longestFree(s.limits)
		least = min(least, longest)
	}
	for _, c := range s.chains {
		c.centre(least)
		c.score = c.energy()
	}
	slices.SortStableFunc(s.chains, func(a, b *chain) int {
		return cmp.Or(cmp.Compare(a.shortfall(), b.shortfall()), cmp.Compare(a.score, b.score))
	})
	// Of two equal plans one is enough, so the copy ranks last.
	for i := len(s.chains) - 1; i > 0; i-- {
		s.chains[i].copied = s.chains[i].score == s.chains[i-1].score
	}
	s.chains[0].copied = false
	slices.SortStableFunc(s.chains, func(a, b *chain) int { return rank(a.copied) - rank(b.copied) })
	s.chains = s.chains[:size]
}

func rank(last bool) int {
	if last {
		return 1
	}
	return 0
}

// mutate shares count mutations between the chains.
func (s *search) mutate(ctx context.Context, count int64) {
	size := int64(len(s.chains))
	if size == 1 && s.teamSize() > 1 && len(s.chains[0].left) == 0 {
		s.divide(ctx, count)
		return
	}
	parallel.Each(s.Threads, len(s.chains), func(_, i int) {
		s.chains[i].anneal(ctx, (count+int64(i))/size)
	})
}

// cross lets each chain take legs from another. It reports whether any gained by it.
func (s *search) cross(ctx context.Context) bool {
	size := len(s.chains)
	for i := range s.chains {
		j := i + s.random.below(size-i)
		s.chains[i], s.chains[j] = s.chains[j], s.chains[i]
	}
	// No plan changes until all have been read.
	parallel.Each(s.Threads, size, func(thread, i int) {
		c := s.chains[i]
		c.crossed = ctx.Err() == nil && c.cross(&s.crossers[thread], &s.chains[(i+1)%size].plan)
	})
	parallel.Each(s.Threads, size, func(_, i int) {
		if c := s.chains[i]; c.crossed {
			c.applyCross()
		}
	})
	s.iteration += s.crossIterations()
	return slices.ContainsFunc(s.chains, func(c *chain) bool { return c.crossed })
}

func (s *search) crossIterations() int64 { return int64(len(s.chains) * (1 + s.Stops/crossCost)) }

// collect counts the chains' mutations, and reports the best plan among them if it is new.
func (s *search) collect() {
	leader := s.chains[0]
	for _, c := range s.chains {
		s.iteration += c.mutations
		c.mutations = 0
		if c.bestFitness.Compare(leader.bestFitness) < 0 {
			leader = c
		}
	}
	if leader.bestFitness.Compare(s.fitness) < 0 {
		s.best.copyFrom(&leader.best)
		s.fitness = s.best.fitness(s.fitness.Longest)
		s.Improved(s.iteration, s.best.lists())
	}
}
