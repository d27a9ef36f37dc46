package planning

import (
	"context"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Cancelled is the status of a plan that was ended without a result.
const Cancelled Status = "cancelled"

// StopPlan ends a search early, with the best routes that it has. A running plan is
// [Done] once its worker has noticed. A plan that has found no routes yet is [Cancelled].
// A plan that has ended stays as it is.
func (s *Service) StopPlan(ctx context.Context, id int64) (Plan, error) {
	return s.interrupt(ctx, id, audit.Stopped, func(tx store.Tx, state db.GetRunStateRow) error {
		switch status := Status(state.Plan.Status); {
		case !status.Pending():
			return nil
		case state.Report == 0:
			return cancelRun(ctx, tx, id)
		case status == Running:
			return tx.RequestRunStop(ctx, id)
		}
		// The plan lost its worker, and need not wait for another.
		best, err := loadBest(ctx, tx.Queries, id)
		if err != nil {
			return err
		}
		if _, err := tx.StartRun(ctx, db.StartRunParams{ID: id, Generation: state.Plan.Generation}); err != nil {
			return err
		}
		return s.finishRun(ctx, tx, toRun(state.Plan), best)
	})
}

// CancelPlan ends a plan at once, without a result. It refuses a plan that has one.
func (s *Service) CancelPlan(ctx context.Context, id int64) (Plan, error) {
	return s.interrupt(ctx, id, audit.Cancelled, func(tx store.Tx, state db.GetRunStateRow) error {
		switch status := Status(state.Plan.Status); {
		case status == Done:
			return problem.Invalidf("plan %d has already finished; remove it if you do not want it", id)
		case status.Pending():
			return cancelRun(ctx, tx, id)
		}
		return nil
	})
}

// interrupt keeps a plan's worker from writing while act runs, and returns the plan as act leaves it.
func (s *Service) interrupt(ctx context.Context, id int64, action audit.Action, act func(store.Tx, db.GetRunStateRow) error) (Plan, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Plan, error) {
		if err := tx.LockRun(ctx, id); err != nil {
			return Plan{}, err
		}
		state, err := tx.GetRunState(ctx, id)
		if err != nil {
			return Plan{}, found(err, "plan", id)
		}
		if err := act(tx, state); err != nil {
			return Plan{}, err
		}
		if was := toPlan(state.Plan); was.Status.Pending() {
			if err := recordPlan(ctx, tx, action, was, "while it was "+string(was.Status)); err != nil {
				return Plan{}, err
			}
		}
		row, err := tx.GetPlan(ctx, id)
		return toPlan(row), err
	})
}

// cancelRun leaves the job alone: it ends when it finds its run superseded.
func cancelRun(ctx context.Context, tx store.Tx, id int64) error {
	if err := tx.CancelRun(ctx, id); err != nil {
		return err
	}
	return tx.DropRunBest(ctx, id)
}
