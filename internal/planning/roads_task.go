package planning

import (
	"context"
	"errors"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// buildRoads gives a plan its legs and queues its search. If the router fails, the plan
// fails with the reason or goes on with estimates, as its settings say.
func (s *Service) buildRoads(ctx context.Context, task Task) error {
	plan, err := s.store.GetPlanAwaitingLegs(ctx, task.ID)
	if store.IsNoRows(err) {
		return nil
	} else if err != nil {
		return err
	}
	if task.Losses > maxLosses {
		err = problem.Invalidf("the task that gathers its legs broke off %d times; the worker's log may have the cause", task.Losses)
	} else {
		err = s.planOnRoads(ctx, plan, task)
	}
	if cause := err; errors.Is(cause, roads.ErrRouter) && plan.AllowEstimates {
		err = s.whileAwaiting(ctx, plan, func(tx store.Tx) error { return s.planOnEstimates(ctx, tx, plan, cause.Error()) })
	}
	if cause := err; errors.Is(cause, roads.ErrRouter) || errors.Is(cause, problem.ErrInvalid) {
		err = s.whileAwaiting(ctx, plan, func(tx store.Tx) error { return failRun(ctx, tx, toRun(plan), cause.Error()) })
	}
	if errors.Is(err, ErrSuperseded) {
		return nil
	}
	return err
}

func (s *Service) planOnRoads(ctx context.Context, plan db.Plan, task Task) error {
	if task.Losses == 0 { // Otherwise the turn may still be that of the lost worker.
		done, err := s.awaitLegsTurn(ctx, plan.DepotID)
		if err != nil {
			return err
		}
		defer done()
	}
	var spec problem.Spec
	err := s.whileAwaiting(ctx, plan, func(tx store.Tx) (err error) {
		spec, err = loadSpec(ctx, tx, plan)
		return err
	})
	if err != nil {
		return err
	}
	places := roads.Places(spec)
	table, err := s.gatherLegs(ctx, plan, convert(places, func(p roads.Place) problem.Point { return p.Point }))
	if err != nil {
		return err
	}
	survey := table.survey(places)
	verdict, err := survey.Judge()
	if err != nil {
		return err
	}
	return s.whileAwaiting(ctx, plan, func(tx store.Tx) error { return s.settleRoads(ctx, tx, plan, survey, verdict) })
}

// settleRoads completes a plan's snapshot with a judged survey, and queues the search.
func (s *Service) settleRoads(ctx context.Context, tx store.Tx, plan db.Plan, survey *roads.Survey, verdict roads.Verdict) error {
	why := reasons{}
	for location, reason := range verdict.Reasons {
		if reason != "" {
			why[location] = reason
		}
	}
	if err := leaveOut(ctx, tx, plan.ID, why); err != nil {
		return err
	}
	spec, err := loadSpec(ctx, tx, plan)
	if err != nil {
		return err
	}
	survey.Apply(&spec, verdict)
	distances, err := shareCells(ctx, tx, plan.DepotID, spec.Matrix)
	if err != nil {
		return err
	}
	durations, err := shareCells(ctx, tx, plan.DepotID, spec.Durations)
	if err != nil {
		return err
	}
	return s.queueSearch(ctx, tx, spec, db.SettleTravelParams{
		ID: plan.ID, MatrixVersionID: &distances, DurationsVersionID: &durations,
		LeftOut: plan.LeftOut + int32(len(why)), Warnings: slices.Concat(verdict.Warnings, plan.Warnings),
	})
}

func (s *Service) planOnEstimates(ctx context.Context, tx store.Tx, plan db.Plan, reason string) error {
	spec, err := loadSpec(ctx, tx, plan)
	if err != nil {
		return err
	}
	reason = safeText(reason)
	return s.queueSearch(ctx, tx, spec, db.SettleTravelParams{
		ID: plan.ID, Fallback: reason, LeftOut: plan.LeftOut, Warnings: append([]string{wordFallback(reason)}, plan.Warnings...),
	})
}

// queueSearch ends a plan's wait for its legs. It adds to settled what the problem in spec has to say.
func (s *Service) queueSearch(ctx context.Context, tx store.Tx, spec problem.Spec, settled db.SettleTravelParams) error {
	p, err := problem.New(spec)
	if err != nil {
		return err
	}
	settled.Rules = append([]string{}, p.Rules()...)
	settled.Warnings = append([]string{}, slices.Concat(settled.Warnings, p.Warnings)...)
	plan, err := tx.SettleTravel(ctx, settled)
	if err != nil {
		return err
	}
	return s.queue.Enqueue(ctx, tx.Conn, toRun(plan))
}

// whileAwaiting runs act under the locks of a plan and its depot. It returns
// [ErrSuperseded] if the plan has ended, is gone, or was settled by another task.
func (s *Service) whileAwaiting(ctx context.Context, plan db.Plan, act func(store.Tx) error) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		_, err := lockDepot(ctx, tx, plan.DepotID)
		if err == nil {
			_, err = tx.GetPlanAwaitingLegs(ctx, plan.ID)
		}
		switch {
		case errors.Is(err, ErrNotFound), store.IsNoRows(err):
			return ErrSuperseded
		case err != nil:
			return err
		}
		return act(tx)
	})
}
