package planning

import (
	"context"
	"errors"
	"slices"

	"evenroute/internal/audit"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Why a plan's legs go without shapes, besides a failure of the router.
const (
	noWayFound = "the router found no way"
	shapesLost = "the worker that asked the router was lost several times"
)

// RetryShapes asks the router again for the shapes that a plan on roads lacks, if any.
func (s *Service) RetryShapes(ctx context.Context, id int64) error {
	return s.withPlan(ctx, id, func(tx store.Tx, plan db.Plan) error {
		switch {
		case !onRoads(plan) || Status(plan.Status) != Done:
			return problem.Invalidf("plan %d has no routes on roads", id)
		case !s.HasRouter():
			return problem.Invalidf("%s, so there is nobody to ask for the roads", noRouterReason)
		}
		if err := recordPlan(ctx, tx, audit.Refreshed, toPlan(plan), "asked again for its missing shapes"); err != nil {
			return err
		}
		return s.queueShapes(ctx, tx, plan)
	})
}

// queueShapes gives a plan whose routes are stored the shapes that are known, and
// queues a task for any others. It does nothing unless the plan is on roads.
func (s *Service) queueShapes(ctx context.Context, tx store.Tx, plan db.Plan) error {
	if !onRoads(plan) {
		return nil
	}
	var router string // A revision keeps its source's shapes, even without one.
	if s.HasRouter() {
		router = s.routerKey()
	}
	missing, err := takeKnownShapes(ctx, tx, plan, router)
	if err != nil {
		return err
	}
	if len(missing) == 0 {
		return tx.FinishShapes(ctx, plan.ID)
	}
	if changed, err := tx.AwaitShapes(ctx, plan.ID); err != nil || changed == 0 {
		return err
	}
	return s.queue.EnqueueTask(ctx, tx.Conn, Task{Kind: ShapesTask, ID: plan.ID})
}

// fetchShapes does a [ShapesTask].
func (s *Service) fetchShapes(ctx context.Context, task Task) (err error) {
	failure := shapesLost
	if task.Losses <= maxLosses {
		failure, err = s.fetchMissingShapes(ctx, task.ID)
	}
	if err == nil {
		err = s.withPlan(ctx, task.ID, func(tx store.Tx, plan db.Plan) error { return endShapes(ctx, tx, plan, failure) })
	}
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

// fetchMissingShapes returns why some shapes are still missing, or "" if none is.
func (s *Service) fetchMissingShapes(ctx context.Context, planID int64) (failure string, err error) {
	var missing []exporter.Leg
	err = s.withPlan(ctx, planID, func(tx store.Tx, plan db.Plan) (err error) {
		missing, err = takeKnownShapes(ctx, tx, plan, s.routerKey())
		return err
	})
	if err != nil {
		return "", err
	}
	for _, drive := range exporter.Drives(missing) {
		paths, err := s.router.Shapes(ctx, drive)
		if errors.Is(err, roads.ErrRouter) && ctx.Err() == nil {
			return err.Error(), nil
		} else if err != nil {
			return "", err
		}
		if slices.ContainsFunc(paths, func(path []problem.Point) bool { return path == nil }) {
			failure = noWayFound
		}
		err = s.withPlan(ctx, planID, func(tx store.Tx, plan db.Plan) error { return addShapes(ctx, tx, plan, s.routerKey(), drive, paths) })
		if err != nil {
			return "", err
		}
	}
	return failure, nil
}

// endShapes records a task's outcome, and clears away the shapes of plans that have been removed.
func endShapes(ctx context.Context, tx store.Tx, plan db.Plan, failure string) error {
	if err := tx.PruneShapes(ctx, plan.DepotID); err != nil {
		return err
	}
	if failure == "" {
		return tx.FinishShapes(ctx, plan.ID)
	}
	return tx.FailShapes(ctx, db.FailShapesParams{PlanID: plan.ID, Failure: failure})
}

// withPlan calls fn in a transaction in which the plan cannot be removed.
func (s *Service) withPlan(ctx context.Context, id int64, fn func(store.Tx, db.Plan) error) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		plan, err := lockedPlan(ctx, tx, id)
		if err != nil {
			return err
		}
		return fn(tx, plan)
	})
}
