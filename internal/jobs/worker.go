package jobs

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	heartbeatInterval = 2 * time.Second
	// silenceLimit trades a quick recovery against giving up a worker that is merely slow.
	silenceLimit = 15 * time.Second
	// stopGrace lets a plan that is about to end do so before a stop puts it back.
	stopGrace = time.Second
)

// Config steers a [Worker].
type Config struct {
	// Workers is how many plans run at once, by default 1. They share the cores.
	Workers int
	// Logger defaults to [slog.Default].
	Logger *slog.Logger

	// Tests set these to hasten recovery and to make the solver or a task fail.
	heartbeat time.Duration
	solve     func(context.Context, *problem.Problem, solver.Options) (solver.Result, error)
	runTask   func(context.Context, planning.Task) error
}

// Worker runs schedules, plans and tasks, and recovers those of workers that died.
type Worker struct {
	client   *river.Client[pgx.Tx]
	planning *planning.Service
	config   Config
}

// NewWorker returns a worker for the queue in pool's database.
func NewWorker(pool *pgxpool.Pool, service *planning.Service, config Config) (*Worker, error) {
	config.Workers = cmp.Or(config.Workers, 1)
	config.Logger = cmp.Or(config.Logger, slog.Default())
	config.heartbeat = cmp.Or(config.heartbeat, heartbeatInterval)
	if config.solve == nil {
		config.solve = solver.Solve
	}
	if config.runTask == nil {
		config.runTask = service.RunTask
	}
	queues := map[string]river.QueueConfig{planQueue: {MaxWorkers: config.Workers}}
	for _, kind := range service.TaskKinds() {
		queues[string(kind)] = river.QueueConfig{MaxWorkers: taskWorkers}
	}
	workers := river.NewWorkers()
	river.AddWorker(workers, &taskWorker{config: config})
	river.AddWorker(workers, &planWorker{planning: service, config: config})
	client, err := river.NewClient(riverpgxv5.New(pool), &river.Config{
		Logger:          slog.New(warningsOnly{config.Logger.Handler()}),
		Queues:          queues,
		SoftStopTimeout: stopGrace,
		Workers:         workers,
	})
	if err != nil {
		return nil, fmt.Errorf("set up the worker: %w", err)
	}
	return &Worker{client: client, planning: service, config: config}, nil
}

// Run works until ctx ends. It then puts unfinished plans back in the queue, and returns nil.
func (w *Worker) Run(ctx context.Context) error {
	if err := w.client.Start(ctx); err != nil && ctx.Err() == nil {
		return fmt.Errorf("start the worker: %w", err)
	}
	var chores sync.WaitGroup
	defer chores.Wait()
	chores.Go(func() { w.deliverWebhooks(ctx) })
	chores.Go(func() {
		every(ctx, w.config.heartbeat, func() {
			if err := w.planning.TickSchedules(ctx, time.Now()); err != nil && ctx.Err() == nil {
				w.config.Logger.Warn("cannot run the schedules", "error", err)
			}
		})
	})
	every(ctx, w.config.heartbeat, func() {
		if err := w.sweep(ctx); err != nil && ctx.Err() == nil {
			w.config.Logger.Warn("cannot look for lost plans", "error", err)
		}
	})
	return w.client.Stop(context.WithoutCancel(ctx))
}

// every calls fn after each interval, until ctx ends.
func every(ctx context.Context, interval time.Duration, fn func()) {
	for tick := time.Tick(interval); ; {
		select {
		case <-ctx.Done():
			return
		case <-tick:
			fn()
		}
	}
}

// warningsOnly keeps River's routine messages out of the log.
type warningsOnly struct{ slog.Handler }

func (h warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && h.Handler.Enabled(ctx, level)
}
