package cost

import (
	"cmp"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// Grace is the lateness that a search allows itself: less than the evaluator's, by more than their arithmetic differs.
const Grace = problem.Grace / 2

// Never is a time that nothing is in time for, whatever is added to it or taken from it.
const Never = 1e300

// Rules is what a problem's rules ask of each stop and each route.
type Rules struct {
	// Timed is set if a route can be late.
	Timed bool
	// Windows is set if any stop has one.
	Windows bool
	// Busy is set if every salesman should have a stop, as far as the rules allow.
	Busy bool
	// Needs is by location, and Terms by route.
	Needs []Needs
	Terms []Terms
	// Partners lists the stops that each stop could best follow or precede, in place and in time.
	Partners [][]Neighbour

	secondsPerCost float64 // 0 if legs must be timed by the problem
}

// Needs is a stop's part of the rules.
type Needs struct {
	// Open and Close span all its windows.
	Open, Close, Service float64
	// Worth ranks sets of stops: by the sum of their priorities, and then by their number.
	Worth int64
	// Weight is a smooth stand-in for Worth, with a mean of 1.
	Weight float64
	Demand problem.Load

	windows problem.Windows // if there are several
	skills  int             // the same for stops that need the same
}

// Begin is when the service begins after an arrival, or Never if that is too late.
func (n *Needs) Begin(arrival float64) float64 {
	if arrival > n.Close+Grace {
		return Never
	}
	for _, w := range n.windows {
		if arrival <= w.To+Grace {
			return max(arrival, w.From)
		}
	}
	return max(arrival, n.Open)
}

// Latest is the last arrival after which the service is over by a given time, or -Never.
func (n *Needs) Latest(over float64) float64 {
	begin := over - n.Service
	if begin < n.Open-Grace {
		return -Never
	}
	closes := n.Close
	for i := len(n.windows) - 1; i > 0 && begin < n.windows[i].From-Grace; i-- {
		closes = n.windows[i-1].To
	}
	return min(begin, closes)
}

// Terms is a route's part of the rules.
type Terms struct {
	Hours problem.Window
	Break problem.Break
	// Pace multiplies the time of a leg, and TravelPace its cost.
	Pace, TravelPace float64
	// Weight multiplies a route's length, so that equal shares of a shift come out equal.
	Weight float64
	// PerSecond turns a working day into a length. It is 0 unless time is balanced.
	PerSecond float64

	capacity *problem.Load
	maxStops int32
	able     []bool // by Needs.skills
}

// Holds reports whether a route with the given load and number of stops keeps within t.
func (t *Terms) Holds(load problem.Load, stops int32) bool {
	return stops <= t.maxStops && load.Within(t.capacity)
}

// Can reports whether a stop's pin and skills let route r visit it. The table must have Rules.
func (t *Table) Can(r, stop int32) bool {
	return t.Rules.Terms[r].able[t.Rules.Needs[stop].skills] && t.Allows(r, stop)
}

// Seconds is the time of a leg of the given cost, at a pace of 1. The table must have Rules.
func (t *Table) Seconds(from, to int32, leg int64) float64 {
	if t.Rules.secondsPerCost == 0 {
		return t.exactSeconds(from, to)
	}
	return float64(leg) * t.Rules.secondsPerCost
}

func (t *Table) exactSeconds(from, to int32) float64 { return t.problem.Time(t.places(from, to)) }

// Bounded reports whether a lower bound that knows nothing of the rules holds for plans that serve every stop.
// It does where the rules only forbid and lengthen routes.
func (t *Table) Bounded() bool {
	return t.Rules == nil || len(t.ends) == 0 && t.Routes <= t.Stops && t.problem.Measure != problem.Share &&
		!slices.ContainsFunc(t.Rules.Terms, func(terms Terms) bool { return terms.TravelPace < 1 })
}

func (t *Table) newRules() *Rules {
	p := t.problem
	rules := &Rules{Busy: !p.AllowIdle, Needs: make([]Needs, t.Stops+1), Terms: make([]Terms, t.Routes)}
	// Rounded legs are good enough for times while thousands of them stay within the grace.
	if seconds, ok := p.SecondsPerTravel(); ok && seconds/t.scale < Grace/1000 {
		rules.secondsPerCost = seconds / t.scale
	}
	var skills [][]string
	kinds := map[string]int{}
	for i := range rules.Needs {
		l := &p.Locations[t.original[i]]
		key := strings.Join(l.Skills, ",")
		if _, known := kinds[key]; !known {
			kinds[key], skills = len(skills), append(skills, l.Skills)
		}
		n := &rules.Needs[i]
		*n = Needs{Close: problem.Forever, Service: l.Service, Worth: int64(l.Priority*(t.Stops+1) + 1), Demand: l.Demand, skills: kinds[key]}
		if count := len(l.Windows); count > 0 {
			n.Open, n.Close, rules.Windows, rules.Timed = l.Windows[0].From, l.Windows[count-1].To, true, true
			if count > 1 {
				n.windows = l.Windows
			}
		}
	}
	rules.weigh(t.Stops)
	longestShift := t.longestWait()
	for r, s := range p.Salesmen {
		rules.Terms[r] = t.newTerms(r, skills, longestShift)
		rules.Timed = rules.Timed || s.Break.Seconds > 0 || s.Hours().To < problem.Forever
	}
	return rules
}

func (r *Rules) weigh(stops int) {
	const perPriority = 3
	sum := 0.0
	for i := 1; i <= stops; i++ {
		r.Needs[i].Weight = float64(1 + perPriority*((r.Needs[i].Worth-1)/int64(stops+1)))
		sum += r.Needs[i].Weight
	}
	for i := range r.Needs {
		r.Needs[i].Weight *= float64(stops) / sum
	}
}

func (t *Table) newTerms(salesman int, skills [][]string, longestShift float64) Terms {
	p, s := t.problem, t.problem.Salesmen[salesman]
	terms := Terms{
		Hours: s.Hours(), Break: s.Break, Pace: s.Pace(), TravelPace: p.TravelPace(salesman), Weight: 1,
		capacity: s.Capacity, maxStops: int32(cmp.Or(s.MaxStops, problem.MaxStops)),
	}
	if p.Measure == problem.Share {
		terms.Weight = longestShift / (s.Shift.To - s.Shift.From)
	}
	if p.Measure.CountsTime() {
		terms.PerSecond = terms.Weight * t.scale
	}
	for _, needed := range skills {
		terms.able = append(terms.able, s.LackedSkill(needed) == "")
	}
	return terms
}

// longestWait is the longest shift where shares are balanced, and otherwise a ceiling on a day's waiting and break.
func (t *Table) longestWait() (seconds float64) {
	p := t.problem
	for _, s := range p.Salesmen {
		if p.Measure == problem.Share {
			seconds = max(seconds, s.Shift.To-s.Shift.From)
		} else if s.Break.Seconds > 0 {
			seconds = max(seconds, s.Break.Window.From+s.Break.Seconds)
		}
	}
	for i := 0; i < len(p.Locations) && p.Measure != problem.Share; i++ {
		for _, w := range p.Locations[i].Windows {
			seconds = max(seconds, w.From)
		}
	}
	return seconds
}
