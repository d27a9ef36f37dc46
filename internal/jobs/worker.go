package jobs

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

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
	// geocodingInterval is how soon stops are asked for again after the geocoder was down.
	geocodingInterval = 10 * time.Minute
)

// Config steers a [Worker].
type Config struct {
	// Workers is how many plans run at once, by default 1. They divide the Threads.
	Workers int
	// Threads is how many threads search at once, by default one for each core.
	Threads int
	// Logger defaults to [slog.Default].
	Logger *slog.Logger
	// Metrics, unless nil, gets the worker's own.
	Metrics prometheus.Registerer

	// Tests set these to hasten recovery and to make the solver or a task fail.
	heartbeat time.Duration
	solve     func(context.Context, *problem.Problem, solver.Options) (solver.Result, error)
	runTask   func(context.Context, planning.Task) error
}

// threadsPerPlan is a plan's equal share of the threads, and at least one.
func (c Config) threadsPerPlan() int {
	return min(max(1, c.Threads/c.Workers), solver.MaxThreads)
}

// Worker runs schedules, plans and tasks, and recovers those of workers that died.
type Worker struct {
	client   *river.Client[pgx.Tx]
	planning *planning.Service
	sweeper  *sweeper
	config   Config
}

// NewWorker returns a worker for the queue in pool's database.
func NewWorker(pool *pgxpool.Pool, service *planning.Service, config Config) (*Worker, error) {
	config.Workers = cmp.Or(config.Workers, 1)
	config.Threads = cmp.Or(config.Threads, runtime.GOMAXPROCS(0))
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
	river.AddWorker(workers, newTaskWorker(pool, config))
	river.AddWorker(workers, newPlanWorker(service, config))
	client, err := river.NewClient(riverpgxv5.New(pool), &river.Config{
		Logger:          slog.New(warningsOnly{config.Logger.Handler()}),
		Middleware:      []rivertype.Middleware{&turns{pool: pool, planning: service, config: config, metrics: newTurnMetrics(config)}},
		Queues:          queues,
		SoftStopTimeout: stopGrace,
		Workers:         workers,
	})
	if err != nil {
		return nil, fmt.Errorf("set up the worker: %w", err)
	}
	return &Worker{client: client, planning: service, sweeper: newSweeper(pool, client, service, config), config: config}, nil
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
		w.repeat(ctx, w.config.heartbeat, "cannot run the schedules", func(ctx context.Context) error {
			return w.planning.TickSchedules(ctx, time.Now())
		})
	})
	chores.Go(func() {
		w.repeat(ctx, geocodingInterval, "cannot look for stops to locate", w.planning.ResumeGeocoding)
	})
	w.repeat(ctx, w.config.heartbeat, "cannot look for lost jobs", w.sweeper.sweep)
	return w.client.Stop(context.WithoutCancel(ctx))
}

// repeat does a chore now and after each interval, until ctx ends, and logs its failures.
func (w *Worker) repeat(ctx context.Context, interval time.Duration, warning string, chore func(context.Context) error) {
	attempt := func() {
		if err := chore(ctx); err != nil && ctx.Err() == nil {
			w.config.Logger.Warn(warning, "error", err)
		}
	}
	attempt()
	every(ctx, interval, attempt)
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
