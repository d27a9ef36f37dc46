package planning

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

const (
	// legDays is how long a tile is kept that no plan takes a leg from. It outlasts the round of a quarterly stop.
	legDays = 100
	// turnLimit is the longest that a task waits for another of its depot, whose machine may be lost.
	turnLimit = 5 * time.Minute
)

// gatherLegs returns the legs between a plan's points. It asks the router for those that are not
// stored, and stores each tile as it comes. Once the plan no longer waits, it returns [ErrSuperseded].
func (s *Service) gatherLegs(ctx context.Context, plan db.Plan, points []problem.Point) (*legTable, error) {
	table := newLegTable(points)
	if err := s.loadLegs(ctx, plan.DepotID, table); err != nil {
		return nil, err
	}
	gaps := table.gaps()
	// After a crash, the count goes on from where it was.
	progress := db.ReportLegsParams{ID: plan.ID, LegsFetched: plan.LegsFetched, LegsWanted: plan.LegsFetched}
	for _, g := range gaps {
		progress.LegsWanted += int32(g.cells())
	}
	if err := current(s.store.ReportLegs(ctx, progress)); err != nil {
		return nil, err
	}
	for _, g := range gaps {
		err := s.router.Table(ctx, convert(g.origins, fromPosition), convert(g.destinations, fromPosition), func(answer roads.Tile) error {
			tile := toLegTile(g, answer)
			table.add(tile)
			if err := s.saveTile(ctx, plan.DepotID, tile); err != nil {
				return err
			}
			progress.LegsFetched += int32(answer.Cells())
			return current(s.store.ReportLegs(ctx, progress))
		})
		if err != nil {
			return nil, err
		}
	}
	return table, nil
}

// loadLegs fills a table from the depot's stored tiles, newest first, and then drops all that have long been of no use.
func (s *Service) loadLegs(ctx context.Context, depotID int64, table *legTable) error {
	var used []int64
	err := s.store.InReadTx(ctx, func(tx store.Tx) error {
		stored, err := tx.ListLegTiles(ctx, db.ListLegTilesParams{DepotID: depotID, Router: s.routerKey()})
		if err != nil {
			return err
		}
		for _, head := range stored {
			if !table.needs(head.Origins, head.Destinations) {
				continue
			}
			tile, err := tx.GetLegTile(ctx, head.ID)
			if err != nil {
				return err
			}
			table.add(tile)
			used = append(used, tile.ID)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if err := s.store.UseLegTiles(ctx, used); err != nil {
		return err
	}
	return s.store.PruneLegTiles(ctx, legDays)
}

func (s *Service) saveTile(ctx context.Context, depotID int64, tile db.LegTile) error {
	err := s.store.SaveLegTile(ctx, db.SaveLegTileParams{
		DepotID: depotID, Router: s.routerKey(), Origins: tile.Origins, Destinations: tile.Destinations,
		OriginSnaps: tile.OriginSnaps, DestinationSnaps: tile.DestinationSnaps, Metres: tile.Metres, Seconds: tile.Seconds,
	})
	if store.Violates(err, "leg_tiles_depot_id_fkey") {
		return ErrSuperseded // The depot is gone, and the plan with it.
	}
	return err
}

// toLegTile keeps a tile of a gap as the router gave it, so that each plan judges it among its own stops.
func toLegTile(g gap, t roads.Tile) db.LegTile {
	narrow := func(rows ...[]float64) []float32 {
		return convert(slices.Concat(rows...), func(v float64) float32 { return float32(v) })
	}
	return db.LegTile{
		Origins: g.origins[t.Row:][:len(t.FromSnaps)], Destinations: g.destinations[t.Column:][:len(t.ToSnaps)],
		OriginSnaps: narrow(t.FromSnaps), DestinationSnaps: narrow(t.ToSnaps), Metres: narrow(t.Metres...), Seconds: narrow(t.Seconds...),
	}
}

// awaitLegsTurn puts a depot's tasks in a row, so that the plans of its fleets or of a what-if do not all ask
// for the same legs. That only saves work, so after turnLimit a task goes ahead. The caller must call done.
func (s *Service) awaitLegsTurn(ctx context.Context, depotID int64) (done func(), err error) {
	pooled, err := s.store.Pool.Acquire(ctx)
	if err != nil {
		return nil, err
	}
	// The lock is held for as long as the router takes, which is too long to keep a connection from the pool.
	conn := pooled.Hijack()
	done = func() { _ = conn.Close(context.WithoutCancel(ctx)) } // However it ends, the lock goes with it.
	waiting, cancel := context.WithTimeout(ctx, turnLimit)
	defer cancel()
	if err := db.New(conn).LockLegs(waiting, depotID); err != nil && (waiting.Err() == nil || ctx.Err() != nil) {
		done()
		return nil, err
	}
	return done, nil
}
