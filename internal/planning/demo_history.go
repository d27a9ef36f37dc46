package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// demoPublisher marks the plans of the demo's past.
const demoPublisher = "the demo"

// DemoDay is a day in the demo's past.
type DemoDay struct {
	// Settings name the date. Their time limit should be short, since the depot is locked meanwhile.
	Settings Settings
	// Absent names salesmen, and Skipped has the ids of the stops that need no visit.
	Absent, Skipped []string
}

// DemoPast is how far the demo's past has been planned.
type DemoPast struct {
	// Added is the date on which the demo was added.
	Added   time.Time
	Planned []time.Time
}

// DemoPast returns [ErrNotFound] if there is no demo.
func (s *Service) DemoPast(ctx context.Context) (DemoPast, error) {
	id, err := s.store.GetDemoDepot(ctx)
	if err != nil {
		return DemoPast{}, found(err, "depot", "demo")
	}
	row, err := s.store.GetDepot(ctx, id)
	if err != nil {
		return DemoPast{}, found(err, "depot", id)
	}
	year, month, day := row.Depot.CreatedAt.Local().Date()
	planned, err := s.store.ListDemoDays(ctx, id)
	return DemoPast{Added: time.Date(year, month, day, 0, 0, 0, 0, time.UTC), Planned: planned}, err
}

// AnyPlanPending reports whether some plan is queued or running.
func (s *Service) AnyPlanPending(ctx context.Context) (bool, error) {
	return s.store.AnyPlanPending(ctx)
}

// AddDemoDay solves and publishes a day, here and on one thread, so that it takes no worker from a user's plan.
// It does nothing for a day that it has had before, or that has a published plan.
func (s *Service) AddDemoDay(ctx context.Context, day DemoDay) error {
	if err := day.Settings.settle(); err != nil {
		return err
	}
	date := day.Settings.Date
	return s.store.InTx(ctx, func(tx store.Tx) error {
		fleet, err := lockDemoFleet(ctx, tx)
		if err != nil {
			return err
		}
		if added, err := tx.AddDemoDay(ctx, db.AddDemoDayParams{DepotID: fleet.DepotID, Date: date}); err != nil || added == 0 {
			return err
		}
		if _, err := tx.GetPublishedPlan(ctx, db.GetPublishedPlanParams{FleetID: fleet.ID, Date: date}); !store.IsNoRows(err) {
			return err
		}
		absent := slices.DeleteFunc(fleet.Salesmen, func(s Salesman) bool { return !slices.Contains(day.Absent, s.Name) })
		ids := convert(absent, func(s Salesman) int64 { return s.ID })
		if err := tx.AddAbsences(ctx, db.AddAbsencesParams{IDs: ids, Date: date}); err != nil {
			return err
		}
		snap, err := takeSnapshot(ctx, tx, fleet.ID, day.Settings)
		if err != nil {
			return err
		}
		if err := snap.skip(ctx, tx, day.Skipped); err != nil {
			return err
		}
		return s.solveDemoDay(ctx, tx, snap)
	})
}

func lockDemoFleet(ctx context.Context, tx store.Tx) (Fleet, error) {
	depotID, err := tx.GetDemoDepot(ctx)
	if err != nil {
		return Fleet{}, found(err, "depot", "demo")
	}
	rows, err := tx.ListFleets(ctx, db.ListFleetsParams{DepotID: depotID})
	if err != nil {
		return Fleet{}, err
	}
	if len(rows) == 0 {
		return Fleet{}, notFound("fleet", "demo")
	}
	return lockFleet(ctx, tx, rows[0].Fleet.ID)
}

// skip leaves stops out of a snapshot that has no matrix.
func (s *snapshot) skip(ctx context.Context, tx store.Tx, ids []string) (err error) {
	s.stops = slices.DeleteFunc(s.stops, func(stop db.Stop) bool { return slices.Contains(ids, stop.ID) })
	spec := s.spec()
	if err := s.takePins(ctx, tx, &spec); err != nil {
		return err
	}
	s.problem, err = problem.New(spec)
	return err
}

// solveDemoDay takes a plan through its whole life in one transaction, so that it is never seen half done.
func (s *Service) solveDemoDay(ctx context.Context, tx store.Tx, snap *snapshot) error {
	plan, err := snap.save(ctx, tx)
	if err != nil {
		return err
	}
	if _, err := tx.StartRun(ctx, db.StartRunParams{ID: plan.ID, Generation: plan.Generation}); err != nil {
		return err
	}
	settings := snap.settings
	options := solver.Options{Algorithm: settings.Algorithm, TimeLimit: settings.TimeLimit, Seed: settings.Seed, Threads: 1}
	if options.Previous, err = solverPrevious(ctx, tx.Queries, plan); err != nil {
		return err
	}
	result, err := solver.Solve(ctx, snap.problem, options)
	if err != nil {
		return err
	}
	if err := s.finishRun(ctx, tx, toRun(plan), result); err != nil {
		return err
	}
	_, err = tx.MarkPublished(ctx, db.MarkPublishedParams{ID: plan.ID, PublishedBy: demoPublisher})
	return err
}
