package planning

import (
	"context"
	"fmt"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// PublishPlan makes a plan the one for its fleet and date, in place of any other.
// by names who does so. Publishing it a second time changes nothing.
func (s *Service) PublishPlan(ctx context.Context, id int64, by string) (Plan, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Plan, error) { return publishPlan(ctx, tx, id, by) })
}

func publishPlan(ctx context.Context, tx store.Tx, id int64, by string) (Plan, error) {
	row, err := lockedPlan(ctx, tx, id)
	if err != nil || row.Published {
		return toPlan(row), err
	}
	if err := toPlan(row).CheckPublishable(); err != nil {
		return Plan{}, err
	}
	var summary string
	former, err := tx.GetPublishedPlan(ctx, db.GetPublishedPlanParams{FleetID: *row.FleetID, Date: row.Date})
	if err == nil {
		summary = fmt.Sprintf("in place of plan %d", former.ID)
		_, err = tx.MarkUnpublished(ctx, former.ID)
	}
	if err != nil && !store.IsNoRows(err) {
		return Plan{}, err
	}
	if row, err = tx.MarkPublished(ctx, db.MarkPublishedParams{ID: id, PublishedBy: by}); err != nil {
		return Plan{}, err
	}
	return toPlan(row), recordPlan(ctx, tx, audit.Published, toPlan(row), summary)
}

// UnpublishPlan withdraws a plan. The day's links and ticks wait for the next one.
func (s *Service) UnpublishPlan(ctx context.Context, id int64) (Plan, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Plan, error) {
		row, err := lockedPlan(ctx, tx, id)
		if err != nil || !row.Published {
			return toPlan(row), err
		}
		if row, err = tx.MarkUnpublished(ctx, id); err != nil {
			return Plan{}, err
		}
		return toPlan(row), recordPlan(ctx, tx, audit.Unpublished, toPlan(row), "")
	})
}

// PublishedPlan returns the one plan of a fleet and date, or [ErrNotFound].
func (s *Service) PublishedPlan(ctx context.Context, fleetID int64, date time.Time) (Plan, error) {
	row, err := s.store.GetPublishedPlan(ctx, db.GetPublishedPlanParams{FleetID: fleetID, Date: date})
	return toPlan(row), found(err, "a published plan for", date.Format(time.DateOnly))
}

// CheckPublishable says why a plan cannot be published, if it cannot.
func (p Plan) CheckPublishable() error {
	switch {
	case p.Status != Done:
		return problem.Invalidf("plan %d is %s; only a finished plan can be published", p.ID, p.Status)
	case p.WhatIfID != 0:
		return problem.Invalidf("plan %d is part of a what-if, whose salesmen are only numbers, so it cannot be published", p.ID)
	case p.FleetID == 0:
		return problem.Invalidf("plan %d cannot be published, since its fleet has been removed", p.ID)
	}
	return nil
}
