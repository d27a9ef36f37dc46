package planning

import (
	"context"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// loadSpec reads a plan's snapshot back.
func loadSpec(ctx context.Context, tx store.Tx, plan db.Plan) (problem.Spec, error) {
	locations, err := tx.ListPlanLocations(ctx, plan.ID)
	if err != nil {
		return problem.Spec{}, err
	}
	salesmen, err := tx.ListRouteOwners(ctx, plan.ID)
	if err != nil {
		return problem.Spec{}, err
	}
	pins, err := loadPlanPins(ctx, tx.Queries, plan.ID)
	if err != nil {
		return problem.Spec{}, err
	}
	spec := problem.Spec{
		Pins:      pins,
		Depot:     toLocation(locations[0]),
		Stops:     plannedStops(locations),
		Salesmen:  convert(salesmen, toPlanSalesman),
		Metric:    problem.Metric(plan.Metric),
		Measure:   problem.Measure(plan.Measure),
		Objective: problem.Objective(plan.Objective),
		AllowIdle: plan.AllowIdle,
		Speed:     plan.SpeedKmh,
		Detour:    plan.Detour,
	}
	if plan.MatrixVersionID != nil {
		spec.Matrix, err = loadCells(ctx, tx, *plan.MatrixVersionID)
	}
	if plan.DurationsVersionID != nil && err == nil {
		roads.Label(&spec)
		spec.Durations, err = loadCells(ctx, tx, *plan.DurationsVersionID)
	}
	return spec, err
}

func loadProblem(ctx context.Context, tx store.Tx, plan db.Plan) (*problem.Problem, error) {
	spec, err := loadSpec(ctx, tx, plan)
	if err != nil {
		return nil, err
	}
	return problem.New(spec)
}

func planLocationRow(planID int64, index int, l problem.Location) db.CopyPlanLocationsParams {
	row := db.CopyPlanLocationsParams{
		PlanID: planID, Location: int32(index), ID: l.ID, Name: l.Name, ServiceSeconds: l.Service,
		Windows: windowColumn(l.Windows), Demand: l.Demand[0], Skills: skillsColumn(l.Skills), Priority: int32(l.Priority),
	}
	row.X, row.Y = toColumns(l.Point)
	return row
}

func toLocation(row db.PlanLocation) problem.Location {
	needs := problem.Needs{
		Windows: columnWindows(row.Windows), Demand: problem.Load{row.Demand}, Skills: columnSkills(row.Skills), Priority: int(row.Priority),
	}
	return problem.Location{ID: row.ID, Name: row.Name, Point: toPoint(row.X, row.Y), Service: row.ServiceSeconds, Needs: needs}
}

func planSalesmanRow(planID int64, index int, s problem.Salesman) db.CopyPlanSalesmenParams {
	row := db.CopyPlanSalesmenParams{
		PlanID: planID, Salesman: int32(index), Name: s.Name, StartNone: s.Start.None, EndNone: s.End.None,
		BreakSeconds: s.Break.Seconds, BreakFrom: s.Break.Window.From, BreakTo: s.Break.Window.To,
		MaxStops: int32(s.MaxStops), SpeedFactor: s.SpeedFactor, Skills: skillsColumn(s.Skills),
	}
	start, end := orZero(s.Start.Place), orZero(s.End.Place)
	row.StartID, row.StartName, row.EndID, row.EndName = start.ID, start.Name, end.ID, end.Name
	row.StartX, row.StartY = toColumns(start.Point)
	row.EndX, row.EndY = toColumns(end.Point)
	if s.Shift != nil {
		row.ShiftFrom, row.ShiftTo = &s.Shift.From, &s.Shift.To
	}
	if s.Capacity != nil {
		row.Capacity = &s.Capacity[0]
	}
	return row
}

func toPlanSalesman(row db.PlanSalesman) problem.Salesman {
	base := func(none bool, id, name string, x, y *float64) problem.Base {
		if id == "" {
			return problem.Base{None: none}
		}
		return problem.Base{Place: &problem.Location{ID: id, Name: name, Point: toPoint(x, y)}}
	}
	terms := problem.Terms{
		Start:    base(row.StartNone, row.StartID, row.StartName, row.StartX, row.StartY),
		End:      base(row.EndNone, row.EndID, row.EndName, row.EndX, row.EndY),
		Break:    problem.Break{Seconds: row.BreakSeconds, Window: problem.Window{From: row.BreakFrom, To: row.BreakTo}},
		MaxStops: int(row.MaxStops), SpeedFactor: row.SpeedFactor, Skills: columnSkills(row.Skills),
	}
	if row.ShiftFrom != nil {
		terms.Shift = &problem.Window{From: *row.ShiftFrom, To: *row.ShiftTo}
	}
	if row.Capacity != nil {
		terms.Capacity = &problem.Load{*row.Capacity}
	}
	return problem.Salesman{Name: row.Name, Terms: terms}
}
