package csaplus

import (
	"context"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/solver/cost"
)

// stability is the aim of keeping stops with the salesmen who had them.
type stability struct {
	// owners holds the route that had each location, or problem.Unpinned. It is nil while a search does not care.
	owners []int32
	// allowed is the max up to which fewer changes count for more than a shorter longest route.
	allowed int64
}

// moved is 1 if route r has a stop that was another's.
func (s *stability) moved(r, stop int32) int32 {
	if s.owners == nil || s.owners[stop] == r || s.owners[stop] == problem.Unpinned {
		return 0
	}
	return 1
}

// keeps reports whether route r has a stop that was its own.
func (s *stability) keeps(r, stop int32) bool { return s.owners != nil && s.owners[stop] == r }

// Stabilise searches for the plan in which fewest stops leave their previous routes, among those whose max is
// within a tolerance of the best that it can find. Previous may lack stops, and options.Start may be nil.
// It returns the number of iterations.
func Stabilise(ctx context.Context, t *cost.Table, options Options, previous [][]int32, tolerance float64) int64 {
	owners := slices.Repeat([]int32{problem.Unpinned}, len(t.Work))
	for r, stops := range previous {
		for _, stop := range stops {
			owners[stop] = int32(r)
		}
	}
	g := newTerrain(t)
	kept := complete(ctx, g, previous, owners)
	if options.Start == nil {
		options.Start = kept
	}
	report := options.Improved
	report(0, options.Start)

	// The first part only finds out what is possible, so its plans are not reported.
	options.Improved = func(int64, [][]int32) {}
	s, b := newSearch(g, options)
	s.serve(ctx, b.part(scratchShare))
	if !s.sharedOut() {
		s.balance(ctx, b.part(scratchShare))
	}
	if ctx.Err() != nil {
		return s.iteration
	}
	scratch := s.best.lists()
	if t.Pins == nil && t.Rules == nil {
		scratch = match(scratch, owners)
	}

	g.stability = stability{owners, s.fitness.Max() + int64(tolerance*float64(s.fitness.Max()))}
	s.Improved, s.limits = report, slices.Repeat([]int64{g.allowed}, t.Routes)
	s.kept = newPlan(g)
	s.kept.setRoutes(kept)
	s.startFromBestOf(kept, options.Start, scratch)
	report(s.iteration, s.best.lists())

	rest := b.atMost(int64(stableCap * (t.Stops + 100)))
	s.stage(ctx, rest, s.keeping(rest), s.spotless)
	return s.iteration
}

// complete puts each stop that routes lack at its cheapest place, and makes them a plan that a search may start from.
func complete(ctx context.Context, g *terrain, routes [][]int32, owners []int32) [][]int32 {
	c := newChain(g, 0)
	if g.Rules != nil {
		c.admit(ctx, routes)
		return c.lists()
	}
	c.setRoutes(routes)
	for _, stop := range g.farthestFirst {
		if owners[stop] == problem.Unpinned {
			c.insertForGood(stop, c.cheapestPlace(stop).after)
		}
	}
	return Conform(g.Table, c.lists())
}

// keeping anneals under a limit that hardens, first from the previous plan and then from the best one.
func (s *search) keeping(b budget) []phase {
	effort := s.effort(b)
	size, hot := min(s.afforded(effort), richPopulation), min(keepHeat, safeHeat(effort))
	return []phase{
		{weight: 0.7, from: previous, size: ramp{size, 1}, heat: ramp{hot, 0.03}, stiffness: ramp{0.02, 100}},
		{weight: 0.3, from: best, size: ramp{1, 1}, heat: ramp{hot / 3, 0.01}, stiffness: ramp{1, 1000}},
	}
}

// soften makes the limits yield: passing one by a stop's worth of length costs stiffness changes of hands.
func (s *search) soften(k *climate, stiffness float64) {
	var work int64
	for _, w := range s.Work {
		work += w
	}
	stop := max(float64(s.Length(int64(k.leg), work/int64(s.Stops))), 1)
	k.changePrice = changePrice * k.leg
	k.margin, k.limitCurve = int64(stop/10), stiffness*k.changePrice/(stop*stop)
}
