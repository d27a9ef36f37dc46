package planning

import (
	"context"
	"maps"
	"slices"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// reboundLimit is the time limit of a search that runs only for its lower bound, which takes a small share of it.
const reboundLimit = 3 * time.Second

// boundAfter is the lower bound of a draft that was edited from before. A bound is one on plans
// that serve every stop and keep every rule, so any other plan has none.
func (d draft) boundAfter(ctx context.Context, before draft) (solver.Bound, error) {
	plan, err := d.problem.Plan(d.routes)
	breached := slices.ContainsFunc(plan.Routes, func(r problem.Route) bool { return len(r.Breaches) > 0 })
	switch {
	case err != nil || breached || len(plan.Unassigned) > 0:
		return solver.Bound{}, err
	case d.escapesBoundOf(before):
		return d.idleBound(ctx)
	}
	return before.bound, nil
}

// escapesBoundOf reports whether an edit broke what the lower bound assumes. Under rules, that is the pins.
// Otherwise it is that no more salesmen can be given stops, and unless they may idle, no fewer have some.
func (d draft) escapesBoundOf(before draft) bool {
	if d.problem.HasRules() {
		return before.bound.Value == 0 || !maps.Equal(d.spec.Pins, before.spec.Pins)
	}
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
	d.spec.AllowIdle = true
	p, err := problem.New(d.spec)
	if err != nil {
		return solver.Bound{}, err
	}
	result, err := solver.Solve(ctx, p, solver.Options{Start: d.routes, Iterations: 1, TimeLimit: reboundLimit})
	return result.Bound, err
}
