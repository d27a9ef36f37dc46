// Package csaplus is CSA+. As in CSA, plans compete on (max, total) and the best distinct ones survive.
// Each plan is a chain of small mutations under annealing, and chains take legs from each other.
package csaplus

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"evenroute/internal/solver/cost"
)

// Options steers a search. It needs a TimeLimit or Iterations.
type Options struct {
	TimeLimit time.Duration
	// Iterations limits the mutations on all threads together.
	Iterations int64
	Seed       uint64
	Threads    int
	// Start is the plan to improve, from [Start], [Conform] or, under rules, [Admit].
	Start [][]int32
	// Bound is a length that no plan's longest route is below.
	Bound int64
	// Improved receives each plan that is better than all before it.
	Improved func(iteration int64, routes [][]int32)
}

// search is the state of one call of [Search].
type search struct {
	Options
	*terrain
	meter
	random random

	best    plan
	fitness cost.Fitness
	// kept is the previous plan, made whole, in a search for a stable one.
	kept plan
	// limits holds a length that each route may not pass in this stage, or noLimit.
	limits []int64
	// extraShare is this stage's climate.extraShare.
	extraShare float64

	// chains is the population, and the front of pool.
	chains, pool []*chain
	crossers     []crosser // one for each thread
}

func newSearch(g *terrain, options Options) (*search, budget) {
	s := &search{
		Options:  options,
		terrain:  g,
		meter:    meter{threads: options.Threads},
		random:   random(options.Seed),
		best:     newPlan(g),
		limits:   slices.Repeat([]int64{noLimit}, g.Routes),
		crossers: make([]crosser, options.Threads),
	}
	s.startFromBestOf(s.Start)
	choices := math.Pow(float64(g.Stops), 3)
	if g.Rules != nil { // then it matters who has which route
		choices *= float64(g.Routes)
	}
	useful := int64(min(cubeCap*choices, 1<<60))
	return s, s.budget(min(cmp.Or(s.Iterations, useful), useful), s.TimeLimit)
}

func (s *search) startFromBestOf(plans ...[][]int32) {
	rival := newPlan(s.terrain)
	for i, routes := range plans {
		rival.setRoutes(routes)
		if f := rival.fitness(s.fitnessSpace()); i == 0 || f.Compare(s.fitness) < 0 {
			s.best.copyFrom(&rival)
			s.fitness = f
		}
	}
}

// Search improves options.Start, and returns the number of iterations.
func Search(ctx context.Context, t *cost.Table, options Options) int64 {
	s, b := newSearch(newTerrain(t), options)
	s.serve(ctx, b)
	switch {
	case s.sharedOut():
	case t.Even:
		s.level(ctx, b.part(1-probeShare))
	default:
		s.balance(ctx, b)
	}
	if s.proven() && !s.sharedOut() {
		b = b.atMost(int64(tieBreakCap * (t.Stops + 100)))
	}
	s.shorten(ctx, b.part(1))
	return s.iteration
}

// sharedOut reports whether the start is balanced already, as it is where stops are counted and there are no rules.
func (s *search) sharedOut() bool { return s.CountsStops() && s.Rules == nil }

func (s *search) proven() bool { return s.fitness.Max() <= s.Bound && s.fitness.Shortfall == 0 }

// scout finds a first good plan, which shows the problem's shape, and tries for a proven one if that is near.
func (s *search) scout(ctx context.Context, b budget) {
	part := b.part(scoutShare)
	s.stage(ctx, part, s.annealing(s.effort(part), best), s.proven)
	if s.tightness() >= tight && float64(s.Bound) >= tight*float64(s.fitness.Max()) {
		s.stage(ctx, b.part(provingShare), proving(), s.proven)
	}
}

// balance is the stage that shortens the longest route. It leaves as much of b as the total is likely to need.
func (s *search) balance(ctx context.Context, b budget) {
	s.scout(ctx, b)
	if s.proven() {
		return
	}
	s.shorten(ctx, b.part(probeShare))
	kept := probeShare
	if s.best.meanLength() < slackRatio*float64(s.fitness.Max()) {
		kept = slackShare
	}
	s.limits = slices.Repeat([]int64{noLimit}, s.Routes)
	rest := b.part(1 - kept)
	s.stage(ctx, rest, s.balancing(rest), s.proven)
}

// level is the stages of the objective even. Each balances the routes that are still free, and then fixes the longest.
func (s *search) level(ctx context.Context, b budget) {
	s.scout(ctx, b)
	for fixed := 0; fixed < s.Routes && b.progress() < 1; fixed++ {
		part := b.part(levelShare)
		phases := s.annealing(s.effort(part), best)
		if fixed == 0 {
			phases = s.balancing(part)
		}
		s.stage(ctx, part, phases, func() bool {
			longest, _ := s.best.longestFree(s.limits)
			return fixed == 0 && s.proven() || s.iteration-part.first > int64(levelTrial*s.Stops) && s.best.isRoundTrip(longest)
		})
		s.fixLongest(fixed + 1)
	}
}

// fixLongest limits the given number of the best plan's longest routes to the lengths that they have.
func (s *search) fixLongest(count int) {
	for r := range s.limits {
		s.limits[r] = noLimit
	}
	for range count {
		r, length := s.best.longestFree(s.limits)
		s.limits[r] = length
	}
}

// shorten is the stage that lowers the total, without harm to what ranks before it.
func (s *search) shorten(ctx context.Context, b budget) {
	if s.Even {
		s.fixLongest(s.Routes)
	} else {
		s.limits = slices.Repeat([]int64{s.fitness.Max()}, s.Routes)
	}
	s.extraShare = shortenExtra
	s.stage(ctx, b, s.shortening(b), s.spotless)
	s.extraShare = balanceExtra
}

// spotless reports whether there is nothing left to shorten.
func (s *search) spotless() bool { return s.fitness.Travel == 0 && s.Rules == nil }
