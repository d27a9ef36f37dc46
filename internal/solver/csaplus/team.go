package csaplus

import (
	"cmp"
	"context"
	"math"
	"slices"

	"evenroute/internal/solver/parallel"
)

// teamSize is the number of threads that can work on one plan, each on routes of its own.
func (s *search) teamSize() int {
	// A team has no owner for a stop that is left out, or that drops out of a timetable for a while.
	if len(s.best.left) > 0 || s.Rules != nil && s.Rules.Windows {
		return 1
	}
	return max(1, min(s.Threads, s.Routes/minTeamRoutes, s.Stops/minTeamStops))
}

// divide shares count mutations of the only chain between a team, and joins the routes that come back.
func (s *search) divide(ctx context.Context, count int64) {
	lead, groups := s.chains[0], s.groupRoutes(s.teamSize())
	s.grow(1 + len(groups))
	team := s.pool[1 : 1+len(groups)]
	parallel.Each(s.Threads, len(team), func(_, i int) {
		team[i].borrow(lead, groups[i])
		team[i].anneal(ctx, (count+int64(i))/int64(len(team)))
	})
	for _, c := range team {
		lead.takeBack(c)
	}
	lead.unsaved = s.Stops
	lead.consider()
}

// groupRoutes parts the routes into about equal shares of the stops, by their distance from a random stop,
// so that the borders fall elsewhere each time. Every group has a stop.
func (s *search) groupRoutes(count int) (groups [][]int32) {
	lead, pivot := s.chains[0], int32(1+s.random.below(s.Stops))
	distances := slices.Repeat([]int64{math.MaxInt64}, s.Routes)
	for stop := int32(1); stop <= int32(s.Stops); stop += 1 + int32(s.random.below(s.Stops/s.Routes/16+1)) {
		r := lead.nodes[stop].route
		distances[r] = min(distances[r], s.Leg(pivot, stop))
	}
	routes := slices.Clone(s.allRoutes)
	slices.SortStableFunc(routes, func(a, b int32) int { return cmp.Compare(distances[a], distances[b]) })
	first, stops := 0, 0
	for i, r := range routes {
		own := int(lead.routes[r].stops)
		if own > 0 && stops > 0 && stops+own/2 > s.Stops*(len(groups)+1)/count {
			groups, first = append(groups, routes[first:i]), i
		}
		stops += own
	}
	return append(groups, routes[first:])
}

// borrow makes c a copy of lead in which all but some routes are out of sight.
func (c *chain) borrow(lead *chain, routes []int32) {
	c.climate, c.own = lead.climate, routes
	c.copyFrom(&lead.plan)
	lent := make([]bool, c.Routes)
	for _, r := range routes {
		lent[r] = true
	}
	for i := 1; i < len(c.nodes); i++ {
		if n := &c.nodes[i]; !lent[n.route] {
			n.route = unrouted
		}
	}
	c.forget()
}

// takeBack copies the routes that member borrowed.
func (c *chain) takeBack(member *chain) {
	for i, n := range member.nodes {
		if n.route != unrouted {
			c.nodes[i] = n
		}
	}
	for _, r := range member.own {
		c.routes[r], c.indexed[r] = member.routes[r], false
	}
	clear(c.timed)
	c.mutations += member.mutations
	member.mutations, member.own = 0, c.allRoutes
}
