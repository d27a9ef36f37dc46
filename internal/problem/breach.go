package problem

import "fmt"

// Breach is a rule that a route breaks.
type Breach struct {
	// Stop is the location that it concerns, or 0 for the whole route.
	Stop int
	// Text reads on from the stop's or the salesman's name: "closes at 09:00; the arrival is 09:40".
	Text string
}

func (p *Problem) breaches(salesman int, r Route) (breaches []Breach) {
	s := p.Salesmen[salesman]
	add := func(stop int, format string, args ...any) {
		breaches = append(breaches, Breach{stop, fmt.Sprintf(format, args...)})
	}
	for i, stop := range r.Stops {
		needs := &p.Locations[stop].Needs
		if skill := s.LackedSkill(needs.Skills); skill != "" {
			add(stop, "needs the skill %q, which %s lacks", skill, s.Name)
		}
		if r.Day == nil {
			continue
		}
		if begin, late := needs.Windows.Begin(r.Day.Visits[i].Arrive); late > 0 {
			add(stop, "closes at %s; the arrival is %s", exactClock(begin-late), clockPast(begin, begin-late))
		}
	}
	if !r.Load.Within(s.Capacity) {
		add(0, "carries %s; the capacity is %s", r.Load, s.Capacity)
	}
	if s.MaxStops > 0 && len(r.Stops) > s.MaxStops {
		add(0, "has %d stops; the most allowed is %d", len(r.Stops), s.MaxStops)
	}
	if end := s.Hours().To; r.Day != nil && r.Day.Return > end+Grace {
		add(0, "finishes at %s; the shift ends at %s", clockPast(r.Day.Return, end), exactClock(end))
	}
	return breaches
}

// clockPast writes a time that is past a limit, with its seconds where the minute alone would not show that.
func clockPast(seconds, limit float64) string {
	if seconds < limit+60 {
		return exactClock(max(seconds, limit+1))
	}
	return Clock(seconds)
}
