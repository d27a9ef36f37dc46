package planning

import (
	"cmp"
	"context"
	"math"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store/db"
)

// AuditLog lists who changed what, newest first. It is for administrators only.
func (s *Service) AuditLog(ctx context.Context, filter audit.Filter, paging Paging) (Page[audit.Entry], error) {
	if err := filter.Check(); err != nil {
		return Page[audit.Entry]{}, err
	}
	params := db.ListAuditEntriesParams{
		Actor: filter.Actor, Action: string(filter.Action), ThingKind: string(filter.Kind), ThingID: filter.ThingID, Words: filter.Text,
		Before: cmp.Or(paging.After, math.MaxInt64), RowLimit: paging.rowLimit(),
	}
	if !filter.From.IsZero() {
		params.Since = &filter.From
	}
	if !filter.To.IsZero() {
		params.Until = new(filter.To.Add(24 * time.Hour))
	}
	rows, err := s.store.ListAuditEntries(ctx, params)
	return newPage(convert(rows, toAuditEntry), paging, func(entry audit.Entry) int64 { return entry.ID }), err
}

func toAuditEntry(row db.AuditEntry) audit.Entry {
	return audit.Entry{
		ID: row.ID, Time: row.OccurredAt.UTC(),
		Actor:   audit.Actor{Kind: audit.ActorKind(row.ActorKind), ID: row.ActorID, Name: row.ActorName},
		Action:  audit.Action(row.Action),
		Thing:   audit.Thing{Kind: audit.Kind(row.ThingKind), ID: row.ThingID, Name: row.ThingName},
		Summary: row.Summary,
	}
}
