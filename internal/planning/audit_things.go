package planning

import (
	"context"
	"fmt"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store"
)

// Each of these writes an entry of the audit log about one kind of thing, so that the kind is always named alike.

func recordDepot(ctx context.Context, tx store.Tx, action audit.Action, id int64, name, summary string) error {
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Depot, ID: id, Name: name}, summary)
}

func recordStop(ctx context.Context, tx store.Tx, action audit.Action, stop Stop, depotName, summary string) error {
	name := stopLabel(stop.ID, stop.Name) + ", " + depotName
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Stop, ID: stop.Key, Name: name}, summary)
}

func recordFleet(ctx context.Context, tx store.Tx, action audit.Action, fleet Fleet, summary string) error {
	name := fleet.Name + ", " + fleet.DepotName
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Fleet, ID: fleet.ID, Name: name}, summary)
}

func recordMatrix(ctx context.Context, tx store.Tx, action audit.Action, matrix Matrix, summary string) error {
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Matrix, ID: matrix.ID, Name: matrix.Name}, summary)
}

func recordPlan(ctx context.Context, tx store.Tx, action audit.Action, plan Plan, summary string) error {
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Plan, ID: plan.ID, Name: planLabel(plan)}, summary)
}

func recordNewPlan(ctx context.Context, tx store.Tx, plan Plan) error {
	return recordPlan(ctx, tx, audit.Created, plan, counted(plan.Stops, "stop", "stops")+", "+counted(plan.Salesmen, "salesman", "salesmen"))
}

func recordWhatIf(ctx context.Context, tx store.Tx, action audit.Action, whatIf WhatIf) error {
	first, last := whatIf.Plans[0], whatIf.Plans[len(whatIf.Plans)-1]
	thing := audit.Thing{Kind: audit.WhatIf, ID: whatIf.ID, Name: planLabel(first)}
	return audit.Record(ctx, tx.Queries, action, thing, fmt.Sprintf("%d to %d salesmen", first.Salesmen, last.Salesmen))
}

func recordSchedule(ctx context.Context, tx store.Tx, action audit.Action, schedule Schedule, summary string) error {
	name, err := scheduleLabel(ctx, tx, schedule)
	if err != nil {
		return err
	}
	return audit.Record(ctx, tx.Queries, action, audit.Thing{Kind: audit.Schedule, ID: schedule.ID, Name: name}, summary)
}

// asSchedule returns a context whose changes are recorded as a schedule's.
func asSchedule(ctx context.Context, tx store.Tx, schedule Schedule) (context.Context, error) {
	name, err := scheduleLabel(ctx, tx, schedule)
	return audit.WithActor(ctx, audit.Actor{Kind: audit.BySchedule, ID: schedule.ID, Name: name}), err
}

func scheduleLabel(ctx context.Context, tx store.Tx, schedule Schedule) (string, error) {
	fleet, err := getFleet(ctx, tx.Queries, schedule.FleetID)
	return fleet.Name + " at " + schedule.Time, err
}

func planLabel(plan Plan) string {
	return fmt.Sprintf("%s, %s, %s", plan.FleetName, plan.DepotName, plan.Date.Format(time.DateOnly))
}

func stopLabel(id, name string) string {
	if name == "" {
		return id
	}
	return fmt.Sprintf("%s (%s)", name, id)
}
