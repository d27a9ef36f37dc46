package planning

import (
	"context"

	"evenroute/internal/store"
)

// PlanOutline returns a plan without its result, which is far cheaper than [Service.Plan]. It also
// reports whether that result is final, so that a copy may be kept: the plan is [Done], and lacks no shapes.
func (s *Service) PlanOutline(ctx context.Context, id int64) (plan Plan, final bool, err error) {
	row, err := s.store.GetPlan(ctx, id)
	if err != nil {
		return Plan{}, false, found(err, "plan", id)
	}
	if plan = toPlan(row); plan.Status != Done || !onRoads(row) {
		return plan, plan.Status == Done, nil
	}
	if _, err = s.store.GetMissingShapes(ctx, id); store.IsNoRows(err) {
		return plan, true, nil
	}
	return plan, false, err
}
