package csaplus

import (
	"context"
	"slices"
)

// server is the working space for finding room for stops that are left out.
type server struct {
	// guests are those that the present mutation tries.
	guests []int32
	// absences counts, by stop, the mutations under fines that failed to serve it.
	absences []int64
	// asking counts the searches for a place, and answers holds what each route told the last one to ask.
	asking  int64
	answers []answer
}

type answer struct {
	asking int64
	room   bool
}

// serve is the stage that finds room for the stops that are left out. It lowers travel alone, since that makes room.
// It leaves those that nobody could serve alone to the odd try of later stages.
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

// fine is the energy of leaving a stop out. It grows with each failure to serve it, so that easier stops give way.
func (c *chain) fine(stop int32) float64 {
	return c.fineRate * c.Rules.Needs[stop].Weight * (1 + fineGrowth*float64(c.absences[stop]))
}

func (c *chain) wantsGuest() bool {
	odds := guestOdds
	if c.extraShare == 0 { // as it is only while serving
		odds = servingOdds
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
	if c.fineRate > 0 && c.nodes[guest].route == unrouted {
		c.absences[guest]++
	}
	c.guests = c.guests[:0]
	return kept
}
