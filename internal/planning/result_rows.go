package planning

import (
	"context"
	"maps"
	"slices"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// reasons gives, by a stop's location in the snapshot, why it is on no route.
type reasons map[int]string

// resultRows are a plan's routes and unassigned stops, as they are stored.
type resultRows struct {
	routes     []db.Route
	stops      []db.RouteStop
	breaches   []db.RouteBreach
	unassigned []db.UnassignedStop
}

func toResultRows(planID int64, routes []problem.Route, unassigned reasons) (rows resultRows) {
	for i, route := range routes {
		rows.addRoute(planID, int32(i), route)
	}
	for _, location := range slices.Sorted(maps.Keys(unassigned)) {
		rows.unassigned = append(rows.unassigned, db.UnassignedStop{PlanID: planID, Location: int32(location), Reason: unassigned[location]})
	}
	return rows
}

func (rows *resultRows) addRoute(planID int64, salesman int32, route problem.Route) {
	row := db.Route{
		PlanID: planID, Salesman: salesman, Length: route.Length, Travel: route.Travel, ServiceSeconds: route.Service, Load: route.Load[0],
	}
	if n := len(route.Stops); n > 0 {
		row.ReturnLeg = &route.Legs[n]
	}
	day := route.Day
	if day != nil {
		row.LeavesAt, row.ReturnsAt, row.WaitingSeconds = &day.Leave, &day.Return, day.Waiting
		if day.Break != nil {
			row.BreakBeginsAt, row.BreakLeg = &day.Break.Begin, int32(day.Break.Leg)
		}
	}
	rows.routes = append(rows.routes, row)
	for i, location := range route.Stops {
		stop := db.RouteStop{PlanID: planID, Salesman: salesman, Position: int32(i + 1), Location: int32(location), Leg: route.Legs[i]}
		if day != nil {
			stop.ArrivesAt, stop.BeginsAt = &day.Visits[i].Arrive, &day.Visits[i].Begin
		}
		rows.stops = append(rows.stops, stop)
	}
	for i, breach := range route.Breaches {
		row := db.RouteBreach{PlanID: planID, Salesman: salesman, Number: int32(i + 1), Breach: breach.Text}
		if breach.Stop != 0 {
			row.Position = new(int32(1 + slices.Index(route.Stops, breach.Stop)))
		}
		rows.breaches = append(rows.breaches, row)
	}
}

// saveRoutes stores a plan's routes and unassigned stops, with the counts that lists show.
func saveRoutes(ctx context.Context, tx store.Tx, planID int64, routes []problem.Route, unassigned reasons) error {
	rows := toResultRows(planID, routes, unassigned)
	if _, err := tx.CopyRoutes(ctx, convert(rows.routes, func(r db.Route) db.CopyRoutesParams { return db.CopyRoutesParams(r) })); err != nil {
		return err
	}
	stops := convert(rows.stops, func(r db.RouteStop) db.CopyRouteStopsParams { return db.CopyRouteStopsParams(r) })
	if _, err := tx.CopyRouteStops(ctx, stops); err != nil {
		return err
	}
	breaches := convert(rows.breaches, func(r db.RouteBreach) db.CopyRouteBreachesParams { return db.CopyRouteBreachesParams(r) })
	if _, err := tx.CopyRouteBreaches(ctx, breaches); err != nil {
		return err
	}
	left := convert(rows.unassigned, func(r db.UnassignedStop) db.CopyUnassignedStopsParams { return db.CopyUnassignedStopsParams(r) })
	if _, err := tx.CopyUnassignedStops(ctx, left); err != nil {
		return err
	}
	return tx.SetPlanCounts(ctx, db.SetPlanCountsParams{ID: planID, Unassigned: int32(len(left)), Breaches: int32(len(breaches))})
}

func loadResultRows(ctx context.Context, tx store.Tx, planID int64) (rows resultRows, err error) {
	if rows.routes, err = tx.ListRoutes(ctx, planID); err != nil {
		return rows, err
	}
	if rows.stops, err = tx.ListRouteStops(ctx, planID); err != nil {
		return rows, err
	}
	if rows.breaches, err = tx.ListRouteBreaches(ctx, planID); err != nil {
		return rows, err
	}
	rows.unassigned, err = tx.ListUnassignedStops(ctx, planID)
	return rows, err
}

// describeRoutes joins the routes to their plan's snapshot.
func (rows resultRows) describeRoutes(locations []db.PlanLocation, salesmen []db.PlanSalesman) []exporter.Route {
	routes := convert(rows.routes, func(r db.Route) exporter.Route { return describeRoute(r, toPlanSalesman(salesmen[r.Salesman])) })
	for _, stop := range rows.stops {
		route, l := &routes[stop.Salesman], locations[stop.Location]
		route.Stops = append(route.Stops, exporter.Stop{Location: toLocation(l), Details: toDetails(l), Leg: stop.Leg})
		if route.Day != nil {
			route.Day.Visits = append(route.Day.Visits, problem.Visit{Arrive: orZero(stop.ArrivesAt), Begin: orZero(stop.BeginsAt)})
		}
	}
	for _, row := range rows.breaches {
		breaches := &routes[row.Salesman].Breaches
		if row.Position != nil {
			breaches = &routes[row.Salesman].Stops[*row.Position-1].Breaches
		}
		*breaches = append(*breaches, row.Breach)
	}
	return routes
}

func describeRoute(r db.Route, salesman problem.Salesman) exporter.Route {
	route := exporter.Route{
		Salesman: salesman.Name, Terms: salesman.Terms,
		ReturnLeg: orZero(r.ReturnLeg), Travel: r.Travel, Service: r.ServiceSeconds, Length: r.Length, Load: problem.Load{r.Load},
	}
	if r.LeavesAt != nil {
		route.Day = &problem.Day{Leave: *r.LeavesAt, Return: orZero(r.ReturnsAt), Waiting: r.WaitingSeconds}
		if r.BreakBeginsAt != nil {
			route.Day.Break = &problem.Pause{Leg: int(r.BreakLeg), Begin: *r.BreakBeginsAt, Seconds: salesman.Break.Seconds}
		}
	}
	return route
}

func (rows resultRows) describeUnassigned(locations []db.PlanLocation) (stops []exporter.Unassigned) {
	for _, row := range rows.unassigned {
		l := locations[row.Location]
		stops = append(stops, exporter.Unassigned{Location: toLocation(l), Details: toDetails(l), Reason: row.Reason, LeftOut: l.LeftOut != ""})
	}
	return stops
}

func toDetails(l db.PlanLocation) exporter.Details {
	return exporter.Details{Address: l.Address, Notes: l.Notes}
}
