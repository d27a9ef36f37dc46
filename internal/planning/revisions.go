package planning

import (
	"context"
	"fmt"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Editing is what a page needs, besides a plan, to offer edits of it.
type Editing struct {
	// Newest is the plan's last revision, which may be the plan itself.
	Newest Plan
	// Previous is the revision before Newest, or zero.
	Previous Plan
	// Pins gives, by stop id, the index of the route that the stop is pinned to.
	Pins map[string]int
	// Open reports whether the plan takes edits.
	Open bool
}

// Editing returns where a plan stands among its revisions.
func (s *Service) Editing(ctx context.Context, id int64) (editing Editing, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		plan, err := tx.GetPlan(ctx, id)
		if err != nil {
			return found(err, "plan", id)
		}
		last, err := tx.ListRevisions(ctx, db.ListRevisionsParams{OriginalID: originalID(plan), RowLimit: 2})
		if err != nil {
			return err
		}
		editing.Newest, editing.Open = toPlan(last[0]), checkEditable(plan, last[0]) == nil
		if len(last) > 1 {
			editing.Previous = toPlan(last[1])
		}
		editing.Pins, err = loadPlanPins(ctx, tx.Queries, id)
		return err
	})
	return editing, err
}

// Revisions lists the last [MaxPageSize] revisions of a plan, newest first. The id may be that of any of them.
func (s *Service) Revisions(ctx context.Context, id int64) ([]Plan, error) {
	page, err := s.RevisionPage(ctx, id, Paging{Limit: MaxPageSize})
	return page.Items, err
}

// RevisionPage lists the revisions of the plan that id is one of, newest first.
func (s *Service) RevisionPage(ctx context.Context, id int64, paging Paging) (Page[Plan], error) {
	plan, err := s.store.GetPlan(ctx, id)
	if err != nil {
		return Page[Plan]{}, found(err, "plan", id)
	}
	rows, err := s.store.ListRevisions(ctx, db.ListRevisionsParams{OriginalID: originalID(plan), Before: paging.After, RowLimit: paging.rowLimit()})
	return newPage(convert(rows, toPlan), paging, func(p Plan) int64 { return int64(p.Revision) }), err
}

// UndoEdit makes a revision with the routes and pins from before the last edit
// that is not yet undone. Unless id is the newest revision, it returns a [StaleError].
func (s *Service) UndoEdit(ctx context.Context, id int64) (Plan, error) {
	return s.revise(ctx, id, func(tx store.Tx, current draft) (draft, error) {
		if current.undoID == nil {
			return draft{}, problem.Invalidf("there is no edit to undo")
		}
		earlier, err := tx.GetPlan(ctx, *current.undoID)
		if err != nil {
			return draft{}, err
		}
		// The revisions of a plan differ in their pins, but not in the rest of the snapshot.
		spec := current.spec
		if spec.Pins, err = loadPlanPins(ctx, tx.Queries, earlier.ID); err != nil {
			return draft{}, err
		}
		restored, err := loadDraft(ctx, tx, earlier, spec)
		restored.edit = wordUndo(earlier)
		return restored, err
	})
}

// draft is what differs between the revisions of a plan.
type draft struct {
	spec       problem.Spec
	problem    *problem.Problem
	routes     [][]int
	unassigned reasons
	bound      solver.Bound
	edit       string
	undoID     *int64
}

func loadDraft(ctx context.Context, tx store.Tx, plan db.Plan, spec problem.Spec) (draft, error) {
	d := draft{
		spec: spec, routes: make([][]int, plan.Salesmen), unassigned: reasons{}, undoID: plan.UndoID,
		bound: solver.Bound{Value: orZero(plan.LowerBound), Stop: int(orZero(plan.BoundLocation))},
	}
	stops, err := tx.ListRouteStops(ctx, plan.ID)
	if err != nil {
		return draft{}, err
	}
	for _, stop := range stops {
		d.routes[stop.Salesman] = append(d.routes[stop.Salesman], int(stop.Location))
	}
	unassigned, err := tx.ListUnassignedStops(ctx, plan.ID)
	if err != nil {
		return draft{}, err
	}
	for _, stop := range unassigned {
		d.unassigned[int(stop.Location)] = stop.Reason
	}
	d.problem, err = problem.New(spec)
	return d, err
}

// revise stores what change makes of a plan as its next revision. The depot's
// lock puts edits in a row, so of two that start from one revision the second is stale.
func (s *Service) revise(ctx context.Context, id int64, change func(store.Tx, draft) (draft, error)) (Plan, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Plan, error) {
		source, err := lockedPlan(ctx, tx, id)
		if err != nil {
			return Plan{}, err
		}
		newest, err := tx.ListRevisions(ctx, db.ListRevisionsParams{OriginalID: originalID(source), RowLimit: 1})
		if err != nil {
			return Plan{}, err
		}
		if err := checkEditable(source, newest[0]); err != nil {
			return Plan{}, err
		}
		spec, err := loadSpec(ctx, tx, source)
		if err != nil {
			return Plan{}, err
		}
		before, err := loadDraft(ctx, tx, source, spec)
		if err != nil {
			return Plan{}, err
		}
		after, err := change(tx, before)
		if err != nil {
			return Plan{}, err
		}
		if err := carryPins(ctx, tx, source, before.spec.Pins, after.spec.Pins); err != nil {
			return Plan{}, err
		}
		row, err := after.save(ctx, tx, source)
		if err != nil {
			return Plan{}, err
		}
		summary := fmt.Sprintf("revision %d, from plan %d: %s", row.Revision, source.ID, row.Edit)
		if err := recordPlan(ctx, tx, audit.Edited, toPlan(row), summary); err != nil {
			return Plan{}, err
		}
		return toPlan(row), s.queueShapes(ctx, tx, row)
	})
}

func checkEditable(plan, newest db.Plan) error {
	switch {
	case Status(plan.Status) != Done:
		return problem.Invalidf("plan %d is %s, and only one that is done can be edited", plan.ID, plan.Status)
	case plan.WhatIfID != nil:
		return problem.Invalidf("plan %d is part of a what-if, so it cannot be edited", plan.ID)
	case newest.ID != plan.ID:
		return StaleError{toPlan(newest)}
	}
	return nil
}

// save evaluates the draft, and stores it as the revision after source.
func (d draft) save(ctx context.Context, tx store.Tx, source db.Plan) (db.Plan, error) {
	result, err := d.problem.Plan(d.routes)
	if err != nil {
		return db.Plan{}, err
	}
	plan, err := copyWithoutPins(ctx, tx, source.ID)
	if err != nil {
		return db.Plan{}, err
	}
	if err := savePlanPins(ctx, tx, plan.ID, d.spec.Pins); err != nil {
		return db.Plan{}, err
	}
	if err := saveRoutes(ctx, tx, plan.ID, result.Routes, d.unassigned); err != nil {
		return db.Plan{}, err
	}
	if err := saveChangedHands(ctx, tx, plan); err != nil {
		return db.Plan{}, err
	}
	if err := tx.DuplicatePlanHistory(ctx, db.DuplicatePlanHistoryParams{PlanID: plan.ID, SourceID: source.ID}); err != nil {
		return db.Plan{}, err
	}
	params := db.FinishRevisionParams{
		ID: plan.ID, OriginalID: new(originalID(source)), Revision: source.Revision + 1, Edit: d.edit, UndoID: d.undoID,
		MaxLength: &result.Max, TotalLength: &result.Total, Iterations: source.Iterations, Seconds: source.Seconds,
		// The solver rounds its bound up to a plan that meets it, and an edit may round the other way.
		LowerBound: new(min(d.bound.Value, result.Max)),
	}
	if d.bound.Stop != 0 && d.bound.Value > 0 {
		params.BoundLocation = new(int32(d.bound.Stop))
	}
	return tx.FinishRevision(ctx, params)
}
