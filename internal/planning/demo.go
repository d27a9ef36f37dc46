package planning

import (
	"context"
	"math"
	"slices"

	"evenroute/internal/audit"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Demo is a made-up company, with the settings of its first plan.
type Demo struct {
	Depot    DepotInput
	Stops    []StopInput
	Fleet    FleetInput
	Settings Settings
	Branch   DemoBranch
}

// DemoBranch is the demo's second depot, which comes and goes with the first. It is left to the user to plan.
type DemoBranch struct {
	Depot DepotInput
	Stops []StopInput
	// Fleet takes the id of the first depot, which its salesmen may have as a base.
	Fleet func(firstDepotID int64) FleetInput
}

// AddDemo returns the id of the demo's newest plan that has not failed, its past aside. It adds
// only what that needs: everything the first time, and nothing the second.
func (s *Service) AddDemo(ctx context.Context, demo Demo) (planID int64, err error) {
	return transact(ctx, s.store, func(tx store.Tx) (int64, error) {
		if err := tx.LockDemo(ctx); err != nil {
			return 0, err
		}
		depotID, err := demoDepot(ctx, tx, demo)
		if err != nil {
			return 0, err
		}
		plans, err := tx.ListPlans(ctx, db.ListPlansParams{DepotID: depotID, Before: math.MaxInt64, RowLimit: DefaultPageSize})
		if err != nil {
			return 0, err
		}
		worthShowing := func(p db.Plan) bool { return Status(p.Status) != Failed && p.PublishedBy != demoPublisher }
		if i := slices.IndexFunc(plans, worthShowing); i >= 0 {
			return plans[i].ID, nil
		}
		fleetID, err := demoFleet(ctx, tx, depotID, demo)
		if err != nil {
			return 0, err
		}
		plan, err := s.createPlan(ctx, tx, fleetID, demo.Settings)
		return plan.ID, err
	})
}

// RemoveDemo removes the demo's depots, if there are any, with all that belongs to them.
func (s *Service) RemoveDemo(ctx context.Context) error {
	id, err := s.store.GetDemoDepot(ctx)
	if store.IsNoRows(err) {
		return nil
	}
	if err != nil {
		return err
	}
	return s.DeleteDepot(ctx, id)
}

func demoDepot(ctx context.Context, tx store.Tx, demo Demo) (int64, error) {
	if id, err := tx.GetDemoDepot(ctx); !store.IsNoRows(err) {
		return id, err
	}
	depot, err := createDepot(ctx, tx.Queries, demo.Depot, true)
	if err != nil {
		return 0, err
	}
	if err := addStops(ctx, tx, depot.ID, demo.Stops); err != nil {
		return 0, err
	}
	if _, err := createFleet(ctx, tx, depot.ID, demo.Fleet); err != nil {
		return 0, err
	}
	if err := demo.Branch.add(ctx, tx, depot.ID); err != nil {
		return 0, err
	}
	return depot.ID, recordDepot(ctx, tx, audit.Created, depot.ID, depot.Name, "the demo, with its second depot, stops, fleets and plans")
}

func (b DemoBranch) add(ctx context.Context, tx store.Tx, firstDepotID int64) error {
	depot, err := createDepot(ctx, tx.Queries, b.Depot, false)
	if err != nil {
		return err
	}
	if err := tx.MarkDemoBranch(ctx, db.MarkDemoBranchParams{ID: depot.ID, DemoID: &firstDepotID}); err != nil {
		return err
	}
	if err := addStops(ctx, tx, depot.ID, b.Stops); err != nil {
		return err
	}
	_, err = createFleet(ctx, tx, depot.ID, b.Fleet(firstDepotID))
	return err
}

func demoFleet(ctx context.Context, tx store.Tx, depotID int64, demo Demo) (int64, error) {
	rows, err := tx.ListFleets(ctx, db.ListFleetsParams{DepotID: depotID})
	if err != nil {
		return 0, err
	}
	if len(rows) > 0 {
		return rows[0].Fleet.ID, nil
	}
	fleet, err := createFleet(ctx, tx, depotID, demo.Fleet)
	return fleet.ID, err
}
