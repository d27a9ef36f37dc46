package main

import (
	"context"
	"sync"

	"github.com/spf13/pflag"

	"evenroute/internal/jobs"
)

// retention is the setting that serve and worker share.
type retention struct{ days uint16 }

func (r *retention) addFlag(flags *pflag.FlagSet) {
	flags.Uint16Var(&r.days, "keep-drafts", 0, "`days` to keep plans that were never published (default: for ever)")
}

// start prunes old drafts in the background, until stop is called.
func (r *retention) start(ctx context.Context, a app) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { jobs.PruneDrafts(ctx, a.planning, int(r.days), a.logger) })
	return func() {
		cancel()
		running.Wait()
	}
}
