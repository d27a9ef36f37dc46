package jobs

import (
	"context"
	"log/slog"
	"time"

	"evenroute/internal/planning"
)

const pruneInterval = time.Hour

// PruneDrafts removes drafts older than days, at once and then every hour, until ctx ends.
// With 0 days it returns at once. Several processes may run it side by side.
func PruneDrafts(ctx context.Context, service *planning.Service, days int, logger *slog.Logger) {
	if days <= 0 {
		return
	}
	prune := func() {
		pruned, err := service.PruneDrafts(ctx, time.Now().AddDate(0, 0, -days))
		if pruned > 0 {
			logger.Info("removed old drafts", "plans", pruned)
		}
		if err != nil && ctx.Err() == nil {
			logger.Warn("cannot remove old drafts", "error", err)
		}
	}
	prune()
	every(ctx, pruneInterval, prune)
}
