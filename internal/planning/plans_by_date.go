package planning

import (
	"context"
	"math"
	"time"

	"evenroute/internal/store/db"
)

// lastDate is the latest that [ParseDate] gives.
var lastDate = time.Date(9999, time.December, 31, 0, 0, 0, 0, time.UTC)

// PlansByDate lists a fleet's plans, or all if fleetID is 0, as a dispatcher
// looks for them: the latest date first, and of one date the newest first.
func (s *Service) PlansByDate(ctx context.Context, fleetID int64, paging Paging) (Page[Plan], error) {
	params := db.ListPlansByDateParams{FleetID: fleetID, BeforeDate: lastDate, Before: math.MaxInt64, RowLimit: paging.rowLimit()}
	date, err := ParseDate(paging.AfterText)
	if err != nil {
		return Page[Plan]{}, err
	}
	if !date.IsZero() {
		params.BeforeDate, params.Before = date, paging.After
	}
	rows, err := s.store.ListPlansByDate(ctx, params)
	key := func(plan Plan) (string, int64) { return plan.Date.Format(time.DateOnly), plan.ID }
	return newSortedPage(convert(rows, toPlan), paging, key), err
}
