package csaplus

import (
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/solver/cost"
)

// standing is what a plan keeps only under rules. Its routes always keep them; stops that do not fit are left out.
type standing struct {
	// left lists the stops that are on no route, and lost is their worth.
	left []int32
	lost int64

	timings []timing // by node
	days    []day    // by route
	timed   []bool   // by route: whether its timings and its day are current
}

func newStanding(g *terrain) (s standing) {
	if g.Rules != nil {
		s.timings, s.days, s.timed = make([]timing, g.Stops+1+g.Routes), make([]day, g.Routes), make([]bool, g.Routes)
	}
	return s
}

// listLeft notes the stops that are on no route.
func (p *plan) listLeft() {
	p.left, p.lost = p.left[:0], 0
	for stop := int32(1); stop <= int32(p.Stops); stop++ {
		if p.nodes[stop].route == unrouted {
			p.left, p.lost = append(p.left, stop), p.lost+p.Rules.Needs[stop].Worth
		}
	}
}

// idle counts the salesmen who should have a stop and have none.
func (p *plan) idle() (salesmen int64) {
	for r := 0; p.Rules.Busy && r < len(p.routes); r++ {
		if p.routes[r].stops == 0 {
			salesmen++
		}
	}
	return salesmen
}

// shortfall ranks before all lengths: first the worth of the stops that are left out, and then the idle salesmen.
func (p *plan) shortfall() int64 {
	if p.Rules == nil {
		return 0
	}
	return p.lost*int64(p.Routes+1) + p.idle()
}

// measure brings what the rules add to route r up to date, and reports whether it is on time.
func (p *plan) measure(r int32) bool {
	sum, terms := &p.routes[r], &p.Rules.Terms[r]
	p.timed[r] = false
	if sum.stops == 0 {
		sum.added, sum.extra, sum.load = 0, 0, problem.Load{}
		return true
	}
	if p.Rules.Timed && !p.retime(r) {
		return false
	}
	paced := int64(float64(sum.travel) * terms.TravelPace)
	length := p.Length(paced, sum.work)
	if p.Rules.Timed && terms.PerSecond > 0 {
		length = int64((p.days[r].end-p.days[r].start)*terms.PerSecond + 0.5)
	}
	sum.added, sum.extra = length-p.Length(sum.travel, sum.work), length-sum.travel
	if p.CountsStops() {
		sum.extra = paced - sum.travel
	}
	return true
}

// setLawfulRoute is setRoute under rules. It reports whether the route keeps them, and is of no use otherwise.
func (p *plan) setLawfulRoute(r int32, stops []int32) bool {
	p.setRoute(r, stops)
	sum := &p.routes[r]
	for _, stop := range stops {
		sum.load = sum.load.Plus(p.Rules.Needs[stop].Demand)
	}
	barred := func(stop int32) bool { return !p.Can(r, stop) || p.nodes[stop].out >= cost.Missing }
	return p.Rules.Terms[r].Holds(sum.load, sum.stops) && p.nodes[p.depot(r)].out < cost.Missing &&
		!slices.ContainsFunc(stops, barred) && p.measure(r)
}

// hasRoom reports whether route r could take a stop, were it not for the time.
func (p *plan) hasRoom(r, stop int32) bool {
	sum := &p.routes[r]
	return p.Can(r, stop) && p.Rules.Terms[r].Holds(sum.load.Plus(p.Rules.Needs[stop].Demand), sum.stops+1)
}

// alone returns the length of route r with one stop alone, and whether that keeps the rules.
func (g *terrain) alone(r, stop int32) (length int64, ok bool) {
	terms, needs, base := &g.Rules.Terms[r], &g.Rules.Needs[stop], g.Base(r)
	in, out := g.Leg(base, stop), g.Leg(stop, base)
	if !g.Can(r, stop) || !terms.Holds(needs.Demand, 1) || max(in, out) >= cost.Missing {
		return 0, false
	}
	length = g.Length(int64(float64(in+out)*terms.TravelPace), g.Work[stop])
	if !g.Rules.Timed {
		return length, true
	}
	there, back := terms.Pace*g.Seconds(base, stop, in), terms.Pace*g.Seconds(stop, base, out)
	end := dawn(terms).ahead(terms, there).served(needs).ahead(terms, back).after
	if terms.PerSecond > 0 {
		length = int64((min(end, terms.Hours.To) - closing(end).back(terms, back).due(needs).back(terms, there).start(terms)) * terms.PerSecond)
	}
	return length, end <= terms.Hours.To+cost.Grace
}
