package planning

import (
	"context"
	"errors"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// PruneDrafts removes the plans that ended, and whose date passed, before the cutoff, and returns how many.
// It keeps every plan that is or once was published, is queued or running, or belongs to a what-if.
func (s *Service) PruneDrafts(ctx context.Context, cutoff time.Time) (pruned int, err error) {
	drafts, err := s.store.ListOldDrafts(ctx, db.ListOldDraftsParams{Cutoff: cutoff})
	if err != nil {
		return 0, err
	}
	for _, draft := range drafts {
		removed, err := transact(ctx, s.store, func(tx store.Tx) (bool, error) { return pruneDraft(ctx, tx, draft, cutoff) })
		if err != nil && !errors.Is(err, ErrNotFound) {
			return pruned, err
		}
		if removed {
			pruned++
		}
	}
	return pruned, nil
}

// pruneDraft looks again under the depot's lock, as someone may have published the draft meanwhile.
func pruneDraft(ctx context.Context, tx store.Tx, draft db.ListOldDraftsRow, cutoff time.Time) (bool, error) {
	if _, err := lockDepot(ctx, tx, draft.DepotID); err != nil {
		return false, err
	}
	still, err := tx.ListOldDrafts(ctx, db.ListOldDraftsParams{Cutoff: cutoff, ID: &draft.ID})
	if err != nil || len(still) == 0 {
		return false, err
	}
	plan, err := tx.GetPlan(ctx, draft.ID)
	if err != nil {
		return false, err
	}
	if err := tx.DeleteDraft(ctx, draft.ID); err != nil {
		return false, err
	}
	if err := recordPlan(ctx, tx, audit.Removed, toPlan(plan), "an old draft"); err != nil {
		return false, err
	}
	return true, tx.PruneMatrixVersions(ctx, draft.DepotID)
}
