package jobs

import (
	"context"
	"log/slog"
	"time"

	"evenroute/internal/auth"
)

// clearInterval only bounds how long dead rows take up room: a secret stops working when it expires.
const clearInterval = time.Hour

// ClearExpired deletes expired sessions, links and tokens, at once and then every hour, until ctx ends.
// Several processes may run it side by side.
func ClearExpired(ctx context.Context, service *auth.Service, logger *slog.Logger) {
	clearAll := func() {
		if err := service.ClearExpired(ctx); err != nil && ctx.Err() == nil {
			logger.Warn("cannot clear expired sessions, links and tokens", "error", err)
		}
	}
	clearAll()
	every(ctx, clearInterval, clearAll)
}
