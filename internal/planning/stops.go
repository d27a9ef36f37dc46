package planning

import (
	"cmp"
	"context"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/due"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// StopInput is what a user says about a stop.
type StopInput struct {
	// ID is the user's own, and unique in its depot. Files, matrices and plans use it.
	ID      string
	Name    string
	Address string
	Notes   string
	// Point follows the depot's metric. It is nil for a stop known only to a matrix, or by its address.
	Point *problem.Point
	// Service is the time at the stop, in seconds.
	Service float64
	// Active stops get planned.
	Active bool
	// Due limits the days for which it gets planned.
	Due due.Days
	// Needs use the first dimension of a load alone.
	problem.Needs
}

// Stop is a place to visit.
type Stop struct {
	// Key names the stop among those of all depots, and outlasts a change of ID.
	Key     int64
	DepotID int64
	StopInput
	// Lookup is what came of asking the geocoder, and LookupNote the place that it found, or why there is none.
	Lookup     Lookup
	LookupNote string
}

// Stops lists a depot's stops in the order in which they were added.
func (s *Service) Stops(ctx context.Context, depotID int64, paging Paging) (Page[Stop], error) {
	rows, err := s.store.ListStops(ctx, db.ListStopsParams{DepotID: depotID, After: paging.After, RowLimit: paging.rowLimit()})
	if err == nil && len(rows) == 0 {
		_, err = s.Depot(ctx, depotID)
	}
	return newPage(convert(rows, toStop), paging, func(stop Stop) int64 { return stop.Key }), err
}

// Stop returns one stop.
func (s *Service) Stop(ctx context.Context, key int64) (Stop, error) {
	row, err := s.store.GetStop(ctx, key)
	return toStop(row), found(err, "stop", key)
}

// StopByID returns the stop that has the user's own id.
func (s *Service) StopByID(ctx context.Context, depotID int64, id string) (Stop, error) {
	if !storable(id) {
		return Stop{}, notFound("stop", id)
	}
	row, err := s.store.GetStopByID(ctx, db.GetStopByIDParams{DepotID: depotID, ID: id})
	return toStop(row), found(err, "stop", id)
}

// CreateStop adds a stop to a depot. One with only an address is located, if there is a geocoder.
func (s *Service) CreateStop(ctx context.Context, depotID int64, in StopInput) (Stop, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Stop, error) {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return Stop{}, err
		}
		if err := in.settle(problem.Metric(depot.Metric)); err != nil {
			return Stop{}, err
		}
		count, err := tx.CountStops(ctx, depotID)
		if err != nil {
			return Stop{}, err
		}
		if err := checkStopCount(int(count.Stops) + 1); err != nil {
			return Stop{}, err
		}
		row, err := tx.CreateStop(ctx, db.CreateStopParams(in.row(depotID)))
		if err != nil {
			return Stop{}, explainRepeatedID(err, in.ID)
		}
		if err := recordStop(ctx, tx, audit.Created, toStop(row), depot.Name, ""); err != nil {
			return Stop{}, err
		}
		return toStop(row), s.queueGeocoding(ctx, tx, depotID)
	})
}

// UpdateStop replaces what is said about a stop. Earlier plans keep it as it was.
// A position that the geocoder found goes with its address, and one that a user gave stays.
func (s *Service) UpdateStop(ctx context.Context, key int64, in StopInput) (Stop, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Stop, error) {
		depot, err := lockDepotOfStop(ctx, tx, key)
		if err != nil {
			return Stop{}, err
		}
		if err := in.settle(problem.Metric(depot.Metric)); err != nil {
			return Stop{}, err
		}
		old, err := tx.GetStop(ctx, key)
		if err != nil {
			return Stop{}, found(err, "stop", key)
		}
		if toStop(old).outdatedBy(in) {
			in.Point = nil
		}
		x, y := toColumns(in.Point)
		row, err := tx.UpdateStop(ctx, db.UpdateStopParams{
			Key: key, ID: in.ID, Name: in.Name, Address: in.Address, Notes: in.Notes,
			X: x, Y: y, ServiceSeconds: in.Service, Active: in.Active,
			Weekdays: int16(in.Due.Weekdays), Dates: in.Due.Dates.Times(),
			Windows: windowColumn(in.Windows), Demand: in.Demand[0], Skills: skillsColumn(in.Skills), Priority: int16(in.Priority),
		})
		if err != nil {
			return Stop{}, explainRepeatedID(err, in.ID)
		}
		stop := toStop(row)
		if err := recordStop(ctx, tx, audit.Edited, stop, depot.Name, wordStopEdit(toStop(old).StopInput, stop.StopInput)); err != nil {
			return Stop{}, err
		}
		return stop, s.queueGeocoding(ctx, tx, depot.ID)
	})
}

// DeleteStop removes a stop. Earlier plans keep it.
func (s *Service) DeleteStop(ctx context.Context, key int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		depot, err := lockDepotOfStop(ctx, tx, key)
		if err != nil {
			return err
		}
		row, err := tx.GetStop(ctx, key)
		if err != nil {
			return found(err, "stop", key)
		}
		if err := tx.DeleteStop(ctx, key); err != nil {
			return err
		}
		return recordStop(ctx, tx, audit.Removed, toStop(row), depot.Name, "")
	})
}

// settle trims the text and checks the rest.
func (in *StopInput) settle(metric problem.Metric) error {
	for _, text := range []*string{&in.ID, &in.Name, &in.Address, &in.Notes} {
		*text = strings.TrimSpace(*text)
	}
	return cmp.Or(
		checkName("the stop's id", in.ID),
		checkText("the stop's name", in.Name, MaxNameLength),
		checkText("the stop's address", in.Address, MaxTextLength),
		checkText("the text of the stop's notes", in.Notes, MaxTextLength),
		checkPoint(metric, in.Point),
		problem.CheckService(in.Service),
		in.Due.Dates.Check(),
		in.Check(),
		checkSkillsText(in.Skills),
	)
}

func (in StopInput) row(depotID int64) db.CopyStopsParams {
	x, y := toColumns(in.Point)
	return db.CopyStopsParams{
		DepotID: depotID, ID: in.ID, Name: in.Name, Address: in.Address, Notes: in.Notes,
		X: x, Y: y, ServiceSeconds: in.Service, Active: in.Active,
		Weekdays: int16(in.Due.Weekdays), Dates: in.Due.Dates.Times(),
		Windows: windowColumn(in.Windows), Demand: in.Demand[0], Skills: skillsColumn(in.Skills), Priority: int16(in.Priority),
	}
}

func lockDepotOfStop(ctx context.Context, tx store.Tx, key int64) (db.Depot, error) {
	stop, err := tx.GetStop(ctx, key)
	if err != nil {
		return db.Depot{}, found(err, "stop", key)
	}
	return lockDepot(ctx, tx, stop.DepotID)
}

func checkStopCount(n int) error {
	if n > problem.MaxStops {
		return problem.Invalidf("the depot would have %d stops; the limit is %d", n, problem.MaxStops)
	}
	return nil
}

func explainRepeatedID(err error, id string) error {
	if store.Violates(err, "stops_unique_id") {
		return problem.Invalidf("the depot already has a stop with the id %q", id)
	}
	return err
}

func toStop(row db.Stop) Stop {
	return Stop{Key: row.Key, DepotID: row.DepotID, Lookup: Lookup(row.Lookup), LookupNote: row.LookupNote, StopInput: StopInput{
		ID: row.ID, Name: row.Name, Address: row.Address, Notes: row.Notes,
		Point: toPoint(row.X, row.Y), Service: row.ServiceSeconds, Active: row.Active, Due: toDays(row), Needs: stopNeeds(row),
	}}
}
