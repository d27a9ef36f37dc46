package planning

import (
	"cmp"
	"context"
	"math"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Status is how far a plan has come.
type Status string

// The statuses.
const (
	Queued  Status = "queued"
	Running Status = "running"
	Done    Status = "done"
	Failed  Status = "failed"
)

// Pending reports whether a plan has yet to end.
func (s Status) Pending() bool { return s == Queued || s == Running }

// Plan is one run for a fleet and a date, without its routes. Names and counts
// are as they were when it was created.
type Plan struct {
	ID      int64
	DepotID int64
	// FleetID is 0 once the fleet is removed, as Settings.MatrixID is for the matrix.
	FleetID                          int64
	DepotName, FleetName, MatrixName string
	Settings
	// Speed is in km/h.
	Speed float64
	// Detour multiplies the great circles of an estimate.
	Detour float64
	// Stops includes the LeftOut.
	Stops, Salesmen int
	// LeftOut counts the stops that no search could serve, as they are unlocated or off the roads.
	LeftOut  int
	Warnings []string

	// Travel is where the legs come from. Fallback is why, if a plan that asked for roads has estimates. Warnings says so too.
	Travel   exporter.Travel
	Fallback string
	// AwaitsLegs is true of a Queued plan for which the router has yet to answer.
	AwaitsLegs bool
	// LegsWanted counts the legs that the router is asked for, as they were not stored, and LegsFetched those that have come.
	LegsFetched, LegsWanted int

	// Rules names the kinds of rule that bind it. Without any, every stop but the LeftOut is on a route.
	Rules []string

	// SourceID is the plan that was edited or improved to make this one, or 0.
	SourceID int64
	// Revision counts from 1, and Edit says what made a later one.
	Revision int
	Edit     string
	// UndoID is the revision that an undo brings back, or 0.
	UndoID int64

	// Published is true of the one plan for its fleet and date. One that was replaced keeps PublishedAt and PublishedBy.
	Published   bool
	PublishedAt time.Time
	PublishedBy string

	// PreviousID is the published plan that a stable one starts from, or 0.
	PreviousID int64
	// ChangedHands counts the stops that another salesman had in that plan. It is nil without one, and until the plan is Done.
	ChangedHands *int

	// WhatIfID is 0 unless the plan is part of a what-if.
	WhatIfID int64

	Status Status
	// Failure is why a Failed plan is so.
	Failure   string
	CreatedAt time.Time
	// StartedAt and FinishedAt are zero until then.
	StartedAt, FinishedAt time.Time

	// Unit is that of Max, Total and LowerBound, which are 0 until the plan is Done.
	Unit                   problem.Unit
	Max, Total, LowerBound float64
	// Unassigned counts those of Stops that are on no route, and Breaches the rules that routes break.
	// With either, LowerBound is 0, but that the LeftOut do not count: it is a bound for the other stops.
	Unassigned, Breaches int
}

// PlanFilter narrows a list of plans. An id of 0 matches all.
type PlanFilter struct {
	DepotID, FleetID int64
}

// CreatePlan snapshots a fleet with its depot's stops that are active and due, and queues the
// run, or on roads the task that comes first. Input that cannot be planned is refused here, and nothing is saved.
func (s *Service) CreatePlan(ctx context.Context, fleetID int64, settings Settings) (Plan, error) {
	return transactOnce(ctx, s.store, newPlans, func(tx store.Tx) (Plan, error) {
		plan, err := s.createPlan(ctx, tx, fleetID, settings)
		if err != nil {
			return Plan{}, err
		}
		return plan, recordNewPlan(ctx, tx, plan)
	})
}

// Plans lists plans, newest first.
func (s *Service) Plans(ctx context.Context, filter PlanFilter, paging Paging) (Page[Plan], error) {
	rows, err := s.store.ListPlans(ctx, db.ListPlansParams{
		DepotID: filter.DepotID, FleetID: filter.FleetID,
		Before: cmp.Or(paging.After, math.MaxInt64), RowLimit: paging.rowLimit(),
	})
	return newPage(convert(rows, toPlan), paging, func(plan Plan) int64 { return plan.ID }), err
}

// Plan returns a plan with its result, which is nil unless the plan is [Done].
func (s *Service) Plan(ctx context.Context, id int64) (plan Plan, result *exporter.Plan, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		row, err := tx.GetPlan(ctx, id)
		if err != nil {
			return found(err, "plan", id)
		}
		if plan = toPlan(row); plan.Status == Done {
			result, err = loadResult(ctx, tx, row)
		}
		return err
	})
	return plan, result, err
}

// DeletePlan removes a plan with its earlier revisions, but for one that is
// published. If it is running, its worker stops at the next heartbeat.
func (s *Service) DeletePlan(ctx context.Context, id int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		plan, err := lockedPlan(ctx, tx, id)
		if err != nil {
			return err
		}
		if plan.Published {
			return problem.Invalidf("plan %d is published, so it cannot be removed", id)
		}
		if err := tx.DeletePlan(ctx, db.DeletePlanParams{OriginalID: originalID(plan), Revision: plan.Revision}); err != nil {
			return err
		}
		if err := recordPlan(ctx, tx, audit.Removed, toPlan(plan), ""); err != nil {
			return err
		}
		return tx.PruneMatrixVersions(ctx, plan.DepotID)
	})
}

func (s *Service) createPlan(ctx context.Context, tx store.Tx, fleetID int64, settings Settings) (Plan, error) {
	if err := settings.settle(); err != nil {
		return Plan{}, err
	}
	noRouter := s.checkRouter(settings)
	if noRouter != nil && !settings.AllowEstimates {
		return Plan{}, noRouter
	}
	snap, err := takeSnapshot(ctx, tx, fleetID, settings)
	if err != nil {
		return Plan{}, err
	}
	if noRouter != nil {
		snap.fallBack(noRouterReason)
	}
	row, err := snap.save(ctx, tx)
	if err != nil {
		return Plan{}, err
	}
	if awaitsLegs(row) {
		return toPlan(row), s.queue.EnqueueTask(ctx, tx.Conn, Task{Kind: RoadsTask, ID: row.ID})
	}
	return toPlan(row), s.queue.Enqueue(ctx, tx.Conn, toRun(row))
}

// lockedPlan locks a plan's depot, and returns the plan as it then is.
func lockedPlan(ctx context.Context, tx store.Tx, id int64) (db.Plan, error) {
	plan, err := tx.GetPlan(ctx, id)
	if err != nil {
		return db.Plan{}, found(err, "plan", id)
	}
	if _, err := lockDepot(ctx, tx, plan.DepotID); err != nil {
		return db.Plan{}, err
	}
	plan, err = tx.GetPlan(ctx, id)
	return plan, found(err, "plan", id)
}

// originalID is what all revisions of a plan share.
func originalID(plan db.Plan) int64 { return cmp.Or(orZero(plan.OriginalID), plan.ID) }

func toPlan(row db.Plan) Plan {
	return Plan{
		ID: row.ID, DepotID: row.DepotID, FleetID: orZero(row.FleetID),
		DepotName: row.DepotName, FleetName: row.FleetName, MatrixName: row.MatrixName,
		Settings: Settings{
			Date:      row.Date,
			MatrixID:  orZero(row.MatrixID),
			Measure:   problem.Measure(row.Measure),
			Objective: problem.Objective(row.Objective),
			AllowIdle: row.AllowIdle,
			Algorithm: solver.Algorithm(row.Algorithm),
			Seed:      uint64(row.Seed),
			TimeLimit: toDuration(row.TimeLimitSeconds),
			Stable:    row.Tolerance != nil,
			Tolerance: orZero(row.Tolerance),
			Fair:      row.Fair,

			Roads: row.Roads, AllowEstimates: row.AllowEstimates,
		},
		Travel: exporter.Travel(row.Travel), Fallback: row.Fallback, Detour: row.Detour, LeftOut: int(row.LeftOut),
		AwaitsLegs: awaitsLegs(row), LegsFetched: int(row.LegsFetched), LegsWanted: int(row.LegsWanted),
		PreviousID: orZero(row.PreviousID), ChangedHands: changedHands(row),
		Speed: row.SpeedKmh, Stops: int(row.Stops), Salesmen: int(row.Salesmen), Warnings: planWarnings(row),
		SourceID: orZero(row.SourceID), Revision: int(row.Revision), Edit: row.Edit, UndoID: orZero(row.UndoID),
		Published: row.Published, PublishedAt: orZero(row.PublishedAt), PublishedBy: row.PublishedBy,
		WhatIfID: orZero(row.WhatIfID), Status: Status(row.Status), Failure: row.Failure,
		CreatedAt: row.CreatedAt, StartedAt: orZero(row.StartedAt), FinishedAt: orZero(row.FinishedAt),
		Rules: append([]string(nil), row.Rules...), Unassigned: int(row.Unassigned), Breaches: int(row.Breaches),
		Unit: problem.Unit(row.Unit),
		Max:  orZero(row.MaxLength), Total: orZero(row.TotalLength), LowerBound: orZero(row.LowerBound),
	}
}
