package planning

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// takenOffByHand is the reason of a stop that an edit left unassigned.
const takenOffByHand = "was taken off its route by hand"

// Edit moves a stop, pins or unpins it, or does both. It may break the plan's rules.
type Edit struct {
	StopID string
	// Route counts from 1. At 0, the stop keeps its salesman, or stays unassigned.
	Route int
	// Place is the stop's number on that route. At 0 it keeps its place, or on another
	// route takes the one that leaves the fewest breaches, and then the shortest route.
	Place int
	// Pinned says whether the stop is then pinned to its salesman. If it is nil, a pin stays, and must be met.
	Pinned *bool
	// Unassign takes the stop off its route, which only a plan under rules allows. Route and Place are then 0.
	Unassign bool
}

// EditPlan makes a plan's next revision. A pin that it sets or lifts is the
// fleet's from then on. Unless id is the newest revision, it returns a [StaleError].
func (s *Service) EditPlan(ctx context.Context, id int64, edit Edit) (Plan, error) {
	return s.revise(ctx, id, func(tx store.Tx, before draft) (draft, error) {
		if before.stop(edit.StopID) == 0 {
			return draft{}, refuseStop(ctx, tx, id, edit.StopID)
		}
		after, err := before.apply(edit)
		if err != nil {
			return draft{}, err
		}
		after.undoID = &id
		after.bound, err = after.boundAfter(ctx, before)
		return after, err
	})
}

// refuseStop says why a stop that is no part of a plan's problem cannot be edited.
func refuseStop(ctx context.Context, tx store.Tx, planID int64, stopID string) error {
	locations, err := tx.ListPlanLocations(ctx, planID)
	if err != nil {
		return err
	}
	for _, l := range locations {
		if l.ID == stopID && l.LeftOut != "" {
			return problem.Invalidf("this plan left out %s, so no route can take it: it %s", cmp.Or(l.Name, l.ID), l.LeftOut)
		}
	}
	return problem.Invalidf("this plan has no stop %.60q", stopID)
}

// slot is where a stop stands in a plan. Both count from 0.
type slot struct{ route, place int }

// offRoute is the slot of an unassigned stop.
var offRoute = slot{-1, -1}

// move is what an edit does to a stop. Its pins are a salesman or [problem.Unpinned].
type move struct {
	stop           int
	from, to       slot
	oldPin, newPin int
}

// stop returns the location of the stop with an id, or 0.
func (d draft) stop(id string) int {
	return 1 + slices.IndexFunc(d.spec.Stops, func(l problem.Location) bool { return l.ID == id })
}

// apply returns the draft after an edit of one of its stops, and leaves d as it is.
func (d draft) apply(edit Edit) (_ draft, err error) {
	m := move{stop: d.stop(edit.StopID), from: offRoute}
	d.routes = slices.Clone(d.routes)
	for route, stops := range d.routes {
		if place := slices.Index(stops, m.stop); place >= 0 {
			m.from, d.routes[route] = slot{route, place}, slices.Delete(slices.Clone(stops), place, place+1)
		}
	}
	if m.to, err = d.destination(m.stop, m.from, edit); err != nil {
		return draft{}, err
	}
	m.oldPin = d.problem.Pin(m.stop)
	if m.newPin, err = d.pinAfter(m, edit.Pinned); err != nil {
		return draft{}, err
	}
	if m.to == m.from && m.newPin == m.oldPin {
		return draft{}, problem.Invalidf("that would change nothing: choose another salesman, place or pin")
	}

	d.spec.Pins, d.unassigned, d.edit = maps.Clone(d.spec.Pins), maps.Clone(d.unassigned), d.wordEdit(m)
	delete(d.spec.Pins, edit.StopID)
	if m.newPin != problem.Unpinned {
		d.spec.Pins[edit.StopID] = m.newPin
	}
	switch {
	case m.to != offRoute:
		d.routes[m.to.route] = slices.Insert(slices.Clone(d.routes[m.to.route]), m.to.place, m.stop)
		delete(d.unassigned, m.stop)
	case m.from != offRoute:
		d.unassigned[m.stop] = takenOffByHand
	case d.unassigned[m.stop] != takenOffByHand:
		d.unassigned[m.stop] = "found no place while it was pinned to " + d.salesman(m.oldPin)
	}
	d.problem, err = problem.New(d.spec)
	return d, err
}

// destination is where an edit puts a stop that has been taken off its route.
func (d draft) destination(stop int, from slot, edit Edit) (slot, error) {
	switch {
	case edit.Unassign && !d.problem.HasRules():
		return slot{}, problem.Invalidf("a plan without rules serves every stop: make %s inactive and plan again to leave it out", d.label(stop))
	case edit.Unassign && (edit.Route != 0 || edit.Place != 0):
		return slot{}, problem.Invalidf("a stop that is taken off has no route or place")
	case edit.Unassign, from == offRoute && edit.Route == 0 && edit.Place == 0:
		return offRoute, nil
	case from == offRoute && edit.Route == 0:
		return slot{}, problem.Invalidf("%s is unassigned: choose a route for it", d.label(stop))
	}
	to := slot{cmp.Or(edit.Route, from.route+1) - 1, edit.Place - 1}
	if to.route < 0 || to.route >= len(d.routes) {
		return slot{}, problem.Invalidf("route %d is not between 1 and %d", edit.Route, len(d.routes))
	}
	switch others := d.routes[to.route]; {
	case edit.Place == 0 && to.route == from.route:
		return from, nil
	case edit.Place == 0:
		to.place = bestPlace(d.problem, to.route, others, stop)
	case to.place < 0 || to.place > len(others):
		return slot{}, problem.Invalidf("place %d is not between 1 and %d, the last on the route of %s", edit.Place, len(others)+1, d.salesman(to.route))
	}
	return to, nil
}

// pinAfter is the pin that a moved stop ends up with. An unassigned stop can keep its pin, but not get one.
func (d draft) pinAfter(m move, pinned *bool) (int, error) {
	wasPinned := m.oldPin != problem.Unpinned
	switch {
	case !*cmp.Or(pinned, &wasPinned):
		return problem.Unpinned, nil
	case m.to == offRoute && !wasPinned:
		return 0, problem.Invalidf("%s would have no salesman to be pinned to: put it on a route", d.label(m.stop))
	case m.to == offRoute:
		return m.oldPin, nil
	case pinned == nil && m.to.route != m.oldPin:
		return 0, problem.Invalidf("%s is pinned to %s: change its pin to move it", d.label(m.stop), d.salesman(m.oldPin))
	}
	return m.to.route, nil
}

func (d draft) wordEdit(m move) string {
	label, from, to := d.label(m.stop), m.from, m.to
	var words string
	switch {
	case to == from && m.newPin != problem.Unpinned:
		return fmt.Sprintf("Pinned %s to %s", label, d.salesman(m.newPin))
	case to == from:
		return fmt.Sprintf("Unpinned %s from %s", label, d.salesman(m.oldPin))
	case to == offRoute:
		words = fmt.Sprintf("Took %s off the route of %s", label, d.salesman(from.route))
	case from == offRoute:
		words = fmt.Sprintf("Gave %s to %s, place %d", label, d.salesman(to.route), to.place+1)
	case to.route == from.route:
		words = fmt.Sprintf("Moved %s from place %d to %d on the route of %s", label, from.place+1, to.place+1, d.salesman(to.route))
	default:
		words = fmt.Sprintf("Moved %s from %s to %s, place %d", label, d.salesman(from.route), d.salesman(to.route), to.place+1)
	}
	switch m.newPin {
	case m.oldPin:
		return words
	case problem.Unpinned:
		return words + ", and unpinned it"
	}
	return words + ", and pinned it"
}

func wordUndo(restored db.Plan) string {
	return fmt.Sprintf("Went back to revision %d", restored.Revision)
}

func (d draft) label(stop int) string {
	return cmp.Or(d.problem.Locations[stop].Name, d.problem.Locations[stop].ID)
}

func (d draft) salesman(route int) string { return d.spec.Salesmen[route].Name }
