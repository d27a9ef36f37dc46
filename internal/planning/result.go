package planning

import (
	"context"
	"slices"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// maxHistory is more entries than a chart can show.
const maxHistory = 500

// explain gives each stop that a search left unassigned its reason.
func explain(ctx context.Context, tx store.Tx, plan db.Plan, result problem.Plan) (reasons, error) {
	why := reasons{}
	if len(result.Unassigned) == 0 {
		return why, nil
	}
	p, err := loadProblem(ctx, tx, plan)
	if err != nil {
		return nil, err
	}
	for _, stop := range result.Unassigned {
		why[stop] = p.Reason(result, stop)
	}
	return why, nil
}

// warnOfTime adds the warning of a search that ran out of time. An improvement inherits it, and sheds it once it has searched.
func warnOfTime(ctx context.Context, tx store.Tx, plan db.Plan, result solver.Result) error {
	warnings := slices.Clone(plan.Warnings)
	switch at := slices.Index(warnings, solver.OutOfTimeWarning); {
	case at < 0 && result.OutOfTime:
		warnings = append(warnings, solver.OutOfTimeWarning)
	case at >= 0 && result.Iterations > 0:
		warnings = slices.Delete(warnings, at, at+1)
	default:
		return nil
	}
	return tx.SetPlanWarnings(ctx, db.SetPlanWarningsParams{ID: plan.ID, Warnings: warnings})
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
	result, err := loadRoutes(ctx, tx, plan)
	if err != nil {
		return nil, err
	}
	if result.Shapes, err = loadShapes(ctx, tx, plan); err != nil {
		return nil, err
	}
	history, err := tx.ListPlanHistory(ctx, plan.ID)
	result.History = convert(history, func(h db.PlanHistory) exporter.Improvement {
		return exporter.Improvement{Seconds: h.Seconds, Iteration: h.Iteration, Max: h.MaxLength, Total: h.TotalLength}
	})
	return result, err
}

// loadRoutes is loadResult without the shapes and the history.
func loadRoutes(ctx context.Context, tx store.Tx, plan db.Plan) (*exporter.Plan, error) {
	rows, err := loadResultRows(ctx, tx, plan.ID)
	if err != nil {
		return nil, err
	}
	return describe(ctx, tx, plan, rows)
}

// describe joins a result to its plan's snapshot. It needs no matrix, as the rows have their lengths.
func describe(ctx context.Context, tx store.Tx, plan db.Plan, rows resultRows) (*exporter.Plan, error) {
	locations, err := tx.ListPlanLocations(ctx, plan.ID)
	if err != nil {
		return nil, err
	}
	salesmen, err := tx.ListRouteOwners(ctx, plan.ID)
	if err != nil {
		return nil, err
	}
	result := &exporter.Plan{
		Unit:         problem.Unit(plan.Unit),
		TravelUnit:   problem.Unit(plan.TravelUnit),
		Measure:      problem.Measure(plan.Measure),
		Objective:    problem.Objective(plan.Objective),
		Metric:       problem.Metric(plan.Metric),
		Travel:       exporter.Travel(plan.Travel),
		Detour:       plan.Detour,
		Depot:        toLocation(locations[0]),
		Routes:       rows.describeRoutes(locations, salesmen),
		Unassigned:   rows.describeUnassigned(locations),
		Max:          orZero(plan.MaxLength),
		Total:        orZero(plan.TotalLength),
		LowerBound:   orZero(plan.LowerBound),
		ChangedHands: changedHands(plan),
		Algorithm:    solver.Algorithm(plan.Algorithm),
		Seed:         uint64(plan.Seed),
		Iterations:   orZero(plan.Iterations),
		Seconds:      orZero(plan.Seconds),
		Warnings:     planWarnings(plan),
	}
	if plan.BoundLocation != nil {
		result.BoundStop = locations[*plan.BoundLocation].ID
	}
	return result, nil
}
