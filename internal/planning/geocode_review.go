package planning

import (
	"context"
	"encoding/json"
	"fmt"

	"evenroute/internal/audit"
	"evenroute/internal/geocoder"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Review is how far a depot's stops have been located.
type Review struct {
	Depot Depot
	// Waiting counts the stops that the geocoder has yet to be asked for.
	Waiting int
	// Stops have no position, and need a person. Active ones come first.
	Stops []ReviewStop
	// Placed have a position.
	Placed []Stop
}

// ReviewStop is a stop without a position.
type ReviewStop struct {
	Stop
	// Why says what kept it from getting one.
	Why string
	// Matches are what a doubtful address may mean, best first.
	Matches []geocoder.Match
}

// Review sorts a geographic depot's stops by what they still need.
func (s *Service) Review(ctx context.Context, depotID int64) (review Review, err error) {
	var rows []db.Stop
	err = s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		if review.Depot, err = getDepot(ctx, tx.Queries, depotID); err != nil {
			return err
		}
		if err := checkOnGlobe(review.Depot.Name, review.Depot.Metric); err != nil {
			return err
		}
		rows, err = tx.ListStopsToReview(ctx, depotID)
		return err
	})
	if err != nil {
		return Review{}, err
	}
	for _, row := range rows {
		switch stop := toStop(row); {
		case stop.Point != nil:
			review.Placed = append(review.Placed, stop)
		case stop.Lookup == LookupNone && stop.Address != "" && s.HasGeocoder():
			review.Waiting++
		default:
			unlocated, err := toReviewStop(row)
			if err != nil {
				return Review{}, err
			}
			review.Stops = append(review.Stops, unlocated)
		}
	}
	return review, nil
}

// PlaceStop gives a stop of a geographic depot the position that a user chose. No lookup overwrites it.
func (s *Service) PlaceStop(ctx context.Context, key int64, point problem.Point) (Stop, error) {
	if err := problem.Geographic.Check(point); err != nil {
		return Stop{}, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (Stop, error) {
		depot, err := lockDepotOfStop(ctx, tx, key)
		if err != nil {
			return Stop{}, err
		}
		if err := checkOnGlobe(depot.Name, problem.Metric(depot.Metric)); err != nil {
			return Stop{}, err
		}
		row, err := tx.PlaceStop(ctx, db.PlaceStopParams{Key: key, X: &point.X, Y: &point.Y})
		if err != nil {
			return Stop{}, found(err, "stop", key)
		}
		return toStop(row), recordStop(ctx, tx, audit.Edited, toStop(row), depot.Name, fmt.Sprintf("placed at %.5f, %.5f", point.Y, point.X))
	})
}

// AcceptMatches places the doubtful stops among ids at their best matches, and returns how many.
// It passes over the others, which someone may have placed meanwhile.
func (s *Service) AcceptMatches(ctx context.Context, depotID int64, ids []string) (int, error) {
	if len(ids) == 0 {
		return 0, problem.Invalidf("choose at least one stop")
	}
	chosen := make(map[string]bool, len(ids))
	for _, id := range ids {
		chosen[id] = true
	}
	return transact(ctx, s.store, func(tx store.Tx) (int, error) {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return 0, err
		}
		if err := checkOnGlobe(depot.Name, problem.Metric(depot.Metric)); err != nil {
			return 0, err
		}
		rows, err := tx.ListStopsToReview(ctx, depotID)
		if err != nil {
			return 0, err
		}
		var placed []string
		for _, row := range rows {
			if !chosen[row.ID] || Lookup(row.Lookup) != LookupDoubtful {
				continue
			}
			matches, err := storedMatches(row)
			if err != nil {
				return 0, err
			}
			if _, err := tx.PlaceStop(ctx, db.PlaceStopParams{Key: row.Key, X: &matches[0].Lon, Y: &matches[0].Lat}); err != nil {
				return 0, err
			}
			placed = append(placed, row.ID)
		}
		if len(placed) == 0 {
			return 0, nil
		}
		summary := fmt.Sprintf("accepted the best match for %s: %s", counted(len(placed), "stop", "stops"), listed(placed))
		return len(placed), recordDepot(ctx, tx, audit.Edited, depotID, depot.Name, summary)
	})
}

// LookUpAgain asks the geocoder, not the cache, for the addresses of all the depot's stops that lack a position.
func (s *Service) LookUpAgain(ctx context.Context, depotID int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return err
		}
		if err := checkOnGlobe(depot.Name, problem.Metric(depot.Metric)); err != nil {
			return err
		}
		if !s.HasGeocoder() {
			return problem.Invalidf("no geocoder is set up: start the server with --geocoder and --geocoder-url, or place the stops on the map")
		}
		addresses, err := tx.ResetLookups(ctx, db.ResetLookupsParams{
			DepotID: depotID, Lookups: []string{string(LookupDoubtful), string(LookupNotFound)},
		})
		if err != nil {
			return err
		}
		keys := convert(addresses, func(address string) []byte {
			return s.geocoder.CacheKey(geocoder.NewQuery(address, toPoint(depot.X, depot.Y)))
		})
		if err := tx.ForgetGeocoderAnswers(ctx, keys); err != nil {
			return err
		}
		summary := counted(len(addresses), "address", "addresses") + " to be looked up again"
		if err := recordDepot(ctx, tx, audit.Refreshed, depotID, depot.Name, summary); err != nil {
			return err
		}
		return s.queueGeocoding(ctx, tx, depotID)
	})
}

func checkOnGlobe(depot string, metric problem.Metric) error {
	if metric != problem.Geographic {
		return problem.Invalidf("the stops of %q are placed by %s, so neither an address nor the map can place them", depot, DescribeMetric(metric))
	}
	return nil
}

func storedMatches(row db.Stop) (matches []geocoder.Match, err error) {
	if row.LookupMatches != nil {
		err = json.Unmarshal(row.LookupMatches, &matches)
	}
	return matches, err
}
