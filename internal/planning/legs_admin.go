package planning

import (
	"context"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store"
)

// LegCounts is what is stored of the present router's answers.
type LegCounts struct {
	// Legs counts the cells, Positions the places that they lead from, and Bytes their size.
	Legs, Positions, Bytes int64
	// Oldest is when the first of them was asked for, or zero without any.
	Oldest time.Time
}

// LegCounts is zero without a router.
func (s *Service) LegCounts(ctx context.Context) (LegCounts, error) {
	row, err := s.store.CountLegs(ctx, s.routerKey())
	if err != nil || row.Legs == 0 {
		return LegCounts{}, err
	}
	return LegCounts(row), nil
}

// RefreshLegs forgets what any router has answered, so that later plans ask again. No plan changes.
func (s *Service) RefreshLegs(ctx context.Context) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		if err := tx.DeleteLegTiles(ctx); err != nil {
			return err
		}
		if err := tx.ForgetShapes(ctx); err != nil {
			return err
		}
		return audit.Record(ctx, tx.Queries, audit.Refreshed, audit.Thing{Kind: audit.Roads}, "forgot the router's legs and shapes")
	})
}
