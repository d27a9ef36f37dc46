package planning

import (
	"context"
	"errors"

	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// AbandonRun cancels the plan of a run whose job is taken out of the queue.
// A plan that has ended, or has a later run, stays as it is.
func (s *Service) AbandonRun(ctx context.Context, run Run) error {
	status, err := s.RunStatus(ctx, run)
	if err == nil && status.Pending() {
		_, err = s.CancelPlan(ctx, run.PlanID)
	}
	if errors.Is(err, ErrSuperseded) {
		return nil
	}
	return err
}

// AbandonTask leaves nothing waiting for a task whose job is taken out of the queue. A plan without its legs is
// cancelled, and one without its shapes offers to ask again. [Service.ResumeGeocoding] finds the stops that wait.
func (s *Service) AbandonTask(ctx context.Context, task Task) (err error) {
	switch task.Kind {
	case RoadsTask:
		if _, err = s.store.GetPlanAwaitingLegs(ctx, task.ID); err == nil {
			_, err = s.CancelPlan(ctx, task.ID)
		}
	case ShapesTask:
		err = s.withPlan(ctx, task.ID, func(tx store.Tx, plan db.Plan) error {
			return endShapes(ctx, tx, plan, "an administrator ended the job that asked the router")
		})
	}
	if store.IsNoRows(err) || errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}
