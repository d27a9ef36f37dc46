package planning

import (
	"context"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// maxHistory is more entries than a chart can show.
const maxHistory = 500

func saveRoutes(ctx context.Context, tx store.Tx, planID int64, routes []problem.Route) error {
	rows := make([]db.CopyRoutesParams, len(routes))
	var stops []db.CopyRouteStopsParams
	for i, route := range routes {
		rows[i] = db.CopyRoutesParams{
			PlanID: planID, Salesman: int32(i), Length: route.Length, Travel: route.Travel, ServiceSeconds: route.Service,
		}
		if n := len(route.Stops); n > 0 {
			rows[i].ReturnLeg = &route.Legs[n]
		}
		for j, location := range route.Stops {
			stops = append(stops, db.CopyRouteStopsParams{
				PlanID: planID, Salesman: int32(i), Position: int32(j + 1), Location: int32(location), Leg: route.Legs[j],
			})
		}
	}
	if _, err := tx.CopyRoutes(ctx, rows); err != nil {
		return err
	}
	_, err := tx.CopyRouteStops(ctx, stops)
	return err
}

// saveHistory thins a long history evenly, keeping its first and last entries.
func saveHistory(ctx context.Context, tx store.Tx, planID int64, history []solver.Improvement) error {
	rows := make([]db.CopyPlanHistoryParams, min(len(history), maxHistory))
	for i := range rows {
		h := history[i*(len(history)-1)/max(len(rows)-1, 1)]
		rows[i] = db.CopyPlanHistoryParams{
			PlanID: planID, Position: int32(i + 1),
			Seconds: h.Elapsed.Seconds(), Iteration: h.Iteration, MaxLength: h.Max, TotalLength: h.Total,
		}
	}
	_, err := tx.CopyPlanHistory(ctx, rows)
	return err
}

// loadResult reads a finished plan in a fixed number of queries.
func loadResult(ctx context.Context, tx store.Tx, plan db.Plan) (*exporter.Plan, error) {
	locations, err := tx.ListPlanLocations(ctx, plan.ID)
	if err != nil {
		return nil, err
	}
	routes, err := loadRoutes(ctx, tx, plan.ID, locations)
	if err != nil {
		return nil, err
	}
	history, err := tx.ListPlanHistory(ctx, plan.ID)
	if err != nil {
		return nil, err
	}
	result := &exporter.Plan{
		Unit:       problem.Unit(plan.Unit),
		TravelUnit: problem.Unit(plan.TravelUnit),
		Measure:    problem.Measure(plan.Measure),
		Objective:  problem.Objective(plan.Objective),
		Metric:     problem.Metric(plan.Metric),
		Depot:      toLocation(locations[0]),
		Routes:     routes,
		Max:        orZero(plan.MaxLength),
		Total:      orZero(plan.TotalLength),
		LowerBound: orZero(plan.LowerBound),
		Algorithm:  solver.Algorithm(plan.Algorithm),
		Seed:       uint64(plan.Seed),
		Iterations: orZero(plan.Iterations),
		Seconds:    orZero(plan.Seconds),
		Warnings:   planWarnings(plan),
		History: convert(history, func(h db.PlanHistory) exporter.Improvement {
			return exporter.Improvement{Seconds: h.Seconds, Iteration: h.Iteration, Max: h.MaxLength, Total: h.TotalLength}
		}),
	}
	result.ChangedHands = changedHands(plan)
	if plan.BoundLocation != nil {
		result.BoundStop = locations[*plan.BoundLocation].ID
	}
	return result, nil
}

func loadRoutes(ctx context.Context, tx store.Tx, planID int64, locations []db.PlanLocation) ([]exporter.Route, error) {
	names, err := tx.ListPlanSalesmen(ctx, planID)
	if err != nil {
		return nil, err
	}
	rows, err := tx.ListRoutes(ctx, planID)
	if err != nil {
		return nil, err
	}
	stops, err := tx.ListRouteStops(ctx, planID)
	if err != nil {
		return nil, err
	}
	routes := convert(rows, func(r db.Route) exporter.Route {
		return exporter.Route{
			Salesman: names[r.Salesman], ReturnLeg: orZero(r.ReturnLeg), Travel: r.Travel, Service: r.ServiceSeconds, Length: r.Length,
		}
	})
	for _, stop := range stops {
		route, l := &routes[stop.Salesman], locations[stop.Location]
		route.Stops = append(route.Stops, exporter.Stop{
			Location: toLocation(l), Details: exporter.Details{Address: l.Address, Notes: l.Notes}, Leg: stop.Leg,
		})
	}
	return routes, nil
}
