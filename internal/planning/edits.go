package planning

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// reboundLimit is the time limit of a search that runs only for its lower bound, which takes a small share of it.
const reboundLimit = 3 * time.Second

// Edit moves a stop, pins or unpins it, or does both.
type Edit struct {
	StopID string
	// Route counts from 1. At 0, the stop keeps its salesman.
	Route int
	// Place is the stop's number on that route. At 0 it keeps its place,
	// or on another route takes the one that adds the least travel.
	Place int
	// Pinned says whether the stop is then pinned to its salesman. If it is nil, a pin stays, and must be met.
	Pinned *bool
}

// EditPlan makes a plan's next revision. A pin that it sets or lifts is the
// fleet's from then on. Unless id is the newest revision, it returns a [StaleError].
func (s *Service) EditPlan(ctx context.Context, id int64, edit Edit) (Plan, error) {
	return s.revise(ctx, id, func(_ store.Tx, before draft) (draft, error) {
		after, err := before.apply(edit)
		if err != nil {
			return draft{}, err
		}
		after.undoID = &id
		if after.escapesBoundOf(before) {
			after.bound, err = after.idleBound(ctx)
		}
		return after, err
	})
}

// slot is where a stop stands in a plan. Both count from 0.
type slot struct{ route, place int }

// apply returns the draft after an edit, and leaves d as it is.
func (d draft) apply(edit Edit) (draft, error) {
	stop := 1 + slices.IndexFunc(d.spec.Stops, func(l problem.Location) bool { return l.ID == edit.StopID })
	if stop == 0 {
		return draft{}, problem.Invalidf("this plan has no stop %.60q", edit.StopID)
	}
	var from slot
	from.route = slices.IndexFunc(d.routes, func(stops []int) bool { return slices.Contains(stops, stop) })
	from.place = slices.Index(d.routes[from.route], stop)
	d.routes = slices.Clone(d.routes)
	d.routes[from.route] = slices.Delete(slices.Clone(d.routes[from.route]), from.place, from.place+1)
	to, err := d.destination(stop, from, edit)
	if err != nil {
		return draft{}, err
	}
	d.routes[to.route] = slices.Insert(slices.Clone(d.routes[to.route]), to.place, stop)

	_, wasPinned := d.spec.Pins[edit.StopID]
	pinned := *cmp.Or(edit.Pinned, &wasPinned)
	switch {
	case wasPinned && edit.Pinned == nil && to.route != from.route:
		return draft{}, problem.Invalidf("%s is pinned to %s: change its pin to move it", d.label(stop), d.salesman(from))
	case to == from && pinned == wasPinned:
		return draft{}, problem.Invalidf("that would change nothing: choose another salesman, place or pin")
	}
	d.spec.Pins = maps.Clone(d.spec.Pins)
	delete(d.spec.Pins, edit.StopID)
	if pinned {
		d.spec.Pins[edit.StopID] = to.route
	}
	d.edit = d.wordEdit(stop, from, to, wasPinned, pinned)
	d.problem, err = problem.New(d.spec)
	return d, err
}

// destination is where an edit puts a stop that has been taken off its route.
func (d draft) destination(stop int, from slot, edit Edit) (slot, error) {
	to := slot{cmp.Or(edit.Route, from.route+1) - 1, edit.Place - 1}
	if to.route < 0 || to.route >= len(d.routes) {
		return slot{}, problem.Invalidf("route %d is not between 1 and %d", edit.Route, len(d.routes))
	}
	switch others := d.routes[to.route]; {
	case edit.Place == 0 && to.route == from.route:
		return from, nil
	case edit.Place == 0:
		to.place = cheapestPlace(d.problem, others, stop)
	case to.place < 0 || to.place > len(others):
		return slot{}, problem.Invalidf("place %d is not between 1 and %d, the last on the route of %s", edit.Place, len(others)+1, d.salesman(to))
	}
	return to, nil
}

// cheapestPlace is the index in route at which stop adds the least travel.
func cheapestPlace(p *problem.Problem, route []int, stop int) (place int) {
	least, previous := math.Inf(1), 0
	for i, next := range append(slices.Clip(route), 0) {
		if added := p.Travel(previous, stop) + p.Travel(stop, next) - p.Travel(previous, next); added < least {
			least, place = added, i
		}
		previous = next
	}
	return place
}

// escapesBoundOf reports whether an edit broke what the lower bound assumes:
// that no more salesmen can be given stops, and unless they may idle, no fewer have some.
func (d draft) escapesBoundOf(before draft) bool {
	return len(d.problem.Workers()) > len(before.problem.Workers()) || !d.spec.AllowIdle && d.idle() > before.idle()
}

func (d draft) idle() (salesmen int) {
	for _, stops := range d.routes {
		if len(stops) == 0 {
			salesmen++
		}
	}
	return salesmen
}

// idleBound is a lower bound that holds however many salesmen idle.
func (d draft) idleBound(ctx context.Context) (solver.Bound, error) {
	if _, err := d.problem.Plan(d.routes); err != nil {
		return solver.Bound{}, err
	}
	d.spec.AllowIdle = true
	p, err := problem.New(d.spec)
	if err != nil {
		return solver.Bound{}, err
	}
	result, err := solver.Solve(ctx, p, solver.Options{Start: d.routes, Iterations: 1, TimeLimit: reboundLimit})
	return result.Bound, err
}

func (d draft) wordEdit(stop int, from, to slot, wasPinned, pinned bool) string {
	label := d.label(stop)
	var move string
	switch {
	case to == from && pinned:
		return fmt.Sprintf("Pinned %s to %s", label, d.salesman(to))
	case to == from:
		return fmt.Sprintf("Unpinned %s from %s", label, d.salesman(to))
	case to.route == from.route:
		move = fmt.Sprintf("Moved %s from place %d to %d on the route of %s", label, from.place+1, to.place+1, d.salesman(to))
	default:
		move = fmt.Sprintf("Moved %s from %s to %s, place %d", label, d.salesman(from), d.salesman(to), to.place+1)
	}
	switch {
	case pinned && (!wasPinned || to.route != from.route):
		return move + ", and pinned it"
	case wasPinned && !pinned:
		return move + ", and unpinned it"
	}
	return move
}

func wordUndo(restored db.Plan) string {
	return fmt.Sprintf("Went back to revision %d", restored.Revision)
}

func (d draft) label(stop int) string {
	return cmp.Or(d.problem.Locations[stop].Name, d.problem.Locations[stop].ID)
}

func (d draft) salesman(at slot) string { return d.spec.Salesmen[at.route].Name }
