package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	// timeoutMargin is a job's time beyond its search, to load the largest problem and store its result.
	timeoutMargin = 10 * time.Minute
	// settleTimeout bounds the last write of a job that did not finish.
	settleTimeout = 5 * time.Second
)

// solverError is a failure that another attempt would only repeat.
type solverError struct{ error }

type planWorker struct {
	river.WorkerDefaults[planArgs]
	planning *planning.Service
	config   Config
}

func (w *planWorker) Timeout(job *river.Job[planArgs]) time.Duration {
	return job.Args.TimeLimit + timeoutMargin
}

// Work leaves the plan done, failed with a reason, or queued for another attempt.
func (w *planWorker) Work(ctx context.Context, job *river.Job[planArgs]) error {
	run := planning.Run(job.Args)
	err := w.attempt(ctx, job)
	if err == nil || errors.Is(err, planning.ErrSuperseded) {
		return nil
	}
	settle, cancel := context.WithTimeout(context.WithoutCancel(ctx), settleTimeout)
	defer cancel()

	var reason string
	switch _, unsolved := errors.AsType[solverError](err); {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		reason = "the run went far past its time limit"
	case ctx.Err() != nil:
		// The worker is stopping. River puts the job back without counting the attempt.
		err = ctx.Err()
	case unsolved || errors.Is(err, problem.ErrInvalid):
		reason = err.Error()
	case job.Attempt >= job.MaxAttempts:
		reason = "the database kept refusing the run; the worker's log has the cause"
	}
	if reason == "" {
		if err := w.planning.ReleaseRun(settle, run); err != nil && !errors.Is(err, planning.ErrSuperseded) {
			w.config.Logger.Warn("cannot mark a plan as queued", "plan", run.PlanID, "error", err)
		}
		return err
	}
	w.config.Logger.Error("plan failed", "plan", run.PlanID, "error", err)
	if err := w.planning.FailRun(settle, run, reason); err != nil && !errors.Is(err, planning.ErrSuperseded) {
		return err
	}
	return river.JobCancel(err)
}

// attempt solves a plan, and stores the result in the transaction that completes the job.
func (w *planWorker) attempt(ctx context.Context, job *river.Job[planArgs]) error {
	run := planning.Run(job.Args)
	options, err := w.planning.StartRun(ctx, run)
	if err != nil {
		return err
	}
	options.Threads = min(max(1, runtime.GOMAXPROCS(0)/w.config.Workers), solver.MaxThreads)
	result, err := w.search(ctx, run, options)
	if err != nil {
		return err
	}
	err = w.planning.FinishRun(ctx, run, result, func(tx pgx.Tx) error {
		_, err := river.JobCompleteTx[*riverpgxv5.Driver](ctx, tx, job)
		return err
	})
	if err == nil {
		w.config.Logger.Info("plan done", "plan", run.PlanID, "max", result.Max, "total", result.Total)
	}
	return err
}

// search loads and solves the problem under a heartbeat, and reports what it finds.
// A search that a user stopped gives its best. One that was cut short otherwise gives no result.
func (w *planWorker) search(ctx context.Context, run planning.Run, options solver.Options) (solver.Result, error) {
	var chores sync.WaitGroup
	defer chores.Wait()
	ctx, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	searching, stop := context.WithCancel(ctx)
	defer stop()
	repeat := func(interval time.Duration, warning string, chore func() error) {
		chores.Go(func() {
			every(ctx, interval, func() {
				if err := chore(); errors.Is(err, planning.ErrSuperseded) {
					abandon(err)
				} else if err != nil && ctx.Err() == nil {
					w.config.Logger.Warn(warning, "plan", run.PlanID, "error", err)
				}
			})
		})
	}

	var progress progress
	progress.follow(&options)
	repeat(w.config.heartbeat, "missed a heartbeat", func() error { return w.planning.BeatRun(ctx, run) })
	repeat(watchInterval, "cannot learn whether a plan was stopped", func() error {
		stopped, err := w.planning.IsRunStopped(ctx, run)
		if stopped && progress.found() {
			stop()
		}
		return err
	})
	repeat(watchInterval, "cannot report a plan's progress", func() (err error) {
		if best, ok := progress.take(time.Now()); ok {
			if err = w.planning.ReportRun(ctx, run, best); err != nil {
				progress.putBack()
			}
		}
		return err
	})

	var result solver.Result
	p, err := w.planning.RunProblem(ctx, run)
	if err == nil {
		result, err = w.solve(searching, p, options)
	}
	if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return result, err
}

// solve turns the solver's errors and panics into a solverError.
func (w *planWorker) solve(ctx context.Context, p *problem.Problem, options solver.Options) (result solver.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			w.config.Logger.Error("the solver panicked", "panic", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("the solver broke down: %v", cause)
		}
		if err != nil {
			err = solverError{err}
		}
	}()
	return w.config.solve(ctx, p, options)
}
