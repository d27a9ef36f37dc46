package planning

import (
	"cmp"
	"context"
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// A stop that is unlocated or off the roads stays in a plan's snapshot with its reason, but is
// no part of the problem. Such stops are numbered last, so the others' numbers are the problem's.

// leaveOutUnlocated sets aside the stops that await a position. A matrix needs none.
func (s *snapshot) leaveOutUnlocated() error {
	if s.settings.MatrixID != 0 {
		return nil
	}
	var located []db.Stop
	for _, stop := range s.stops {
		if unlocatedReason(s.depot, stop) == "" {
			located = append(located, stop)
		} else {
			s.unlocated = append(s.unlocated, stop)
		}
	}
	if s.stops = located; len(located) == 0 {
		first := s.unlocated[0]
		return problem.Invalidf("no stop that is due has a position: %q, for one, %s", cmp.Or(first.Name, first.ID), unlocatedReason(s.depot, first))
	}
	return nil
}

// plannedStops picks the problem's stops from all of a snapshot's locations.
func plannedStops(locations []db.PlanLocation) []problem.Location {
	stops := locations[1:]
	if i := slices.IndexFunc(stops, func(l db.PlanLocation) bool { return l.LeftOut != "" }); i >= 0 {
		stops = stops[:i]
	}
	return convert(stops, toLocation)
}

// addLeftOut adds the stops that the search never saw to those that it left unassigned.
func (why reasons) addLeftOut(ctx context.Context, tx store.Tx, plan db.Plan) error {
	if plan.LeftOut == 0 {
		return nil
	}
	rows, err := tx.ListLeftOutLocations(ctx, plan.ID)
	for _, row := range rows {
		why[int(row.Location)] = row.LeftOut
	}
	return err
}

// leaveOut takes more stops out of the problem of a plan that has yet to be searched, and lifts their pins in it.
func leaveOut(ctx context.Context, tx store.Tx, planID int64, why reasons) error {
	if len(why) == 0 {
		return nil
	}
	locations, err := tx.ListPlanLocations(ctx, planID)
	if err != nil {
		return err
	}
	var kept, left []db.CopyPlanLocationsParams
	for i, location := range locations {
		if location.LeftOut = cmp.Or(location.LeftOut, why[i]); location.LeftOut == "" {
			kept = append(kept, db.CopyPlanLocationsParams(location))
		} else {
			left = append(left, db.CopyPlanLocationsParams(location))
		}
	}
	rows := slices.Concat(kept, left)
	for i := range rows {
		rows[i].Location = int32(i)
	}
	if err := tx.DeletePlanLocations(ctx, planID); err != nil {
		return err
	}
	if _, err := tx.CopyPlanLocations(ctx, rows); err != nil {
		return err
	}
	return tx.DeleteLeftOutPins(ctx, planID)
}
