package planning

import (
	"context"

	"evenroute/internal/store/db"
)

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
