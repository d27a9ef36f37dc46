package planning

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"

	"evenroute/internal/geocoder"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Lookup is what came of asking the geocoder for a stop's address.
// The database forgets it when the stop's address or position changes.
type Lookup string

// The outcomes of a lookup. Only LookupFound gives the stop a position.
const (
	// LookupNone is that of a stop which waits for its lookup, or needs none.
	LookupNone     Lookup = ""
	LookupFound    Lookup = "found"
	LookupDoubtful Lookup = "doubtful"
	LookupNotFound Lookup = "not_found"
	// LookupFailed means that the geocoder gave no answer. It is asked again later.
	LookupFailed Lookup = "failed"
)

// maxStrikes is how many lookups in a row may fail before the geocoder counts as down.
// Each has had its retries, so more would keep a long list waiting for nothing.
const maxStrikes = 3

// HasGeocoder reports whether stops can be located by their addresses.
func (s *Service) HasGeocoder() bool { return s.geocoder != nil }

// ResumeGeocoding queues the stops of all depots that wait for a lookup, or whose lookup
// failed. It catches up after an outage, and on stops from before there was a geocoder.
func (s *Service) ResumeGeocoding(ctx context.Context) error {
	if !s.HasGeocoder() {
		return nil
	}
	if err := s.store.PruneGeocoderAnswers(ctx, cacheDays); err != nil {
		return err
	}
	depots, err := s.store.ListDepotsToLocate(ctx)
	if err != nil {
		return err
	}
	for _, id := range depots {
		err := s.store.InTx(ctx, func(tx store.Tx) error {
			if _, err := lockDepot(ctx, tx, id); err != nil {
				return err
			}
			return s.queueGeocoding(ctx, tx, id)
		})
		if err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	return nil
}

// queueGeocoding has the locked depot's waiting and failed stops located, once tx commits.
// It does nothing without a geocoder.
func (s *Service) queueGeocoding(ctx context.Context, tx store.Tx, depotID int64) error {
	if !s.HasGeocoder() {
		return nil
	}
	if _, err := tx.ResetLookups(ctx, db.ResetLookupsParams{DepotID: depotID, Lookups: []string{string(LookupFailed)}}); err != nil {
		return err
	}
	waiting, err := tx.ListWaitingStops(ctx, depotID)
	if err != nil || len(waiting) == 0 {
		return err
	}
	return s.queue.EnqueueTask(ctx, tx.Conn, Task{Kind: GeocodeTask, ID: depotID})
}

// locateStops looks up a depot's waiting stops, and stores each outcome as it comes.
// It leaves the rest to a newer task for the same depot, so that no address is asked for twice.
func (s *Service) locateStops(ctx context.Context, task Task) error {
	if task.Losses > maxLosses {
		return s.whileGeographic(ctx, task.ID, func(tx store.Tx) error {
			return tx.FailWaitingStops(ctx, db.FailWaitingStopsParams{DepotID: task.ID, LookupNote: "the lookup was interrupted again and again"})
		})
	}
	generation, err := s.store.StartGeocodeTask(ctx, task.ID)
	if store.IsNoRows(err) {
		return nil
	} else if err != nil {
		return err
	}
	keys, err := s.store.ListWaitingStops(ctx, task.ID)
	if err != nil {
		return err
	}
	finder := addressFinder{store: s.store, geocoder: s.geocoder}
	for i := range keys {
		if finder.strikes > 0 {
			// A few addresses that always fail must not hold up the same others each time.
			other := i + rand.IntN(len(keys)-i)
			keys[i], keys[other] = keys[other], keys[i]
		}
		stop, err := s.store.GetWaitingStop(ctx, keys[i])
		switch {
		case store.IsNoRows(err):
			continue
		case err != nil:
			return err
		case stop.Generation != generation:
			return nil
		}
		depot := toPoint(stop.DepotX, stop.DepotY)
		answer, err := finder.find(ctx, geocoder.NewQuery(stop.Address, depot))
		if err != nil {
			return err
		}
		outcome, err := answer.outcome(depot)
		if err != nil {
			return err
		}
		outcome.Key, outcome.Address = keys[i], stop.Address
		if err := s.whileGeographic(ctx, task.ID, func(tx store.Tx) error { return tx.SaveLookup(ctx, outcome) }); err != nil {
			return err
		}
	}
	return nil
}

// whileGeographic runs fn under the depot's lock, unless the depot has gone or left the globe.
func (s *Service) whileGeographic(ctx context.Context, depotID int64, fn func(store.Tx) error) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		depot, err := tx.LockDepot(ctx, depotID)
		switch {
		case store.IsNoRows(err):
			return nil
		case err != nil || problem.Metric(depot.Metric) != problem.Geographic:
			return err
		}
		return fn(tx)
	})
}

// outcome is what the answer means for a stop of a depot at the given position.
func (a answer) outcome(depot *problem.Point) (db.SaveLookupParams, error) {
	switch {
	case errors.Is(a.failure, geocoder.ErrRefused):
		return db.SaveLookupParams{Lookup: string(LookupNotFound), LookupNote: a.failure.Error()}, nil
	case a.failure != nil:
		return db.SaveLookupParams{Lookup: string(LookupFailed), LookupNote: a.failure.Error()}, nil //nolint:nilerr // It is the outcome.
	case len(a.matches) == 0:
		return db.SaveLookupParams{Lookup: string(LookupNotFound), LookupNote: "the geocoder knows no such address"}, nil
	}
	if doubt := geocoder.Doubt(a.matches, depot); doubt != "" {
		matches, err := json.Marshal(a.matches)
		return db.SaveLookupParams{Lookup: string(LookupDoubtful), LookupNote: doubt, LookupMatches: matches}, err
	}
	best := a.matches[0]
	return db.SaveLookupParams{Lookup: string(LookupFound), LookupNote: best.Label, X: &best.Lon, Y: &best.Lat}, nil
}
