package planning

import (
	"context"
	"slices"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// StopSearch narrows and orders a depot's stops. The zero value has them all, in the order in which they were added.
type StopSearch struct {
	// Text holds words, each of which a stop must have in its id, name, address or notes, in any case.
	Text string
	// Active is nil for both kinds.
	Active *bool
	// Sort is empty, "id", "name" or "service". A "-" before it reverses the order.
	Sort string
}

// SearchStops returns a page of the stops that match, and how many match in all.
// Here [Paging.After] is the number of matches to skip. Past the last, none are counted.
func (s *Service) SearchStops(ctx context.Context, depotID int64, search StopSearch, paging Paging) (Page[Stop], int, error) {
	size := paging.rowLimit() - 1
	rows, err := searchStops(ctx, s.store.Queries, depotID, search, paging.After, size)
	if err != nil {
		return Page[Stop]{}, 0, err
	}
	if len(rows) == 0 {
		_, err = s.Depot(ctx, depotID)
		return Page[Stop]{}, 0, err
	}
	page := Page[Stop]{Items: convert(rows, func(row db.SearchStopsRow) Stop { return toStop(row.Stop) })}
	if next := paging.After + int64(size); next < rows[0].Matches {
		page.Next = next
	}
	return page, int(rows[0].Matches), nil
}

// SwitchStops makes the stops with these ids active or inactive, and returns how many that changed.
func (s *Service) SwitchStops(ctx context.Context, depotID int64, ids []string, active bool) (int, error) {
	if len(ids) == 0 {
		return 0, problem.Invalidf("no stops are chosen")
	}
	return s.switchStops(ctx, depotID, StopSearch{}, active, func(all []string) ([]string, error) {
		slices.Sort(all)
		for _, id := range ids {
			if _, known := slices.BinarySearch(all, id); !known {
				return nil, problem.Invalidf("the depot has no stop with the id %.80q, so nothing was changed", id)
			}
		}
		return ids, nil
	})
}

// SwitchMatchingStops is [Service.SwitchStops] for all that match a search.
func (s *Service) SwitchMatchingStops(ctx context.Context, depotID int64, search StopSearch, active bool) (int, error) {
	return s.switchStops(ctx, depotID, search, active, func(matches []string) ([]string, error) { return matches, nil })
}

// switchStops switches the ids that choose picks from those of the search's matches.
func (s *Service) switchStops(ctx context.Context, depotID int64, search StopSearch, active bool, choose func([]string) ([]string, error)) (int, error) {
	return transact(ctx, s.store, func(tx store.Tx) (int, error) {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return 0, err
		}
		rows, err := searchStops(ctx, tx.Queries, depotID, search, 0, problem.MaxStops)
		if err != nil {
			return 0, err
		}
		ids, err := choose(convert(rows, func(row db.SearchStopsRow) string { return row.Stop.ID }))
		if err != nil {
			return 0, err
		}
		n, err := tx.SwitchStops(ctx, db.SwitchStopsParams{DepotID: depotID, IDs: ids, Active: active})
		if err != nil || n == 0 {
			return 0, err
		}
		return int(n), recordDepot(ctx, tx, audit.Edited, depotID, depot.Name, wordStopSwitch(int(n), active, ids))
	})
}

func searchStops(ctx context.Context, q *db.Queries, depotID int64, search StopSearch, skipped int64, limit int32) ([]db.SearchStopsRow, error) {
	if err := checkText("the search", search.Text, MaxNameLength); err != nil {
		return nil, err
	}
	if search.Sort != "" && !slices.Contains([]string{"id", "name", "service"}, strings.TrimPrefix(search.Sort, "-")) {
		return nil, problem.Invalidf("stops cannot be sorted by %.40q: use id, name or service", search.Sort)
	}
	return q.SearchStops(ctx, db.SearchStopsParams{
		DepotID: depotID, Words: strings.Fields(search.Text), Active: search.Active, Sort: search.Sort, Skipped: skipped, RowLimit: limit,
	})
}
