package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Progress is how far the salesmen have come with a plan's stops.
type Progress struct {
	// Stops counts those on routes, and Unassigned the others.
	Stops, Done, Unassigned int
	// Routes has the plan's routes in order, and then the salesmen who have a link but are not in the plan.
	Routes []RouteProgress
}

// RouteProgress is one salesman's part of [Progress].
type RouteProgress struct {
	// SalesmanID is 0 once the salesman is removed.
	SalesmanID int64
	Salesman   string
	Stops      int
	// Ticks are the route's stops that are done, earliest first.
	Ticks []Tick
	// LinkExpiresAt is zero without a link that works.
	LinkExpiresAt time.Time
}

// Tick is when a stop was marked as done.
type Tick struct {
	StopID string
	At     time.Time
}

// NeedsLink reports whether the salesman has work, and no link to it.
func (r RouteProgress) NeedsLink() bool {
	return r.SalesmanID != 0 && r.Stops > 0 && r.LinkExpiresAt.IsZero()
}

// LastTick is when the latest stop was done, or zero.
func (r RouteProgress) LastTick() time.Time {
	if len(r.Ticks) == 0 {
		return time.Time{}
	}
	return r.Ticks[len(r.Ticks)-1].At
}

// Progress lays the ticks and links of a plan's fleet and date over its routes.
func (s *Service) Progress(ctx context.Context, planID int64) (progress Progress, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		plan, err := tx.GetPlan(ctx, planID)
		if err != nil {
			return found(err, "plan", planID)
		}
		progress, err = loadProgress(ctx, tx, plan)
		return err
	})
	return progress, err
}

func loadProgress(ctx context.Context, tx store.Tx, plan db.Plan) (Progress, error) {
	owners, err := tx.ListRouteOwners(ctx, plan.ID)
	if err != nil {
		return Progress{}, err
	}
	counts, err := tx.CountRouteStops(ctx, plan.ID)
	if err != nil {
		return Progress{}, err
	}
	ticks, err := tx.ListTickedStops(ctx, plan.ID)
	if err != nil {
		return Progress{}, err
	}
	links, err := tx.ListRouteLinks(ctx, db.ListRouteLinksParams{FleetID: orZero(plan.FleetID), Date: plan.Date})
	if err != nil {
		return Progress{}, err
	}

	routes := convert(owners, func(o db.PlanSalesman) RouteProgress {
		return RouteProgress{SalesmanID: orZero(o.SalesmanID), Salesman: o.Name}
	})
	for _, count := range counts {
		routes[count.Salesman].Stops = int(count.Stops)
	}
	for _, tick := range ticks {
		route := &routes[tick.Salesman]
		route.Ticks = append(route.Ticks, Tick{StopID: tick.ID, At: tick.TickedAt})
	}
	for _, link := range links {
		if i := slices.IndexFunc(routes, func(r RouteProgress) bool { return r.SalesmanID == link.SalesmanID }); i >= 0 {
			routes[i].LinkExpiresAt = link.ExpiresAt
		} else {
			routes = append(routes, RouteProgress{SalesmanID: link.SalesmanID, Salesman: link.Name, LinkExpiresAt: link.ExpiresAt})
		}
	}
	return Progress{Stops: int(plan.Stops - plan.Unassigned), Done: len(ticks), Unassigned: int(plan.Unassigned), Routes: routes}, nil
}
