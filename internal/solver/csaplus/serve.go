package csaplus

import (
	"cmp"
	"context"
	"slices"

	"evenroute/internal/solver/cost"
)

// server is the working space for finding room for stops that are left out.
type server struct {
	// guests are those that the present mutation tries.
	guests []int32
	// absences counts, by stop, the insistent mutations that failed to serve it.
	absences []int64
}

// Admit is [Start] and [Conform] under rules. It keeps as much of routes as is lawful, and adds the other stops where they fit.
func Admit(ctx context.Context, t *cost.Table, routes [][]int32) [][]int32 {
	c := newChain(newTerrain(t), 0)
	// Without a clock or bases, a layout that knows nothing of the rules is mostly lawful, and far better than insertions make.
	if len(slices.Concat(routes...)) == 0 && t.Bounded() && !t.Rules.Timed {
		routes = Start(t)
	}
	c.admit(ctx, routes)
	return c.lists()
}

// admit makes the chain's plan from routes that may break rules or lack stops. If ctx ends, the rest stay left out.
func (c *chain) admit(ctx context.Context, routes [][]int32) {
	c.setRoutes(make([][]int32, c.Routes))
	for r, stops := range routes {
		c.trim(ctx, int32(r), stops)
	}
	c.listLeft()
	c.removed = append(c.removed[:0], c.left...)
	c.shuffleRemoved()
	waiting := slices.Clone(c.removed)
	slices.SortStableFunc(waiting, func(a, b int32) int { return cmp.Compare(c.Rules.Needs[b].Worth, c.Rules.Needs[a].Worth) })
	c.openLog()
	// A mild charge on every length spreads the stops over the salesmen.
	for r := range int32(c.Routes) {
		c.penalties[r] = penalty{curve: 1 / float64(c.roundTrip(c.farthestFirst[0])+1)}
		waiting = c.employ(r, waiting)
	}
	c.closeLog(true)
	for i := 0; i < len(waiting) && ctx.Err() == nil; i++ {
		c.openLog()
		if best := c.cheapestLawfulPlace(waiting[i]); best.after != 0 {
			c.save(waiting[i])
			c.closeLog(c.insertLawfully(waiting[i], best.after))
		}
	}
	c.listLeft()
}

// trim gives route r all of stops if that is lawful, and otherwise each in turn that still fits at its end.
func (c *chain) trim(ctx context.Context, r int32, stops []int32) {
	if c.setLawfulRoute(r, stops) {
		return
	}
	var kept []int32
	for _, stop := range stops {
		if ctx.Err() == nil && c.setLawfulRoute(r, append(kept, stop)) {
			kept = append(kept, stop)
		} else {
			c.nodes[stop].route = unrouted
		}
	}
	c.setLawfulRoute(r, kept)
}

// serve is the stage that finds room for the stops that are left out. It lowers travel alone, since that makes room, and
// takes turns to insist. It leaves those that nobody could serve alone to the odd try of later stages.
func (s *search) serve(ctx context.Context, b budget) {
	if s.Rules == nil {
		return
	}
	servable := make([]bool, s.Stops+1)
	for stop := 1; stop <= s.Stops && ctx.Err() == nil; stop++ {
		servable[stop] = slices.ContainsFunc(s.allRoutes, func(r int32) bool { _, ok := s.alone(r, int32(stop)); return ok })
	}
	done := func() bool { return !slices.ContainsFunc(s.best.left, func(stop int32) bool { return servable[stop] }) }
	s.limits, s.extraShare = slices.Repeat([]int64{noLimit - 1}, s.Routes), 0
	b = b.part(serveShare)
	for effort := int64(serveEffort); !done() && b.progress() < 1 && ctx.Err() == nil; effort *= 2 {
		// The last round takes all that is left, so that it ends cold.
		round := b.atMost(effort * int64(s.Stops*s.Threads))
		if s.effort(b.part(1)) < float64(3*effort*int64(s.Threads)) {
			round = b.part(1)
		}
		s.stage(ctx, round, serving(), done)
		if round.left() == round.iterations {
			break
		}
	}
	s.limits, s.extraShare = slices.Repeat([]int64{noLimit}, s.Routes), balanceExtra
}

func serving() []phase {
	one := ramp{1, 1}
	return []phase{
		{weight: 0.4, from: best, size: one, heat: ramp{serveHeat, serveHeat / 10}},
		{weight: 0.6, size: one, heat: ramp{serveHeat / 3, serveHeat / 10}, insistent: true},
	}
}

// weight is what leaving a stop out counts in a mutation.
func (c *chain) weight(stop int32) int64 {
	if c.insistent {
		return c.Rules.Needs[stop].Worth * (1 + c.absences[stop])
	}
	return c.Rules.Needs[stop].Worth
}

func (c *chain) wantsGuest() bool {
	odds := guestOdds
	if c.extraShare == 0 {
		odds = insistOdds
	}
	return len(c.left) == c.Stops || c.random.below(odds) == 0
}

// makeRoom is a ruin for the sake of a stop that is left out, and of such stops around it.
func (c *chain) makeRoom() (kept bool) {
	guest := c.left[c.random.below(len(c.left))]
	c.guests = append(c.guests[:0], guest)
	host, skip := int32(0), c.random.below(hostReach)
	for _, partner := range c.Rules.Partners[guest] {
		switch r := c.nodes[partner.Stop].route; {
		case r == unrouted && len(c.guests) < maxGuests && c.random.below(2) == 0:
			c.guests = append(c.guests, partner.Stop)
		case r != unrouted && skip >= 0 && c.Can(r, guest):
			host = partner.Stop
			skip--
		}
	}
	if len(c.left) < c.Stops && (host == 0 || c.random.below(farOdds) == 0) {
		host = c.nextSeed()
	}
	c.openLog()
	for _, stop := range c.guests {
		c.save(stop)
	}
	if host != 0 {
		c.removeStrings(host)
		c.shuffleRemoved()
	}
	kept = c.closeLog(c.recreateLawfully(c.threshold() * c.warmth[guest]))
	if c.insistent && c.nodes[guest].route == unrouted {
		c.absences[guest]++
	}
	c.guests = c.guests[:0]
	return kept
}
