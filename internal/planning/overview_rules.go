package planning

import (
	"context"
	"fmt"
	"reflect"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// noteUnassignedAhead warns today of what a schedule has left out of a later day.
func (d *FleetDay) noteUnassignedAhead(ctx context.Context, tx store.Tx, date time.Time) error {
	plans, err := tx.ListShortPlansAhead(ctx, db.ListShortPlansAheadParams{FleetID: d.Fleet.ID, Date: date})
	for _, plan := range plans {
		d.note(StopsUnassigned, plan.ID, "%s on %s", wordUnassigned(int(plan.Unassigned)), plan.Date.Format("Mon 2 Jan"))
	}
	return err
}

func wordUnassigned(stops int) string {
	if stops == 1 {
		return "1 stop is unassigned"
	}
	return fmt.Sprintf("%d stops are unassigned", stops)
}

// noteChangedTerms counts the plan's salesmen who now work on other terms.
func (d *FleetDay) noteChangedTerms(ctx context.Context, tx store.Tx) error {
	planned, err := tx.ListRouteOwners(ctx, d.Plan.ID)
	changed := 0
	for _, row := range planned {
		now, err := d.Fleet.Salesman(orZero(row.SalesmanID))
		if err == nil && !reflect.DeepEqual(withoutNames(problemSalesman(now).Terms), withoutNames(toPlanSalesman(row).Terms)) {
			changed++
		}
	}
	d.noteCount(TermsChanged, changed, "salesman's terms have changed since the plan was made", "salesmen's terms have changed since the plan was made")
	return err
}

// withoutNames keeps only the points of the bases, as a new name moves nothing.
func withoutNames(t problem.Terms) problem.Terms {
	for _, base := range []*problem.Base{&t.Start, &t.End} {
		if base.Place != nil {
			base.Place = &problem.Location{Point: base.Place.Point}
		}
	}
	return t
}
