package planning

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// maxLosses is how many workers a plan or a task may lose, and still be tried again.
const maxLosses = 3

// ErrSuperseded means that a run may no longer write to its plan, which has
// ended, been removed, or gone to a later generation.
var ErrSuperseded = errors.New("the run is superseded")

// Run is one generation's turn at a plan. Every write checks the generation, so
// a worker that was given up for dead cannot overwrite its successor.
type Run struct {
	PlanID     int64
	Generation int32
	TimeLimit  time.Duration
}

// StartRun marks a plan as running, and returns how to solve it. CSA+ starts from
// the routes of the plan that is improved, or resumes from an earlier run's checkpoint.
func (s *Service) StartRun(ctx context.Context, run Run) (solver.Options, error) {
	row, err := s.store.StartRun(ctx, db.StartRunParams{ID: run.PlanID, Generation: run.Generation})
	if store.IsNoRows(err) {
		err = ErrSuperseded
	}
	settings := toPlan(row).Settings
	options := solver.Options{Algorithm: settings.Algorithm, TimeLimit: settings.TimeLimit, Seed: settings.Seed}
	if err != nil || options.Algorithm != solver.CSAPlus {
		return options, err
	}
	err = s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		options.Previous, err = solverPrevious(ctx, tx.Queries, row)
		return err
	})
	if err != nil {
		return options, err
	}
	checkpoint, err := s.RunCheckpoint(ctx, run)
	return options.Resume(checkpoint), err
}

// RunCheckpoint returns the best that was last reported for a run's plan, or the zero result.
func (s *Service) RunCheckpoint(ctx context.Context, run Run) (solver.Result, error) {
	best, err := loadBest(ctx, s.store.Queries, run.PlanID)
	if store.IsNoRows(err) {
		err = nil
	}
	return best, err
}

// RunProblem returns the problem in a plan's snapshot.
func (s *Service) RunProblem(ctx context.Context, run Run) (*problem.Problem, error) {
	var spec problem.Spec
	err := s.store.InReadTx(ctx, func(tx store.Tx) error {
		plan, err := tx.GetPlan(ctx, run.PlanID)
		if err == nil {
			spec, err = loadSpec(ctx, tx, plan)
		}
		return err
	})
	if store.IsNoRows(err) {
		return nil, ErrSuperseded
	}
	if err != nil {
		return nil, err
	}
	return problem.New(spec)
}

// BeatRun records that the run's worker is alive.
func (s *Service) BeatRun(ctx context.Context, run Run) error {
	return current(s.store.BeatRun(ctx, db.BeatRunParams{ID: run.PlanID, Generation: run.Generation}))
}

// IsRunStopped reports whether a run has been asked to finish with what it has.
func (s *Service) IsRunStopped(ctx context.Context, run Run) (bool, error) {
	stopped, err := s.store.IsRunStopped(ctx, db.IsRunStoppedParams{ID: run.PlanID, Generation: run.Generation})
	if store.IsNoRows(err) {
		err = ErrSuperseded
	}
	return stopped, err
}

// ReportRun stores a run's best so far: for those who watch its plan, and as the checkpoint of a later run.
func (s *Service) ReportRun(ctx context.Context, run Run, best solver.Result) error {
	data, err := json.Marshal(best)
	if err != nil {
		return err
	}
	return current(s.store.ReportRun(ctx, db.ReportRunParams{ID: run.PlanID, Generation: run.Generation, Best: data}))
}

// ReleaseRun marks a plan as queued again, for a job that will be tried again.
func (s *Service) ReleaseRun(ctx context.Context, run Run) error {
	return current(s.store.ReleaseRun(ctx, db.ReleaseRunParams{ID: run.PlanID, Generation: run.Generation}))
}

// FailRun ends a plan with a reason for its users.
func (s *Service) FailRun(ctx context.Context, run Run, reason string) error {
	return s.store.InTx(ctx, func(tx store.Tx) error { return failRun(ctx, tx, run, reason) })
}

// FinishRun stores a result, and calls complete in the same transaction.
func (s *Service) FinishRun(ctx context.Context, run Run, result solver.Result, complete func(pgx.Tx) error) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		if err := s.finishRun(ctx, tx, run, result); err != nil {
			return err
		}
		return complete(tx.Conn)
	})
}

func (s *Service) finishRun(ctx context.Context, tx store.Tx, run Run, result solver.Result) error {
	params := db.FinishRunParams{
		ID: run.PlanID, Generation: run.Generation,
		MaxLength: &result.Max, TotalLength: &result.Total, LowerBound: &result.Bound.Value,
		Iterations: &result.Iterations, Seconds: new(result.Elapsed.Seconds()),
	}
	if result.Bound.Stop != 0 && result.Bound.Value > 0 {
		params.BoundLocation = new(int32(result.Bound.Stop))
	}
	if err := current(tx.FinishRun(ctx, params)); err != nil {
		return err
	}
	plan, err := tx.GetPlan(ctx, run.PlanID)
	if err == nil && plan.Fair {
		result.Routes, err = dealFairly(ctx, tx, plan, result.Routes)
	}
	if err != nil {
		return err
	}
	unassigned, err := explain(ctx, tx, plan, result.Plan)
	if err != nil {
		return err
	}
	if err := unassigned.addLeftOut(ctx, tx, plan); err != nil {
		return err
	}
	if err := saveRoutes(ctx, tx, run.PlanID, result.Routes, unassigned); err != nil {
		return err
	}
	if err := warnOfTime(ctx, tx, plan, result); err != nil {
		return err
	}
	if err := saveChangedHands(ctx, tx, plan); err != nil {
		return err
	}
	if err := saveHistory(ctx, tx, run.PlanID, result.History); err != nil {
		return err
	}
	if err := s.queueShapes(ctx, tx, plan); err != nil {
		return err
	}
	return tx.DropRunBest(ctx, run.PlanID)
}

// SilentRuns returns those of runs that are current, and have had no heartbeat for the given time.
func (s *Service) SilentRuns(ctx context.Context, runs []Run, silent time.Duration) ([]Run, error) {
	ids := convert(runs, func(run Run) int64 { return run.PlanID })
	rows, err := s.store.ListSilentRuns(ctx, db.ListSilentRunsParams{IDs: ids, SilentSeconds: silent.Seconds()})
	return slices.DeleteFunc(slices.Clone(runs), func(run Run) bool {
		return !slices.Contains(rows, db.ListSilentRunsRow{ID: run.PlanID, Generation: run.Generation})
	}), err
}

// RecoverRun takes a plan from a worker that has been silent for the given time, and
// queues its next generation, or fails it if too many workers were lost while they ran it.
// It reports whether it did either. Any number of processes may call it.
func (s *Service) RecoverRun(ctx context.Context, run Run, silent time.Duration) (bool, error) {
	return transact(ctx, s.store, func(tx store.Tx) (bool, error) {
		lost, err := tx.LockSilentRun(ctx, db.LockSilentRunParams{ID: run.PlanID, Generation: run.Generation, SilentSeconds: silent.Seconds()})
		switch {
		case store.IsNoRows(err):
			return false, nil
		case err != nil:
			return false, err
		case Status(lost.Status) == Running:
			lost.Losses++
		}
		if lost.Losses > maxLosses {
			reason := fmt.Sprintf("its worker was lost %d times in a row; the machine may lack the memory for this plan", lost.Losses)
			return true, failRun(ctx, tx, run, reason)
		}
		plan, err := tx.RequeuePlan(ctx, db.RequeuePlanParams{ID: run.PlanID, Losses: lost.Losses})
		if err != nil {
			return false, err
		}
		return true, s.queue.Enqueue(ctx, tx.Conn, toRun(plan))
	})
}

func failRun(ctx context.Context, tx store.Tx, run Run, reason string) error {
	if err := current(tx.FailRun(ctx, db.FailRunParams{ID: run.PlanID, Generation: run.Generation, Failure: safeText(reason)})); err != nil {
		return err
	}
	return tx.DropRunBest(ctx, run.PlanID)
}

// safeText drops from a message what Postgres takes in no text.
func safeText(message string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(message, "\x00", ""), "\uFFFD")
}

// current turns a run's update that changed no row into [ErrSuperseded].
func current(updated int64, err error) error {
	if err == nil && updated == 0 {
		return ErrSuperseded
	}
	return err
}

func toRun(plan db.Plan) Run {
	return Run{PlanID: plan.ID, Generation: plan.Generation, TimeLimit: toDuration(plan.TimeLimitSeconds)}
}
