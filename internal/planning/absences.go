package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Absence is who of a fleet does not work on a date.
type Absence struct {
	Date     time.Time
	Salesmen []Salesman
}

// Absences lists a fleet's absences by date, from the given one on.
func (s *Service) Absences(ctx context.Context, fleetID int64, from time.Time) ([]Absence, error) {
	page, err := s.AbsencePage(ctx, fleetID, from, Paging{Whole: true})
	return page.Items, err
}

// AbsencePage is a page of [Service.Absences].
func (s *Service) AbsencePage(ctx context.Context, fleetID int64, from time.Time, paging Paging) (Page[Absence], error) {
	if err := paging.checkSorted(); err != nil {
		return Page[Absence]{}, err
	}
	rows, err := s.store.ListAbsences(ctx, db.ListAbsencesParams{
		FleetID: fleetID, FirstDate: from, AfterDate: paging.AfterText, RowLimit: paging.rowLimit(),
	})
	if err == nil && len(rows) == 0 {
		_, err = s.Fleet(ctx, fleetID)
	}
	var absences []Absence
	for i, row := range rows {
		if i == 0 || !row.Date.Equal(rows[i-1].Date) {
			absences = append(absences, Absence{Date: row.Date})
		}
		last := &absences[len(absences)-1]
		last.Salesmen = append(last.Salesmen, Salesman{ID: row.SalesmanID, Name: row.Name})
	}
	return newSortedPage(absences, paging, func(a Absence) (string, int64) { return a.Date.Format(time.DateOnly), fleetID }), err
}

// Absent returns who of a fleet does not work on a date.
func (s *Service) Absent(ctx context.Context, fleet Fleet, date time.Time) ([]Salesman, error) {
	ids, err := s.store.ListAbsentSalesmen(ctx, db.ListAbsentSalesmenParams{FleetID: fleet.ID, Date: date})
	absent, _ := fleet.split(ids)
	return absent, err
}

// SetAbsent replaces who of a fleet is absent on a date. Plans that exist stay as they are.
func (s *Service) SetAbsent(ctx context.Context, fleetID int64, date time.Time, salesmanIDs []int64) (Absence, error) {
	if date.IsZero() {
		return Absence{}, problem.Invalidf("the date is missing")
	}
	return transact(ctx, s.store, func(tx store.Tx) (Absence, error) {
		fleet, err := lockFleet(ctx, tx, fleetID)
		if err != nil {
			return Absence{}, err
		}
		absent, err := fleet.pick(salesmanIDs)
		if err != nil {
			return Absence{}, err
		}
		if err := tx.ClearAbsences(ctx, db.ClearAbsencesParams{FleetID: fleetID, Date: date}); err != nil {
			return Absence{}, err
		}
		if err := tx.AddAbsences(ctx, db.AddAbsencesParams{IDs: salesmanIDs, Date: date}); err != nil {
			return Absence{}, err
		}
		absence := Absence{date, absent}
		return absence, recordFleet(ctx, tx, audit.Edited, fleet, wordAbsence(absence))
	})
}

// workingSalesmen returns who gets a route in a plan with these settled settings, in the fleet's order.
func workingSalesmen(ctx context.Context, tx store.Tx, fleet Fleet, settings Settings) ([]Salesman, error) {
	switch {
	case settings.Size != 0:
		return fleet.resized(settings.Size)
	case len(settings.SalesmanIDs) > 0:
		return fleet.pick(settings.SalesmanIDs)
	case settings.SalesmanIDs != nil:
		return nil, problem.Invalidf("nobody is chosen to work: a plan needs at least one salesman")
	}
	absent, err := tx.ListAbsentSalesmen(ctx, db.ListAbsentSalesmenParams{FleetID: fleet.ID, Date: settings.Date})
	if err != nil {
		return nil, err
	}
	_, working := fleet.split(absent)
	if len(working) == 0 {
		return nil, problem.Invalidf("all salesmen of %q are absent on %s", fleet.Name, settings.Date.Format(time.DateOnly))
	}
	return working, nil
}

// resized returns numbered salesmen with the terms of the fleet's, in order. Any more have those of its last.
func (f Fleet) resized(size int) ([]Salesman, error) {
	salesmen, err := NumberedSalesmen(size)
	for i := range salesmen {
		salesmen[i].Terms = f.Salesmen[min(i, len(f.Salesmen)-1)].Terms
	}
	return salesmen, err
}

// pick returns the salesmen with these ids, all of which must be the fleet's.
func (f Fleet) pick(ids []int64) ([]Salesman, error) {
	for _, id := range ids {
		if !slices.ContainsFunc(f.Salesmen, func(s Salesman) bool { return s.ID == id }) {
			return nil, problem.Invalidf("salesman %d is not in the fleet %q", id, f.Name)
		}
	}
	picked, _ := f.split(ids)
	return picked, nil
}

// split parts the fleet into the salesmen with these ids and the others.
func (f Fleet) split(ids []int64) (listed, others []Salesman) {
	for _, s := range f.Salesmen {
		if slices.Contains(ids, s.ID) {
			listed = append(listed, s)
		} else {
			others = append(others, s)
		}
	}
	return listed, others
}
