package problem

import (
	"fmt"
	"slices"
	"strings"
)

// Nowhere is the start or the end of a route that has none. Travel to and from it is free.
const Nowhere = -1

// Rules names the kinds of rule that bind p, such as "time windows". Without any,
// salesmen are interchangeable but for pins, and every stop is served.
func (p *Problem) Rules() []string { return p.rules }

// HasRules reports whether there are any [Problem.Rules].
func (p *Problem) HasRules() bool { return len(p.rules) > 0 }

// Timed reports whether anything happens at a time of day, so that routes have a [Day].
func (p *Problem) Timed() bool { return p.timed }

// Ends returns the locations at which a salesman starts and ends: 0, a base, or [Nowhere].
func (p *Problem) Ends(salesman int) (start, end int) {
	return p.ends[salesman][0], p.ends[salesman][1]
}

// Place returns the depot, a stop or a base by its index, and nil for [Nowhere]. The bases follow the stops.
func (p *Problem) Place(index int) *Location {
	if index == Nowhere {
		return nil
	}
	return &p.places[index]
}

// settleSalesmen checks the salesmen's terms, and gives their bases an index each.
func (p *Problem) settleSalesmen() error {
	stops := len(p.Locations)
	p.places, p.ends = p.Locations, make([][2]int, len(p.Salesmen))
	index := func(base Base) int {
		same := func(l Location) bool { return l.ID == base.Place.ID && samePoint(l.Point, base.Place.Point) }
		switch {
		case base.None:
			return Nowhere
		case base.Place == nil || same(p.places[0]):
			return 0
		}
		if i := slices.IndexFunc(p.places[stops:], same); i >= 0 {
			return stops + i
		}
		p.places = append(p.places, Location{ID: base.Place.ID, Name: base.Place.Name, Point: base.Place.Point})
		return len(p.places) - 1
	}
	for i, s := range p.Salesmen {
		if err := s.Check(); err != nil {
			return fmt.Errorf("salesman %q: %w", s.Name, err)
		}
		if p.Measure == Share && !s.HasShiftToShare() {
			return Invalidf("salesman %q has no shift to take a share of: give its start and end, or balance time", s.Name)
		}
		p.ends[i] = [2]int{index(s.Start), index(s.End)}
	}
	p.Locations = p.places[:stops:stops]
	return nil
}

func samePoint(a, b *Point) bool { return a == b || a != nil && b != nil && *a == *b }

// listRules leaves out what can have no effect, such as demands where nobody has a capacity.
func (p *Problem) listRules() {
	anyStop := func(has func(Location) bool) bool { return slices.ContainsFunc(p.Locations, has) }
	anyone := func(has func(Salesman) bool) bool { return slices.ContainsFunc(p.Salesmen, has) }
	windows := anyStop(func(l Location) bool { return len(l.Windows) > 0 })
	breaks := anyone(func(s Salesman) bool { return s.Break.Seconds > 0 })
	p.timed = windows || breaks || anyone(func(s Salesman) bool { return s.Shift != nil })
	for _, rule := range []struct {
		name  string
		binds bool
	}{
		{"time windows", windows},
		{"shifts", anyone(func(s Salesman) bool { return s.Hours().To < Forever })},
		{"breaks", breaks},
		{"capacities", anyone(func(s Salesman) bool { return s.Capacity != nil }) && anyStop(func(l Location) bool { return l.Demand != Load{} })},
		{"limits on stops", anyone(func(s Salesman) bool { return s.MaxStops > 0 })},
		{"skills", anyStop(func(l Location) bool { return len(l.Skills) > 0 })},
		{"speed factors", anyone(func(s Salesman) bool { return s.Pace() != 1 })},
		{"starts or ends away from the depot", slices.ContainsFunc(p.ends, func(ends [2]int) bool { return ends != [2]int{} })},
	} {
		if rule.binds {
			p.rules = append(p.rules, rule.name)
		}
	}
}

// ListWords joins words as "a, b and c".
func ListWords(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
