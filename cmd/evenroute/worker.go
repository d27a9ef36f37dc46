package main

import (
	"context"

	"github.com/spf13/cobra"

	"evenroute/internal/jobs"
	"evenroute/internal/problem"
)

// defaultWorkers gives a plan all the cores, since plans that run at once divide them.
const defaultWorkers = 1

func workerCommand() *cobra.Command {
	var settings appSettings
	var workers int
	var drafts retention
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Run queued plans, without serving pages",
		Long:  "Run queued plans, without serving pages. Any number of workers may share one database.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if workers < 1 {
				return problem.Invalidf("--workers must be at least 1")
			}
			return unlessStopped(cmd.Context(), settings.withApp(cmd, func(ctx context.Context, a app) error {
				a.logger.Info("waiting for plans", "workers", workers)
				defer drafts.start(ctx, a)()
				return a.work(ctx, workers)
			}))
		},
	}
	flags := settings.flags()
	flags.IntVar(&workers, "workers", defaultWorkers, "plans to run at once")
	drafts.addFlag(flags)
	settings.outside.addRouterFlags(flags)
	settings.outside.addGeocoderFlags(flags)
	addSettings(cmd, flags)
	return cmd
}

// work runs queued plans until ctx ends.
func (a app) work(ctx context.Context, workers int) error {
	worker, err := jobs.NewWorker(a.store.Pool, a.planning, jobs.Config{Workers: workers, Logger: a.logger})
	if err != nil {
		return err
	}
	return worker.Run(ctx)
}
