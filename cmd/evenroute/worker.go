package main

import (
	"context"
	"net"
	"runtime"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"evenroute/internal/jobs"
	"evenroute/internal/problem"
	"evenroute/internal/server"
	"evenroute/internal/solver"
)

// defaultWorkers gives a plan all the threads, since plans that run at once divide them.
const defaultWorkers = 1

// cores is what the process may use. It respects a container's limit.
var cores = runtime.GOMAXPROCS(0)

// budget is how much of the machine goes to plans.
type budget struct{ workers, threads int }

func (b *budget) addFlags(flags *pflag.FlagSet, workersUsage string) {
	flags.IntVar(&b.workers, "workers", defaultWorkers, workersUsage)
	flags.IntVar(&b.threads, "threads", 0, "threads that the running plans divide (default: one for each core)")
}

func (b *budget) check() error {
	switch {
	case b.workers < 0:
		return problem.Invalidf("--workers cannot be negative")
	case b.threads < 0 || b.threads > solver.MaxThreads:
		return problem.Invalidf("--threads must be between 1 and %d", solver.MaxThreads)
	case b.threads == 0:
		b.threads = cores
	}
	return nil
}

// work runs queued plans until ctx ends.
func (b *budget) work(ctx context.Context, a app, metrics prometheus.Registerer) error {
	// Were searches to fill all of Go's processors, a request or a heartbeat would wait 10 ms or more at each
	// query for one of them to be preempted. With processors to spare the kernel decides, and wakes it at once.
	runtime.GOMAXPROCS(max(b.threads, b.workers) + cores)

	config := jobs.Config{Workers: b.workers, Threads: b.threads, Logger: a.logger, Metrics: metrics}
	worker, err := jobs.NewWorker(a.store.Pool, a.planning, config)
	if err != nil {
		return err
	}
	return worker.Run(ctx)
}

type workerSettings struct {
	appSettings
	budget        budget
	monitorListen string
	drafts        retention
}

func workerCommand() *cobra.Command {
	var s workerSettings
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Run queued plans, without serving pages",
		Long:  "Run queued plans, without serving pages. Any number of workers may share one database.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if s.budget.workers < 1 {
				return problem.Invalidf("--workers must be at least 1")
			}
			if err := s.budget.check(); err != nil {
				return err
			}
			var monitor net.Listener
			if s.monitorListen != "" {
				if monitor, err = listen("--monitor-listen", s.monitorListen); err != nil {
					return err
				}
				defer monitor.Close()
			}
			return s.untilStopped(cmd, func(ctx context.Context, a app) error { return s.work(ctx, a, monitor) })
		},
	}
	flags := s.flags()
	s.budget.addFlags(flags, "plans to run at once")
	flags.StringVar(&s.monitorListen, "monitor-listen", "", "`address` at which to serve /healthz, /readyz and /metrics (default: none)")
	s.drafts.addFlag(flags)
	s.outside.addRouterFlags(flags)
	s.outside.addGeocoderFlags(flags)
	addSettings(cmd, flags)
	return cmd
}

// work runs plans until ctx ends, and answers probes on monitor unless that is nil.
func (s *workerSettings) work(ctx context.Context, a app, monitor net.Listener) error {
	defer s.drafts.start(ctx, a)()
	group, ctx := errgroup.WithContext(ctx)
	deps := a.serverDeps(ctx)
	started := []any{"version", buildVersion(), "workers", s.budget.workers, "threads", s.budget.threads}
	if monitor != nil {
		started = append(started, "monitor", monitor.Addr().String())
		group.Go(func() error { return server.Serve(ctx, monitor, server.NewMonitor(deps), a.logger) })
	}
	a.logger.Info("waiting for plans", started...)
	group.Go(func() error { return s.budget.work(ctx, a, deps.Metrics) })
	return group.Wait()
}
