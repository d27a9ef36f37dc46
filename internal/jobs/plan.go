package jobs

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"golang.org/x/sync/semaphore"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/solver/parallel"
)

const (
	// timeoutMargin is a job's time beyond its search, to load the largest problem and store its result.
	timeoutMargin = 10 * time.Minute
	// settleTimeout bounds the last write of a job that did not finish.
	settleTimeout = 5 * time.Second
	// loneGeneration is the first that runs alone in its worker, so that a plan
	// which kills its workers does not use up the losses of the plans beside it.
	loneGeneration = 3
	// wholeWorker is more than any number of plans that run at once.
	wholeWorker = math.MaxInt32
)

// solverError is a failure that another attempt would only repeat.
type solverError struct{ error }

// errNoRoom means that a job's time ran out while it waited for other plans to end.
var errNoRoom = errors.New("the worker had no room for the plan")

type planWorker struct {
	river.WorkerDefaults[planArgs]
	planning *planning.Service
	config   Config
	// room is shared by the plans that run, or held whole by one that runs alone.
	room *semaphore.Weighted
}

func newPlanWorker(service *planning.Service, config Config) *planWorker {
	return &planWorker{planning: service, config: config, room: semaphore.NewWeighted(wholeWorker)}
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
	case errors.Is(ctx.Err(), context.Canceled):
		// The worker is stopping, or the plan gives way. The job goes back without counting the attempt.
		err = ctx.Err()
	case errors.Is(err, errNoRoom):
		return river.JobSnooze(0)
	case unsolved || errors.Is(err, problem.ErrInvalid):
		reason = err.Error()
	case job.Attempt < job.MaxAttempts:
		w.config.Logger.Warn("a plan will be tried again", "plan", run.PlanID, "error", err)
	case ctx.Err() != nil:
		reason = "the run went far past its time limit"
	default:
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

// attempt solves a plan under a heartbeat, and stores the result in the transaction that completes the job.
// A panic gives a solverError.
func (w *planWorker) attempt(ctx context.Context, job *river.Job[planArgs]) (err error) {
	run := planning.Run(job.Args)
	logger := w.config.Logger.With("plan", run.PlanID)
	defer func() {
		if cause := recover(); cause != nil {
			p := parallel.Recovered(cause)
			logger.Error("the solver panicked", "panic", p.Cause, "stack", string(p.Stack))
			err = solverError{fmt.Errorf("the solver broke down: %v", p.Cause)}
		}
	}()
	beating, stop := accompany(ctx, logger, chore{w.config.heartbeat, "missed a heartbeat", func(ctx context.Context) error {
		return w.planning.BeatRun(ctx, run)
	}})
	defer stop()

	share := int64(1)
	if run.Generation >= loneGeneration {
		share = wholeWorker
	}
	if w.room.Acquire(beating, share) != nil {
		return errors.Join(errNoRoom, context.Cause(beating))
	}
	defer w.room.Release(share)

	result, err := w.search(beating, run)
	if beating.Err() != nil {
		return context.Cause(beating)
	} else if err != nil {
		return err
	}
	// Not under beating, which ends as soon as a heartbeat finds the plan done.
	err = outlastOutage(ctx, logger, func() error {
		return w.planning.FinishRun(ctx, run, result, func(tx pgx.Tx) error {
			_, err := river.JobCompleteTx[*riverpgxv5.Driver](ctx, tx, job)
			return err
		})
	})
	if err == nil {
		logger.Info("plan done", "max", result.Max, "total", result.Total)
	}
	return err
}

// search starts a run, solves its problem, and reports what it finds.
// A search that a user stopped gives its best. One that was cut short otherwise gives no result.
func (w *planWorker) search(ctx context.Context, run planning.Run) (solver.Result, error) {
	logger := w.config.Logger.With("plan", run.PlanID)
	var (
		options    solver.Options
		checkpoint solver.Result
		p          *problem.Problem
	)
	err := outlastOutage(ctx, logger, func() (err error) {
		if options, err = w.planning.StartRun(ctx, run); err != nil {
			return err
		}
		if checkpoint, err = w.planning.RunCheckpoint(ctx, run); err != nil {
			return err
		}
		p, err = w.planning.RunProblem(ctx, run)
		return err
	})
	if err != nil {
		return solver.Result{}, err
	}
	options.Threads = w.config.threadsPerPlan()
	var progress progress
	progress.follow(&options)

	searching, finish := context.WithCancel(ctx)
	defer finish()
	watch := chore{watchInterval, "cannot learn whether a plan was stopped", func(ctx context.Context) error {
		stopped, err := w.planning.IsRunStopped(ctx, run)
		if stopped && progress.found() {
			finish()
		}
		return err
	}}
	report := chore{watchInterval, "cannot report a plan's progress", func(ctx context.Context) (err error) {
		if best, ok := progress.take(time.Now()); ok {
			if err = w.planning.ReportRun(ctx, run, best.After(checkpoint)); err != nil {
				progress.putBack()
			}
		}
		return err
	}}
	searching, stop := accompany(searching, logger, watch, report)
	defer stop()

	result, err := w.config.solve(searching, p, options)
	if cause := context.Cause(searching); errors.Is(cause, planning.ErrSuperseded) {
		return solver.Result{}, cause
	} else if err != nil {
		return solver.Result{}, solverError{err}
	}
	return result.After(checkpoint), nil
}
