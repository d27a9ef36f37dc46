package planning

import (
	"context"
	"fmt"
	"slices"
	"time"

	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// FleetDay is how one fleet stands on a date.
type FleetDay struct {
	Fleet       Fleet
	ActiveStops int
	Absent      []Salesman
	// Plan is the published one, or else the newest that was not cancelled. It is nil if there is none.
	Plan *Plan
	// Shortest is the shortest of its routes that have stops, once it is Done.
	Shortest float64
	// Attention has the day's gravest first.
	Attention []Concern
}

// Concern is something that a dispatcher should look at.
type Concern struct {
	Kind ConcernKind
	// Text is worded for the dispatcher.
	Text string
	// PlanID is the plan to look at, or 0.
	PlanID int64
}

// ConcernKind names a concern for programs.
type ConcernKind string

// The kinds of concern.
const (
	NoStops         ConcernKind = "no_stops"
	AllAbsent       ConcernKind = "all_absent"
	NotPlanned      ConcernKind = "not_planned"
	PlanFailed      ConcernKind = "plan_failed"
	ScheduleFailed  ConcernKind = "schedule_failed"
	FellBack        ConcernKind = "estimates_in_place_of_roads"
	StopsUnassigned ConcernKind = "stops_unassigned"
	RulesBroken     ConcernKind = "rules_broken"
	AbsentWithRoute ConcernKind = "absent_with_route"
	StopsChanged    ConcernKind = "stops_changed"
	TermsChanged    ConcernKind = "terms_changed"
	NotPublished    ConcernKind = "not_published"
	NewerPlan       ConcernKind = "newer_plan"
)

// Overview returns how each fleet stands on a date, in the order of their names.
func (s *Service) Overview(ctx context.Context, date time.Time) ([]FleetDay, error) {
	page, err := s.OverviewPage(ctx, date, Paging{Whole: true})
	return page.Items, err
}

// OverviewPage is a page of [Service.Overview].
func (s *Service) OverviewPage(ctx context.Context, date time.Time, paging Paging) (page Page[FleetDay], err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		fleets, err := fleetPage(ctx, tx.Queries, 0, paging)
		if err != nil {
			return err
		}
		var days []FleetDay
		for _, fleet := range fleets.Items {
			day := FleetDay{Fleet: fleet}
			if err := day.load(ctx, tx, date); err != nil {
				return err
			}
			if err := day.noteUnassignedAhead(ctx, tx, date); err != nil {
				return err
			}
			days = append(days, day)
		}
		page = withItems(fleets, days)
		return nil
	})
	return page, err
}

func (d *FleetDay) load(ctx context.Context, tx store.Tx, date time.Time) error {
	depot, err := getDepot(ctx, tx.Queries, d.Fleet.DepotID)
	if err != nil {
		return err
	}
	absent, err := tx.ListAbsentSalesmen(ctx, db.ListAbsentSalesmenParams{FleetID: d.Fleet.ID, Date: date})
	if err != nil {
		return err
	}
	d.ActiveStops = depot.ActiveStops
	d.Absent, _ = d.Fleet.split(absent)

	newest, err := tx.GetNewestPlanOfDay(ctx, db.GetNewestPlanOfDayParams{FleetID: d.Fleet.ID, Date: date})
	if err != nil && !store.IsNoRows(err) {
		return err
	}
	if err := d.noteScheduleFailures(ctx, tx, date, newest); err != nil {
		return err
	}
	if newest.ID == 0 {
		return d.noteUnplanned(ctx, tx, date)
	}
	shown, err := tx.GetPublishedPlan(ctx, db.GetPublishedPlanParams{FleetID: d.Fleet.ID, Date: date})
	if store.IsNoRows(err) {
		shown = newest
	} else if err != nil {
		return err
	}
	d.Plan = new(toPlan(shown))
	if Status(newest.Status) == Failed {
		d.note(PlanFailed, newest.ID, "the newest plan failed: %s", newest.Failure)
	}
	if d.Plan.Status != Done {
		return nil
	}
	return d.review(ctx, tx, toPlan(newest))
}

// noteScheduleFailures looks ahead too, since a failure for tomorrow needs attention today.
func (d *FleetDay) noteScheduleFailures(ctx context.Context, tx store.Tx, date time.Time, newest db.Plan) error {
	runs, err := tx.ListScheduleFailures(ctx, db.ListScheduleFailuresParams{FleetID: d.Fleet.ID, Date: date})
	for _, run := range runs {
		if run.PlanID == nil || *run.PlanID != newest.ID { // That is noted as a failed plan.
			d.note(ScheduleFailed, 0, "the scheduled run for %s failed: %s", run.PlanDate.Format("Mon 2 Jan"), run.Reason)
		}
	}
	return err
}

func (d *FleetDay) noteUnplanned(ctx context.Context, tx store.Tx, date time.Time) error {
	stops, err := tx.AllStops(ctx, d.Fleet.DepotID)
	if err != nil {
		return err
	}
	switch {
	case d.ActiveStops == 0:
		d.note(NoStops, 0, "the depot has no active stops")
	case !slices.ContainsFunc(stops, func(stop db.Stop) bool { return stop.Active && dueOn(stop, date) }):
		d.note(NoStops, 0, "there is nothing to plan: no stop is due")
	case len(d.Absent) == len(d.Fleet.Salesmen):
		d.note(AllAbsent, 0, "everyone is absent")
	default:
		d.note(NotPlanned, 0, "there is no plan for this day yet")
	}
	return nil
}

// review holds the day's finished plan against what has happened since it was made.
func (d *FleetDay) review(ctx context.Context, tx store.Tx, newest Plan) error {
	plan := d.Plan
	routes, err := tx.ListRouteLengths(ctx, plan.ID)
	if err != nil {
		return err
	}
	if len(routes) > 0 {
		d.Shortest = routes[0].Length
	}
	if plan.Fallback != "" {
		d.note(FellBack, plan.ID, "%s", wordFallback(plan.Fallback))
	}
	if plan.Unassigned > 0 {
		d.note(StopsUnassigned, plan.ID, "%s", wordUnassigned(plan.Unassigned))
	}
	d.noteCount(RulesBroken, plan.Breaches, "rule is broken", "rules are broken")
	for _, salesman := range d.Absent {
		if slices.ContainsFunc(routes, func(r db.ListRouteLengthsRow) bool { return orZero(r.SalesmanID) == salesman.ID }) {
			d.note(AbsentWithRoute, plan.ID, "%s is absent, but has a route", salesman.Name)
		}
	}
	stops, err := tx.CompareStopsWithPlan(ctx, db.CompareStopsWithPlanParams{PlanID: plan.ID, DepotID: plan.DepotID})
	if err != nil {
		return err
	}
	d.noteCount(StopsChanged, int(stops.Missing), "active stop is not in the plan", "active stops are not in the plan")
	d.noteCount(StopsChanged, plan.Stops-int(stops.Planned), "planned stop is no longer active or due", "planned stops are no longer active or due")
	d.noteCount(StopsChanged, int(stops.Changed), "stop has changed since the plan was made", "stops have changed since the plan was made")
	if err := d.noteChangedTerms(ctx, tx); err != nil {
		return err
	}
	switch {
	case !plan.Published:
		d.note(NotPublished, plan.ID, "the plan is not published yet")
	case newest.ID != plan.ID && newest.Status == Done && newest.FinishedAt.After(plan.PublishedAt):
		d.note(NewerPlan, newest.ID, "a newer plan is not published")
		if newest.Unassigned > 0 {
			d.note(StopsUnassigned, newest.ID, "%s in the newer plan", wordUnassigned(newest.Unassigned))
		}
	}
	return nil
}

func (d *FleetDay) note(kind ConcernKind, planID int64, format string, args ...any) {
	d.Attention = append(d.Attention, Concern{kind, fmt.Sprintf(format, args...), planID})
}

func (d *FleetDay) noteCount(kind ConcernKind, n int, one, many string) {
	switch {
	case n == 1:
		d.note(kind, d.Plan.ID, "1 %s", one)
	case n > 1:
		d.note(kind, d.Plan.ID, "%d %s", n, many)
	}
}
