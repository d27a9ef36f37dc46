package planning

import (
	"context"
	"math"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// TolerancePercent is the tolerance as people give it.
func (s Settings) TolerancePercent() float64 { return math.Round(s.Tolerance*1e11) / 1e9 }

// checkContinuity checks the settings that tie a plan to published ones.
func (s Settings) checkContinuity() error {
	switch {
	case s.Size != 0 && (s.Stable || s.Fair):
		return problem.Invalidf("the salesmen of a what-if are only numbers, so it cannot be stable or fair")
	case !s.Stable:
		return nil
	case s.Algorithm != solver.CSAPlus:
		return problem.Invalidf("the algorithm %s cannot keep salesmen on their stops; a stable plan needs %s", s.Algorithm, solver.CSAPlus)
	}
	return solver.CheckTolerance(s.Tolerance)
}

// lastPublished returns the id of the plan that a stable one starts from, or nil.
func (s *snapshot) lastPublished(ctx context.Context, tx store.Tx) (*int64, error) {
	id, err := tx.GetLastPublishedPlanID(ctx, db.GetLastPublishedPlanIDParams{FleetID: s.fleet.ID, Date: s.settings.Date})
	if store.IsNoRows(err) {
		return nil, nil
	}
	return &id, err
}

// previousPlan is the plan that a stable one starts from. Without one, it has no routes and no twins.
type previousPlan struct {
	routes [][]string
	// twins has, for each salesman of the stable plan, an index into routes, or -1.
	twins []int
}

func loadPrevious(ctx context.Context, q *db.Queries, plan db.Plan) (previousPlan, error) {
	if plan.PreviousID == nil {
		return previousPlan{}, nil
	}
	before, err := q.ListRouteOwners(ctx, *plan.PreviousID)
	if err != nil {
		return previousPlan{}, err
	}
	now, err := q.ListRouteOwners(ctx, plan.ID)
	if err != nil {
		return previousPlan{}, err
	}
	routes, err := loadStopIDs(ctx, q, *plan.PreviousID, len(before))
	return previousPlan{routes, pairOwners(before, now)}, err
}

// stopsOf returns the ids of the stops that a salesman of the stable plan had.
func (p previousPlan) stopsOf(salesman int) []string {
	if p.twins == nil || p.twins[salesman] < 0 {
		return nil
	}
	return p.routes[p.twins[salesman]]
}

// solverPrevious returns nil for a plan that starts from scratch.
func solverPrevious(ctx context.Context, q *db.Queries, plan db.Plan) (*solver.Previous, error) {
	previous, err := loadPrevious(ctx, q, plan)
	if err != nil || len(previous.routes) == 0 {
		return nil, err
	}
	routes := make([][]string, plan.Salesmen)
	for i := range routes {
		routes[i] = previous.stopsOf(i)
	}
	return &solver.Previous{Routes: routes, Tolerance: orZero(plan.Tolerance)}, nil
}

// saveChangedHands compares a plan's stored routes with those of its previous plan, if it has one.
func saveChangedHands(ctx context.Context, tx store.Tx, plan db.Plan) error {
	previous, err := loadPrevious(ctx, tx.Queries, plan)
	if err != nil || len(previous.routes) == 0 {
		return err
	}
	routes, err := loadStopIDs(ctx, tx.Queries, plan.ID, int(plan.Salesmen))
	if err != nil {
		return err
	}
	n := exporter.ChangedHands(previous.routes, routes, previous.twins)
	return tx.SetChangedHands(ctx, db.SetChangedHandsParams{ID: plan.ID, ChangedHands: new(int32(n))})
}

func loadStopIDs(ctx context.Context, q *db.Queries, planID int64, salesmen int) ([][]string, error) {
	stops, err := q.ListRouteStopIDs(ctx, planID)
	routes := make([][]string, salesmen)
	for _, stop := range stops {
		routes[stop.Salesman] = append(routes[stop.Salesman], stop.ID)
	}
	return routes, err
}

func changedHands(plan db.Plan) *int {
	if plan.ChangedHands == nil {
		return nil
	}
	return new(int(*plan.ChangedHands))
}
