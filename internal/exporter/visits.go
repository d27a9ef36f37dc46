package exporter

import (
	"slices"

	"evenroute/internal/problem"
)

// The kinds of visit.
const (
	kindStart  = "start"
	kindStop   = "stop"
	kindBreak  = "break"
	kindReturn = "return"
	// kindUnassigned stands where the other kinds do, for a stop on no route.
	kindUnassigned = "unassigned"
)

// visit is a step of a route: its start, a stop, the break, or its end.
type visit struct {
	Stop
	kind string
	// order is 0 for the start, so stops count from 1. The break has none.
	order int
	// travel and load are the sums of the legs and the demands so far.
	travel float64
	load   problem.Load
	// arrive, begin and leave are clock times, or empty where the visit has no such moment.
	arrive, begin, leave string
	// waiting and pause are in seconds.
	waiting, pause float64
}

// places goes from a route's start, if it has one, to its end, if it has one. An idle salesman has none.
func (p *Plan) places(route Route) []visit {
	if len(route.Stops) == 0 {
		return nil
	}
	visits := make([]visit, 0, len(route.Stops)+3)
	start, end := p.Ends(route)
	day := route.Day
	if start != nil {
		v := visit{Stop: Stop{Location: *start}, kind: kindStart}
		if day != nil {
			v.leave = problem.Clock(day.Leave)
		}
		visits = append(visits, v)
	}
	var last visit
	for i, stop := range route.Stops {
		last = visit{Stop: stop, kind: kindStop, order: i + 1, travel: last.travel + stop.Leg, load: last.load.Plus(stop.Demand)}
		if day != nil {
			at := day.Visits[i]
			last.arrive, last.begin, last.leave = problem.Clock(at.Arrive), problem.Clock(at.Begin), problem.Clock(at.Begin+stop.Service)
			last.waiting = at.Begin - at.Arrive
		}
		visits = append(visits, last)
	}
	if end != nil {
		v := visit{
			Stop: Stop{Location: *end, Leg: route.ReturnLeg}, kind: kindReturn,
			order: last.order + 1, travel: last.travel + route.ReturnLeg, load: last.load,
		}
		if day != nil {
			v.arrive = problem.Clock(day.Return)
		}
		visits = append(visits, v)
	}
	return visits
}

// visits is [Plan.places] with the break on its leg, and the whole route's breaches on the last step.
func (p *Plan) visits(route Route) []visit {
	visits := p.places(route)
	if day := route.Day; day != nil && day.Break != nil {
		b := day.Break
		v := visit{kind: kindBreak, begin: problem.Clock(b.Begin), leave: problem.Clock(b.Begin + b.Seconds), pause: b.Seconds, waiting: day.Waiting}
		for _, other := range visits {
			v.waiting -= other.waiting // What is not spent before a stop is spent before the break.
		}
		v.waiting = max(v.waiting, 0)
		at := b.Leg
		if visits[0].kind == kindStart {
			at++
		}
		visits = slices.Insert(visits, at, v)
	}
	if len(visits) > 0 {
		last := &visits[len(visits)-1]
		last.Breaches = slices.Concat(last.Breaches, route.namedBreaches())
	}
	return visits
}
