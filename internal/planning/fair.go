package planning

import (
	"cmp"
	"context"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// fairDays is how far back a fair plan looks.
const fairDays = 28

// fairSetAside is the warning of a fair plan whose routes cannot be swapped.
const fairSetAside = "fair over weeks is set aside, as routes that follow rules or shifts cannot be swapped between salesmen"

// dealFairly swaps whole routes among the salesmen whom nothing ties to theirs, so that
// the lighter ones go to those who worked most. Those who worked the same keep their order.
func dealFairly(ctx context.Context, tx store.Tx, plan db.Plan, routes []problem.Route) ([]problem.Route, error) {
	if len(plan.Rules) > 0 || slices.ContainsFunc(routes, func(r problem.Route) bool { return r.Day != nil }) {
		return routes, nil
	}
	free, err := freeSalesmen(ctx, tx, plan, routes)
	if err != nil {
		return nil, err
	}
	work, err := tx.ListRecentWork(ctx, db.ListRecentWorkParams{ID: plan.ID, Days: fairDays})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(routes[a].Length, routes[b].Length) })
	busiest := slices.Clone(free)
	slices.SortStableFunc(busiest, func(a, b int) int { return cmp.Compare(work[b], work[a]) })
	dealt := slices.Clone(routes)
	for rank, salesman := range busiest {
		dealt[salesman] = routes[free[rank]]
	}
	return dealt, nil
}

// freeSalesmen lists those whose route has no pinned stop, and none that they had in the previous plan.
func freeSalesmen(ctx context.Context, tx store.Tx, plan db.Plan, routes []problem.Route) (free []int, err error) {
	locations, err := tx.ListPlanLocations(ctx, plan.ID)
	if err != nil {
		return nil, err
	}
	pins, err := loadPlanPins(ctx, tx.Queries, plan.ID)
	if err != nil {
		return nil, err
	}
	previous, err := loadPrevious(ctx, tx.Queries, plan)
	if err != nil {
		return nil, err
	}
	for salesman, route := range routes {
		had := map[string]bool{}
		for _, id := range previous.stopsOf(salesman) {
			had[id] = true
		}
		ties := func(location int) bool {
			_, pinned := pins[locations[location].ID]
			return pinned || had[locations[location].ID]
		}
		if !slices.ContainsFunc(route.Stops, ties) {
			free = append(free, salesman)
		}
	}
	return free, nil
}
