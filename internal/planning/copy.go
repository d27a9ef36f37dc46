package planning

import (
	"context"

	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// copyPlan stores a queued plan with the snapshot of source, but for the pins,
// which are the fleet's current ones. It adds no job.
func copyPlan(ctx context.Context, tx store.Tx, source db.Plan) (db.Plan, error) {
	if _, err := lockDepot(ctx, tx, source.DepotID); err != nil {
		return db.Plan{}, err
	}
	plan, err := copyWithoutPins(ctx, tx, source.ID)
	if err != nil {
		return db.Plan{}, err
	}
	locations, err := tx.ListPlanLocations(ctx, plan.ID)
	if err != nil {
		return db.Plan{}, err
	}
	salesmanIDs, err := tx.ListPlanSalesmanIDs(ctx, plan.ID)
	if err != nil {
		return db.Plan{}, err
	}
	pins, warning, err := fleetPins(ctx, tx, orZero(plan.FleetID), plannedStops(locations), salesmanIDs)
	if err != nil {
		return db.Plan{}, err
	}
	plan.PinWarning = warning
	if err := tx.SetPinWarning(ctx, db.SetPinWarningParams{ID: plan.ID, PinWarning: warning}); err != nil {
		return db.Plan{}, err
	}
	return plan, savePlanPins(ctx, tx, plan.ID, pins)
}

func copyWithoutPins(ctx context.Context, tx store.Tx, sourceID int64) (db.Plan, error) {
	plan, err := tx.DuplicatePlan(ctx, sourceID)
	if err != nil {
		return db.Plan{}, found(err, "plan", sourceID)
	}
	if err := tx.DuplicatePlanLocations(ctx, db.DuplicatePlanLocationsParams{PlanID: plan.ID, SourceID: sourceID}); err != nil {
		return db.Plan{}, err
	}
	return plan, tx.DuplicatePlanSalesmen(ctx, db.DuplicatePlanSalesmenParams{PlanID: plan.ID, SourceID: sourceID})
}
