package exporter

import (
	"cmp"

	"evenroute/internal/problem"
)

// Ends returns where a route starts and ends: the depot, a base, or nil if it starts at its first stop or ends at its last.
func (p *Plan) Ends(route Route) (start, end *problem.Location) {
	at := func(base problem.Base) *problem.Location {
		if base.None {
			return nil
		}
		place := cmp.Or(base.Place, &p.Depot)
		return &problem.Location{ID: place.ID, Name: place.Name, Point: place.Point}
	}
	return at(route.Terms.Start), at(route.Terms.End)
}

func (r Route) hasOwnEnds() bool {
	return r.Terms.Start != problem.Base{} || r.Terms.End != problem.Base{}
}

// usedBases lists, once each, the places beside the depot at which a route with stops starts or ends. All need a position.
func (p *Plan) usedBases() (bases []problem.Location) {
	type key struct {
		id string
		at problem.Point
	}
	seen := map[key]bool{{p.Depot.ID, *p.Depot.Point}: true}
	for _, route := range p.Routes {
		for _, base := range route.bases() {
			if k := (key{base.ID, *base.Point}); len(route.Stops) > 0 && !seen[k] {
				seen[k] = true
				bases = append(bases, *base)
			}
		}
	}
	return bases
}

// bases lists the places that a salesman has for a start or an end in the depot's stead.
func (r Route) bases() (bases []*problem.Location) {
	for _, base := range []problem.Base{r.Terms.Start, r.Terms.End} {
		if base.Place != nil && !base.None {
			bases = append(bases, base.Place)
		}
	}
	return bases
}

// traits says what a plan has to show, so that no form grows columns for what it lacks.
type traits struct {
	// rules is true if any of the others is, and for rules that need no column.
	rules                        bool
	timed, windows, shifts, ends bool
	breaks, breaches             bool
	// dimensions is how many of a load's dimensions are in use.
	dimensions int
}

func (p *Plan) traits() (t traits) {
	other := len(p.Unassigned) > 0
	for _, route := range p.Routes {
		terms := route.Terms
		t.timed = t.timed || route.Day != nil
		t.shifts = t.shifts || terms.Shift != nil
		t.ends = t.ends || route.hasOwnEnds()
		t.breaks = t.breaks || terms.Break.Seconds > 0
		t.breaches = t.breaches || len(route.Breaches) > 0
		t.dimensions = max(t.dimensions, usedDimensions(route.Load))
		if terms.Capacity != nil {
			t.dimensions = max(t.dimensions, usedDimensions(*terms.Capacity), 1)
		}
		other = other || terms.MaxStops > 0 || terms.Pace() != 1
		for _, stop := range route.Stops {
			t.windows = t.windows || len(stop.Windows) > 0
			t.breaches = t.breaches || len(stop.Breaches) > 0
			other = other || len(stop.Skills) > 0
		}
	}
	t.rules = other || t != traits{}
	return t
}

func usedDimensions(load problem.Load) int {
	n := len(load)
	for n > 0 && load[n-1] == 0 {
		n--
	}
	return n
}
