package csaplus

import (
	"evenroute/internal/problem"
	"evenroute/internal/solver/cost"
)

// moment is a time in two cases: with the break still to come, and with the break behind. Either may be
// Never, or its negative, where that case cannot be. A salesman without a break always has it behind.
type moment struct{ before, after float64 }

// timing is a node's place in its route's day. A depot's copy has the leaving of the start, and the arrivals at the end.
type timing struct {
	// leave is the earliest departure from the node.
	leave moment
	// latest is the last arrival that keeps the rest of the route on time, and tight the last that ends the day no later.
	latest, tight moment
	// leg is the time to the next node, and busy the travel and service up to leaving this one.
	leg, busy float64
	// lastStart is the latest start of the day that is on time up to here, if the break is left aside.
	lastStart float64
}

// day is when a route starts and ends.
type day struct{ start, end float64 }

// dawn is the earliest departure from a route's start.
func dawn(t *cost.Terms) moment {
	if t.Break.Seconds > 0 {
		return moment{t.Hours.From, cost.Never}
	}
	return moment{cost.Never, t.Hours.From}
}

// closing is the latest arrival at the end of a day that is over by a given time.
func closing(end float64) moment { return moment{-cost.Never, end} }

// start is the case of a latest departure that holds at a route's start.
func (m moment) start(t *cost.Terms) float64 {
	if t.Break.Seconds > 0 {
		return max(m.before, t.Hours.From)
	}
	return max(m.after, t.Hours.From)
}

// ahead returns the earliest arrival at the end of a leg, on which the break may be taken.
func (m moment) ahead(t *cost.Terms, leg float64) moment {
	arrival := moment{m.before + leg, m.after + leg}
	if m.before <= t.Break.Window.To+cost.Grace {
		arrival.after = min(arrival.after, max(arrival.before, t.Break.Window.From)+t.Break.Seconds)
	}
	return arrival
}

// back is the reverse of ahead: the latest departure for a given arrival.
func (m moment) back(t *cost.Terms, leg float64) moment {
	leave := moment{m.before - leg, m.after - leg}
	if t.Break.Seconds > 0 && t.Break.Window.From+t.Break.Seconds <= m.after+cost.Grace {
		leave.before = max(leave.before, min(leave.after-t.Break.Seconds, t.Break.Window.To))
	}
	return leave
}

// served returns the earliest departure from a stop after an arrival.
func (m moment) served(n *cost.Needs) moment {
	return moment{n.Begin(m.before) + n.Service, n.Begin(m.after) + n.Service}
}

// due is the reverse of served.
func (m moment) due(n *cost.Needs) moment { return moment{n.Latest(m.before), n.Latest(m.after)} }

func (p *plan) needTimings(r int32) {
	if !p.timed[r] {
		p.retime(r)
	}
}

// retime works out the timings and the day of route r, and reports whether it is on time.
func (p *plan) retime(r int32) bool {
	terms, needs, depot := &p.Rules.Terms[r], p.Rules.Needs, p.depot(r)
	leave, busy, lastStart := dawn(terms), 0.0, terms.Hours.To
	// This is served and due, without the case that only a break has.
	at, pauses := depot, terms.Break.Seconds > 0
	for {
		n, own := &p.nodes[at], &p.timings[at]
		leg := terms.Pace * p.Seconds(n.location, p.nodes[n.next].location, n.out)
		own.leave, own.leg, own.busy, own.lastStart = leave, leg, busy, lastStart
		if leave = leave.ahead(terms, leg); n.next == depot {
			break
		}
		at = n.next
		stop := &needs[at]
		leave.after, lastStart = stop.Begin(leave.after)+stop.Service, min(lastStart, stop.Close-busy-leg)
		if pauses {
			leave.before = stop.Begin(leave.before) + stop.Service
		}
		busy += leg + stop.Service
	}
	end := leave.after
	if end > terms.Hours.To+cost.Grace {
		return false
	}
	latest, tight := closing(terms.Hours.To), closing(end)
	p.timings[depot].latest, p.timings[depot].tight = latest, tight
	for ; ; at = p.nodes[at].prev {
		own := &p.timings[at]
		if latest, tight = latest.back(terms, own.leg), tight.back(terms, own.leg); at == depot {
			break
		}
		stop := &needs[at]
		latest.after, tight.after = stop.Latest(latest.after), stop.Latest(tight.after)
		if pauses {
			latest.before, tight.before = stop.Latest(latest.before), stop.Latest(tight.before)
		}
		own.latest, own.tight = latest, tight
	}
	p.days[r], p.timed[r] = day{tight.start(terms), end}, true
	return true
}

// stretch reports whether a stop is on time behind a node, with legs of the given times, and by about how much it
// lengthens the day. That is exact for a route without a break whose stops have one window each.
func (p *plan) stretch(stop, after int32, in, out float64) (seconds float64, onTime bool) {
	n := &p.nodes[after]
	terms, needs, from, to := &p.Rules.Terms[n.route], &p.Rules.Needs[stop], &p.timings[after], &p.timings[n.next]
	arrival := from.leave.ahead(terms, in).served(needs).ahead(terms, out)
	old, busy := p.days[n.route], from.busy+in+needs.Service+out
	lastStart, seconds := min(from.lastStart, needs.Close-from.busy-in), cost.Never
	if arrival.before <= to.latest.before+cost.Grace {
		seconds = max(arrival.before-to.tight.before, 0) + old.start - min(lastStart, max(arrival.before, to.tight.before)-busy)
		onTime = true
	}
	if arrival.after <= to.latest.after+cost.Grace {
		busy += terms.Break.Seconds
		seconds = min(seconds, max(arrival.after-to.tight.after, 0)+old.start-min(lastStart, max(arrival.after, to.tight.after)-busy))
		onTime = true
	}
	// A case that is on time only by ending the day later has no tight arrival to measure from.
	if seconds > problem.Forever {
		seconds = in + needs.Service + out - from.leg
	}
	return max(seconds, 0), onTime
}
