package planning

import (
	"context"

	"evenroute/internal/reporting"
	"evenroute/internal/store"
)

// Report answers a ready query.
func (s *Service) Report(ctx context.Context, report reporting.Report, filter reporting.Filter) (table reporting.Table, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		if filter.FleetID != 0 {
			if _, err := getFleet(ctx, tx.Queries, filter.FleetID); err != nil {
				return err
			}
		}
		table, err = report.Run(ctx, tx.Conn, filter)
		return err
	})
	return table, err
}
