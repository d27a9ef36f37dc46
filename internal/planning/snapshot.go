package planning

import (
	"context"
	"fmt"
	"slices"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// ErrNothingToPlan means that no stop is active and due on a plan's date. It matches [problem.ErrInvalid].
var ErrNothingToPlan = problem.Invalidf("there are no stops to plan")

// snapshot is a plan's checked input.
type snapshot struct {
	settings   Settings
	depot      db.Depot
	fleet      Fleet
	matrix     Matrix    // zero for none
	stops      []db.Stop // those that are active and due, in the order of problem.Locations[1:]
	unlocated  []db.Stop // those that are so too, but left out
	problem    *problem.Problem
	warnings   []string
	pins       map[string]int
	pinWarning string
	fallback   string // why it has estimates in place of roads
}

// takeSnapshot reads what a fleet's plan depends on, and holds it still until tx ends.
func takeSnapshot(ctx context.Context, tx store.Tx, fleetID int64, settings Settings) (*snapshot, error) {
	s := &snapshot{settings: settings, warnings: []string{}}
	var err error
	if s.depot, err = tx.ShareDepotOfFleet(ctx, fleetID); err != nil {
		return nil, found(err, "fleet", fleetID)
	}
	if s.fleet, err = getFleet(ctx, tx.Queries, fleetID); err != nil {
		return nil, err
	}
	if err := settings.checkRoads(s.depot); err != nil {
		return nil, err
	}
	if err := s.chooseMatrix(ctx, tx); err != nil {
		return nil, err
	}
	all, err := tx.AllStops(ctx, s.depot.ID)
	if err != nil {
		return nil, err
	}
	s.stops = slices.DeleteFunc(slices.Clone(all), func(stop db.Stop) bool { return !stop.Active || !dueOn(stop, settings.Date) })
	if len(s.stops) == 0 {
		return nil, nothingToPlan(all, settings.Date)
	}
	// This comes second, so that a day without stops is nothing to plan even if nobody works.
	if s.fleet.Salesmen, err = workingSalesmen(ctx, tx, s.fleet, settings); err != nil {
		return nil, err
	}
	if err := s.leaveOutUnlocated(); err != nil {
		return nil, err
	}
	spec := s.spec()
	if settings.MatrixID != 0 {
		if err := s.joinMatrix(ctx, tx, &spec, all); err != nil {
			return nil, err
		}
	}
	if err := s.takePins(ctx, tx, &spec); err != nil {
		return nil, err
	}
	if s.problem, err = problem.New(spec); err != nil {
		if spec.Matrix != nil {
			err = fmt.Errorf("planning with %q: %w", s.matrix.Name, err)
		}
		return nil, err
	}
	if !settings.Roads { // On roads, they wait for the legs.
		s.warnings = append(s.warnings, s.problem.Warnings...)
	} else if err := checkRoadsSize(spec); err != nil {
		return nil, err
	}
	if settings.Fair && (s.problem.HasRules() || s.problem.Timed()) {
		s.warnings = append(s.warnings, fairSetAside)
	}
	return s, solver.CheckAlgorithm(settings.Algorithm, s.problem)
}

// nothingToPlan says why none of a depot's stops is planned on a date.
func nothingToPlan(all []db.Stop, date time.Time) error {
	switch {
	case len(all) == 0:
		return fmt.Errorf("%w: the depot has none", ErrNothingToPlan)
	case !slices.ContainsFunc(all, func(stop db.Stop) bool { return stop.Active }):
		return fmt.Errorf("%w: all %d of the depot's are inactive", ErrNothingToPlan, len(all))
	}
	return fmt.Errorf("%w: none is due on %s", ErrNothingToPlan, date.Format(time.DateOnly))
}

func (s *snapshot) spec() problem.Spec {
	spec := problem.Spec{
		Depot:     problem.Location{ID: defaultDepotID, Name: s.depot.Name, Point: toPoint(s.depot.X, s.depot.Y)},
		Stops:     convert(s.stops, stopLocation),
		Salesmen:  convert(s.fleet.Salesmen, problemSalesman),
		Metric:    problem.Metric(s.depot.Metric),
		Measure:   s.settings.Measure,
		Objective: s.settings.Objective,
		AllowIdle: s.settings.AllowIdle,
		Speed:     s.fleet.Speed,
		Detour:    s.fleet.Detour,
	}
	if s.settings.Roads && spec.Measure == "" {
		spec.Measure = problem.Time
	}
	return spec
}

// takePins gives spec the fleet's pins that can hold in this plan.
func (s *snapshot) takePins(ctx context.Context, tx store.Tx, spec *problem.Spec) (err error) {
	salesmanIDs := convert(s.fleet.Salesmen, func(s Salesman) int64 { return s.ID })
	s.pins, s.pinWarning, err = fleetPins(ctx, tx, s.fleet.ID, spec.Stops, salesmanIDs)
	if n := len(s.pins); n > 0 && s.settings.Algorithm == solver.CSA {
		s.pins, s.pinWarning = nil, pinsSetAside(n, "the algorithm csa takes none")
	}
	spec.Pins = s.pins
	return err
}

func stopLocation(stop db.Stop) problem.Location {
	return problem.Location{ID: stop.ID, Name: stop.Name, Point: toPoint(stop.X, stop.Y), Service: stop.ServiceSeconds, Needs: stopNeeds(stop)}
}

// chooseMatrix finds the matrix that the settings name, if any.
func (s *snapshot) chooseMatrix(ctx context.Context, tx store.Tx) (err error) {
	if s.settings.MatrixID == 0 {
		return nil
	}
	if s.matrix, err = getMatrix(ctx, tx.Queries, s.settings.MatrixID); err != nil {
		return err
	}
	if s.matrix.DepotID != s.depot.ID {
		return problem.Invalidf("the matrix %q belongs to another depot than the fleet %q", s.matrix.Name, s.fleet.Name)
	}
	return nil
}

// joinMatrix gives spec the chosen matrix, and the depot a row in it.
func (s *snapshot) joinMatrix(ctx context.Context, tx store.Tx, spec *problem.Spec, stops []db.Stop) (err error) {
	if spec.Matrix, err = loadCells(ctx, tx, s.matrix.versionID); err != nil {
		return err
	}
	row, warning, err := depotRow(s.depot, spec.Matrix.IDs, stops)
	if err != nil {
		return fmt.Errorf("planning with %q: %w", s.matrix.Name, err)
	}
	spec.Depot.ID = row
	if warning != "" {
		s.warnings = append(s.warnings, warning)
	}
	return nil
}

// locationRows lists the depot, the stops of the problem, and then those that are left out.
func (s *snapshot) locationRows(planID int64) []db.CopyPlanLocationsParams {
	rows := []db.CopyPlanLocationsParams{planLocationRow(planID, 0, s.problem.Locations[0])}
	for i, stop := range slices.Concat(s.stops, s.unlocated) {
		row := planLocationRow(planID, i+1, stopLocation(stop))
		row.Address, row.Notes = stop.Address, stop.Notes
		if i >= len(s.stops) {
			row.LeftOut = unlocatedReason(s.depot, stop)
		}
		rows = append(rows, row)
	}
	return rows
}

// save stores the snapshot as a queued plan.
func (s *snapshot) save(ctx context.Context, tx store.Tx) (db.Plan, error) {
	p := s.problem
	params := db.CreatePlanParams{
		Priority: int16(s.settings.priority),
		DepotID:  s.depot.ID, DepotName: s.depot.Name, Metric: s.depot.Metric,
		FleetID: &s.fleet.ID, FleetName: s.fleet.Name, SpeedKmh: s.fleet.Speed,
		Date: s.settings.Date, Algorithm: string(s.settings.Algorithm), Seed: int64(s.settings.Seed),
		TimeLimitSeconds: s.settings.TimeLimit.Seconds(),
		Measure:          string(p.Measure), Objective: string(p.Objective), AllowIdle: p.AllowIdle,
		Stops: int32(p.Stops() + len(s.unlocated)), LeftOut: int32(len(s.unlocated)), Salesmen: int32(len(p.Salesmen)),
		Unit: string(p.Unit()), TravelUnit: string(p.TravelUnit), Warnings: s.warnings, PinWarning: s.pinWarning,
		Fair: s.settings.Fair, Rules: append([]string{}, p.Rules()...),
		Detour: s.fleet.Detour, Roads: s.settings.Roads, AllowEstimates: s.settings.AllowEstimates, Fallback: s.fallback,
	}
	if s.settings.Stable {
		previousID, err := s.lastPublished(ctx, tx)
		if err != nil {
			return db.Plan{}, err
		}
		params.PreviousID, params.Tolerance = previousID, &s.settings.Tolerance
	}
	if p.HasMatrix() {
		params.MatrixID, params.MatrixName, params.MatrixVersionID = &s.matrix.ID, s.matrix.Name, &s.matrix.versionID
	}
	plan, err := tx.CreatePlan(ctx, params)
	if err != nil {
		return db.Plan{}, err
	}

	if _, err := tx.CopyPlanLocations(ctx, s.locationRows(plan.ID)); err != nil {
		return db.Plan{}, err
	}

	salesmen := make([]db.CopyPlanSalesmenParams, len(s.fleet.Salesmen))
	for i, salesman := range s.fleet.Salesmen {
		salesmen[i] = planSalesmanRow(plan.ID, i, p.Salesmen[i])
		if salesman.ID != 0 {
			salesmen[i].SalesmanID = &salesman.ID
		}
	}
	if _, err := tx.CopyPlanSalesmen(ctx, salesmen); err != nil {
		return db.Plan{}, err
	}
	return plan, savePlanPins(ctx, tx, plan.ID, s.pins)
}
