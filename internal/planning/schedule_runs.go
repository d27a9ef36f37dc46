package planning

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// RunOutcome is what came of a [ScheduleRun].
type RunOutcome string

// The outcomes.
const (
	RunPlanning      RunOutcome = "planning"
	RunPublished     RunOutcome = "published"
	RunDraft         RunOutcome = "draft"
	RunNothingToPlan RunOutcome = "nothing_to_plan"
	RunMissed        RunOutcome = "missed"
	RunFailed        RunOutcome = "failed"
)

// ScheduleRun is one turn of a schedule.
type ScheduleRun struct {
	ID int64
	// LocalDate is the day of the run in the schedule's zone, and PlanDate the day that it plans.
	LocalDate, PlanDate time.Time
	// Manual is true of one that a user asked for.
	Manual  bool
	Outcome RunOutcome
	Reason  string
	// Unassigned counts the stops that its plan left on no route. Reason says so too.
	Unassigned int
	// PlanID is 0 if it made no plan, or that has been removed.
	PlanID    int64
	CreatedAt time.Time
}

// ScheduleRuns lists a schedule's runs, newest first.
func (s *Service) ScheduleRuns(ctx context.Context, id int64, paging Paging) (Page[ScheduleRun], error) {
	if _, err := s.Schedule(ctx, id); err != nil {
		return Page[ScheduleRun]{}, err
	}
	rows, err := s.store.ListScheduleRuns(ctx, db.ListScheduleRunsParams{
		ScheduleID: id, Before: cmp.Or(paging.After, math.MaxInt64), RowLimit: paging.rowLimit(),
	})
	return newPage(convert(rows, toScheduleRun), paging, func(run ScheduleRun) int64 { return run.ID }), err
}

// RunScheduleNow makes an extra run for the local date of now. The regular one still takes place.
func (s *Service) RunScheduleNow(ctx context.Context, id int64, now time.Time) (ScheduleRun, error) {
	return transactOnce(ctx, s.store, newScheduleRuns, func(tx store.Tx) (ScheduleRun, error) {
		row, _, err := lockedSchedule(ctx, tx, id)
		if err != nil {
			return ScheduleRun{}, err
		}
		schedule := toSchedule(row)
		cal, err := schedule.calendar()
		if err != nil {
			return ScheduleRun{}, err
		}
		today := cal.date(now)
		return s.runSchedule(ctx, tx, schedule, db.CreateScheduleRunParams{LocalDate: today, Manual: true}, today)
	})
}

// TickSchedules starts the runs that are due at now, and settles those whose plans have ended.
// Any number of processes may call it. One schedule's error does not hold up the others.
func (s *Service) TickSchedules(ctx context.Context, now time.Time) error {
	ids, err := s.store.ListDueSchedules(ctx, now)
	errs := []error{err}
	for _, id := range ids {
		err := s.store.InTx(ctx, func(tx store.Tx) error { return s.catchUp(ctx, tx, id, now) })
		if err != nil && !errors.Is(err, ErrNotFound) {
			errs = append(errs, fmt.Errorf("schedule %d: %w", id, err))
		}
	}
	ended, err := s.store.ListEndedScheduleRuns(ctx)
	for _, run := range ended {
		errs = append(errs, s.store.InTx(ctx, func(tx store.Tx) error { return settleScheduleRun(ctx, tx, run) }))
	}
	return errors.Join(append(errs, err)...)
}

// catchUp gives each date that is due its run. Runs, plans, jobs and the next date commit together.
func (s *Service) catchUp(ctx context.Context, tx store.Tx, id int64, now time.Time) error {
	row, _, err := lockedSchedule(ctx, tx, id)
	if err != nil || row.Paused {
		return err
	}
	schedule := toSchedule(row)
	cal, err := schedule.calendar()
	if err != nil {
		return err
	}
	if ctx, err = asSchedule(ctx, tx, schedule); err != nil {
		return err
	}
	date := row.NextDate
	for !cal.moment(date).After(now) {
		if _, err := s.runSchedule(ctx, tx, schedule, db.CreateScheduleRunParams{LocalDate: date}, cal.date(now)); err != nil {
			return err
		}
		if date, err = firstDateWithoutRun(ctx, tx, id, cal, cal.after(date)); err != nil {
			return err
		}
	}
	return tx.AdvanceSchedule(ctx, db.AdvanceScheduleParams{ID: id, NextDate: date, NextRunAt: cal.moment(date)})
}

// runSchedule fills in and records run, and queues its plan unless the day to plan is over.
func (s *Service) runSchedule(ctx context.Context, tx store.Tx, schedule Schedule, run db.CreateScheduleRunParams, today time.Time) (ScheduleRun, error) {
	run.ScheduleID, run.PlanDate = schedule.ID, run.LocalDate
	if schedule.NextDay {
		run.PlanDate = run.LocalDate.AddDate(0, 0, 1)
	}
	if run.PlanDate.Before(today) {
		run.Outcome, run.Reason = string(RunMissed), "no worker ran until the day was over"
	} else {
		schedule.Settings.Date = run.PlanDate
		if !run.Manual {
			schedule.Settings.priority = SchedulePriority
		}
		switch plan, err := s.createPlan(ctx, tx, schedule.FleetID, schedule.Settings); {
		case err == nil:
			run.Outcome, run.PlanID = string(RunPlanning), &plan.ID
		case errors.Is(err, ErrNothingToPlan):
			run.Outcome = string(RunNothingToPlan)
		case errors.Is(err, problem.ErrInvalid), errors.Is(err, ErrNotFound):
			run.Outcome, run.Reason = string(RunFailed), err.Error()
		default:
			return ScheduleRun{}, err
		}
	}
	row, err := tx.CreateScheduleRun(ctx, run)
	if err != nil {
		return ScheduleRun{}, err
	}
	return toScheduleRun(row), recordSchedule(ctx, tx, audit.Ran, schedule, wordRun(toScheduleRun(row)))
}

func toScheduleRun(row db.ScheduleRun) ScheduleRun {
	return ScheduleRun{
		ID: row.ID, LocalDate: row.LocalDate, PlanDate: row.PlanDate, Manual: row.Manual,
		Outcome: RunOutcome(row.Outcome), Reason: row.Reason, Unassigned: int(row.Unassigned),
		PlanID: orZero(row.PlanID), CreatedAt: row.CreatedAt,
	}
}
