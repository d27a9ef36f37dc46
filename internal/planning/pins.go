package planning

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Pin gives a stop to one salesman in each plan that their fleet makes.
type Pin struct {
	StopID, StopName string
	SalesmanID       int64
	SalesmanName     string
}

// Pins lists a fleet's pins, by salesman.
func (s *Service) Pins(ctx context.Context, fleetID int64) ([]Pin, error) {
	page, err := s.PinPage(ctx, fleetID, Paging{Whole: true})
	return page.Items, err
}

// PinPage is a page of [Service.Pins].
func (s *Service) PinPage(ctx context.Context, fleetID int64, paging Paging) (Page[Pin], error) {
	if err := paging.checkSorted(); err != nil {
		return Page[Pin]{}, err
	}
	rows, err := s.store.ListPinPage(ctx, db.ListPinPageParams{
		FleetID: fleetID, AfterPlace: paging.AfterText, After: paging.After, RowLimit: paging.rowLimit(),
	})
	if err == nil && len(rows) == 0 {
		_, err = s.Fleet(ctx, fleetID)
	}
	page := newSortedPage(rows, paging, func(row db.ListPinPageRow) (string, int64) { return row.Place, row.Key })
	return withItems(page, convert(page.Items, func(row db.ListPinPageRow) Pin {
		return Pin{StopID: row.StopID, StopName: row.StopName, SalesmanID: row.SalesmanID, SalesmanName: row.SalesmanName}
	})), err
}

// DeletePin frees a stop in a fleet's later plans. No plan changes.
func (s *Service) DeletePin(ctx context.Context, fleetID int64, stopID string) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		fleet, err := lockFleet(ctx, tx, fleetID)
		if err != nil {
			return err
		}
		pins, err := tx.ListPins(ctx, fleet.ID)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(pins, func(pin db.ListPinsRow) bool { return pin.StopID == stopID })
		if i < 0 {
			return notFound("the pin of", stopID)
		}
		if _, err := tx.DeletePin(ctx, db.DeletePinParams{FleetID: fleetID, StopID: stopID}); err != nil {
			return err
		}
		summary := fmt.Sprintf("unpinned %s from %s", stopLabel(stopID, pins[i].StopName), pins[i].SalesmanName)
		return recordFleet(ctx, tx, audit.Edited, fleet, summary)
	})
}

// fleetPins returns those of a fleet's pins that hold among a plan's stops and
// salesmen, as [problem.Spec.Pins], and warns of those whose salesman is missing.
func fleetPins(ctx context.Context, tx store.Tx, fleetID int64, stops []problem.Location, salesmanIDs []int64) (pins map[string]int, warning string, err error) {
	rows, err := tx.ListPins(ctx, fleetID)
	if err != nil || len(rows) == 0 || slices.Max(salesmanIDs) == 0 {
		return nil, "", err
	}
	planned := make(map[string]bool, len(stops))
	for _, stop := range stops {
		planned[stop.ID] = true
	}
	pins = map[string]int{}
	var missing []string
	for _, row := range rows {
		switch salesman := slices.Index(salesmanIDs, row.SalesmanID); {
		case !planned[row.StopID]:
		case salesman < 0:
			missing = append(missing, row.SalesmanName)
		default:
			pins[row.StopID] = salesman
		}
	}
	if n := len(missing); n > 0 {
		warning = pinsSetAside(n, "this plan is without "+strings.Join(slices.Compact(missing), ", "))
	}
	return pins, warning, nil
}

func pinsSetAside(n int, reason string) string {
	if n == 1 {
		return "1 pin is set aside, as " + reason
	}
	return fmt.Sprintf("%d pins are set aside, as %s", n, reason)
}

func savePlanPins(ctx context.Context, tx store.Tx, planID int64, pins map[string]int) error {
	rows := make([]db.CopyPlanPinsParams, 0, len(pins))
	for stopID, salesman := range pins {
		rows = append(rows, db.CopyPlanPinsParams{PlanID: planID, StopID: stopID, Salesman: int32(salesman)})
	}
	_, err := tx.CopyPlanPins(ctx, rows)
	return err
}

func loadPlanPins(ctx context.Context, q *db.Queries, planID int64) (map[string]int, error) {
	rows, err := q.ListPlanPins(ctx, planID)
	pins := make(map[string]int, len(rows))
	for _, row := range rows {
		pins[row.StopID] = int(row.Salesman)
	}
	return pins, err
}

// planWarnings is all that a plan warns of. That of its pins is stored apart, as a copy may have other pins.
func planWarnings(plan db.Plan) []string {
	if plan.PinWarning == "" {
		return plan.Warnings
	}
	return append(slices.Clip(plan.Warnings), plan.PinWarning)
}

// carryPins does to the fleet's pins what a revision does to those of its plan.
func carryPins(ctx context.Context, tx store.Tx, plan db.Plan, before, after map[string]int) error {
	for stopID := range before {
		if _, kept := after[stopID]; !kept {
			if _, err := tx.DeletePin(ctx, db.DeletePinParams{FleetID: orZero(plan.FleetID), StopID: stopID}); err != nil {
				return err
			}
		}
	}
	salesmanIDs, err := tx.ListPlanSalesmanIDs(ctx, plan.ID)
	if err != nil {
		return err
	}
	for stopID, salesman := range after {
		if old, was := before[stopID]; was && old == salesman {
			continue
		}
		set, err := tx.SetPin(ctx, db.SetPinParams{SalesmanID: salesmanIDs[salesman], StopID: stopID})
		if err != nil {
			return err
		}
		if set == 0 {
			return problem.Invalidf("%q cannot be pinned, as the stop or its salesman has been removed since this plan was made", stopID)
		}
	}
	return nil
}
