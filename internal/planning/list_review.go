package planning

import (
	"context"
	"strconv"

	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// ReviewPage is a part of a [Review], with the counts of the whole.
type ReviewPage struct {
	Page[ReviewStop]
	Located, Waiting int
}

// ReviewPage lists the stops of a geographic depot that need a person to place them, active ones first.
func (s *Service) ReviewPage(ctx context.Context, depotID int64, paging Paging) (review ReviewPage, err error) {
	if err := paging.checkSorted(); err != nil {
		return ReviewPage{}, err
	}
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		depot, err := getDepot(ctx, tx.Queries, depotID)
		if err != nil {
			return err
		}
		if err := checkOnGlobe(depot.Name, depot.Metric); err != nil {
			return err
		}
		counts, err := tx.CountLookups(ctx, db.CountLookupsParams{DepotID: depotID, HasGeocoder: s.HasGeocoder()})
		if err != nil {
			return err
		}
		rows, err := tx.ListReviewPage(ctx, db.ListReviewPageParams{
			DepotID: depotID, HasGeocoder: s.HasGeocoder(),
			AfterInactive: paging.AfterText == "false", After: paging.After, RowLimit: paging.rowLimit(),
		})
		if err != nil {
			return err
		}
		stops := make([]ReviewStop, len(rows))
		for i, row := range rows {
			if stops[i], err = toReviewStop(row); err != nil {
				return err
			}
		}
		review.Located, review.Waiting = int(counts.Located), int(counts.Waiting)
		review.Page = newSortedPage(stops, paging, func(stop ReviewStop) (string, int64) { return strconv.FormatBool(stop.Active), stop.Key })
		return nil
	})
	return review, err
}

// toReviewStop takes a stop that has no position, and does not wait for the geocoder.
func toReviewStop(row db.Stop) (stop ReviewStop, err error) {
	stop = ReviewStop{Stop: toStop(row), Why: row.LookupNote}
	switch {
	case stop.Lookup != LookupNone:
		stop.Matches, err = storedMatches(row)
	case stop.Address == "":
		stop.Why = "it has no address"
	default:
		stop.Why = "no geocoder is set up"
	}
	return stop, err
}
