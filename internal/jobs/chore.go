package jobs

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/store"
)

const (
	// choreTimeout frees a chore from a connection that died without a word, before its silence counts.
	choreTimeout = 10 * time.Second
	// outageInterval is how often a job tries a database that is away.
	outageInterval = 500 * time.Millisecond
)

// chore is something that is done again and again beside a job.
type chore struct {
	interval time.Duration
	// warning is logged for the first of a row of failures.
	warning string
	do      func(context.Context) error
}

// accompany does chores until stop, which waits for them. The context that
// it returns ends then, or with [planning.ErrSuperseded] once a chore gives that.
func accompany(ctx context.Context, logger *slog.Logger, chores ...chore) (_ context.Context, stop func()) {
	var running sync.WaitGroup
	ctx, abandon := context.WithCancelCause(ctx)
	for _, c := range chores {
		running.Go(func() {
			failing := false
			every(ctx, c.interval, func() {
				bounded, cancel := context.WithTimeout(ctx, choreTimeout)
				defer cancel()
				err := c.do(bounded)
				if errors.Is(err, planning.ErrSuperseded) {
					abandon(err)
				} else if err != nil && !failing && ctx.Err() == nil {
					logger.Warn(c.warning, "error", err)
				}
				failing = err != nil
			})
		})
	}
	return ctx, func() {
		abandon(nil)
		running.Wait()
	}
}

// outlastOutage repeats a step for as long as it fails because the database is away, or until
// ctx ends. An outage thus costs a job neither an attempt nor the result that it holds.
func outlastOutage(ctx context.Context, logger *slog.Logger, step func() error) error {
	for first := true; ; first = false {
		err := step()
		if !store.IsOutage(err) || ctx.Err() != nil {
			return err
		}
		if first {
			logger.Warn("waiting for the database", "error", err)
		}
		select {
		case <-ctx.Done():
			return err
		case <-time.After(outageInterval):
		}
	}
}
