package planning

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// ScheduleInput is what a user sets of a [Schedule].
type ScheduleInput struct {
	Timing
	// NextDay plans the day after the run, and not that of the run.
	NextDay bool
	// Publish publishes the result, unless a person's plan is in the way.
	Publish bool
	// Paused stops the regular runs. Those that would have been are not made up for.
	Paused bool
	// Settings are saved but for the date, the salesmen, the algorithm and the seed.
	Settings Settings
}

// Schedule replans a fleet at a local time.
type Schedule struct {
	ID, FleetID int64
	ScheduleInput
	// NextRun is in the schedule's zone. It lies in the past while no worker runs, and means nothing while Paused.
	NextRun time.Time
}

// LackingShifts returns those of fleet's salesmen who would fail a run, since it balances shares of a shift that they lack.
func (s Schedule) LackingShifts(fleet Fleet) []Salesman {
	if s.Settings.Measure != problem.Share {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(fleet.Salesmen), func(m Salesman) bool { return m.Terms != nil && m.Terms.HasShiftToShare() })
}

// DefaultSchedule has all that a user need not name.
func DefaultSchedule() ScheduleInput {
	return ScheduleInput{Settings: Settings{TimeLimit: solver.DefaultTimeLimit, Stable: true, Tolerance: solver.DefaultTolerance}}
}

// CreateSchedule adds a schedule, whose first run is the first after now.
func (s *Service) CreateSchedule(ctx context.Context, fleetID int64, in ScheduleInput, now time.Time) (Schedule, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Schedule, error) {
		depot, err := tx.ShareDepotOfFleet(ctx, fleetID)
		if err != nil {
			return Schedule{}, found(err, "fleet", fleetID)
		}
		cal, err := in.settle()
		if err != nil {
			return Schedule{}, err
		}
		if err := s.checkScheduleTravel(ctx, tx, depot, in.Settings); err != nil {
			return Schedule{}, err
		}
		date, set := cal.upcoming(now), in.Settings
		row, err := tx.CreateSchedule(ctx, db.CreateScheduleParams{
			FleetID: fleetID, LocalTime: in.Time, TimeZone: in.Zone, Weekdays: in.Weekdays, NextDay: in.NextDay, Publish: in.Publish,
			MatrixID: set.MatrixID, Measure: string(set.Measure), Objective: string(set.Objective), AllowIdle: set.AllowIdle,
			TimeLimitSeconds: set.TimeLimit.Seconds(), Stable: set.Stable, Tolerance: set.Tolerance, Fair: set.Fair,
			Roads: set.Roads, AllowEstimates: set.AllowEstimates, NextDate: date, NextRunAt: cal.moment(date), Paused: in.Paused,
		})
		if err != nil {
			return Schedule{}, err
		}
		summary := wordChanges(strings.Join(in.Weekdays, ", ")+" in "+in.Zone, switched("paused", false, in.Paused))
		return toSchedule(row), recordSchedule(ctx, tx, audit.Created, toSchedule(row), summary)
	})
}

// UpdateSchedule changes a schedule. A new timing, or the end of a pause, counts from now, and gives no date a second run.
func (s *Service) UpdateSchedule(ctx context.Context, id int64, in ScheduleInput, now time.Time) (Schedule, error) {
	return transact(ctx, s.store, func(tx store.Tx) (Schedule, error) {
		old, depot, err := lockedSchedule(ctx, tx, id)
		if err != nil {
			return Schedule{}, err
		}
		cal, err := in.settle()
		if err != nil {
			return Schedule{}, err
		}
		// A schedule whose matrix or router is gone is just the one that needs pausing.
		if !in.Paused || in.Settings.MatrixID != old.MatrixID || in.Settings.Roads != old.Roads {
			if err := s.checkScheduleTravel(ctx, tx, depot, in.Settings); err != nil {
				return Schedule{}, err
			}
		}
		date, set := old.NextDate, in.Settings
		if old.Paused || in.Time != old.LocalTime || in.Zone != old.TimeZone || !slices.Equal(in.Weekdays, old.Weekdays) {
			if date, err = firstDateWithoutRun(ctx, tx, id, cal, cal.upcoming(now)); err != nil {
				return Schedule{}, err
			}
		}
		row, err := tx.UpdateSchedule(ctx, db.UpdateScheduleParams{
			ID: id, LocalTime: in.Time, TimeZone: in.Zone, Weekdays: in.Weekdays, NextDay: in.NextDay, Publish: in.Publish,
			MatrixID: set.MatrixID, Measure: string(set.Measure), Objective: string(set.Objective), AllowIdle: set.AllowIdle,
			TimeLimitSeconds: set.TimeLimit.Seconds(), Stable: set.Stable, Tolerance: set.Tolerance, Fair: set.Fair,
			Roads: set.Roads, AllowEstimates: set.AllowEstimates, NextDate: date, NextRunAt: cal.moment(date), Paused: in.Paused,
		})
		if err != nil {
			return Schedule{}, err
		}
		schedule := toSchedule(row)
		return schedule, recordSchedule(ctx, tx, audit.Edited, schedule, wordScheduleEdit(toSchedule(old).ScheduleInput, schedule.ScheduleInput))
	})
}

// Schedule returns one schedule.
func (s *Service) Schedule(ctx context.Context, id int64) (Schedule, error) {
	row, err := s.store.GetSchedule(ctx, id)
	return toSchedule(row), found(err, "schedule", id)
}

// Schedules lists all schedules, oldest first.
func (s *Service) Schedules(ctx context.Context) ([]Schedule, error) {
	page, err := s.SchedulePage(ctx, Paging{Whole: true})
	return page.Items, err
}

// SchedulePage is a page of [Service.Schedules].
func (s *Service) SchedulePage(ctx context.Context, paging Paging) (Page[Schedule], error) {
	rows, err := s.store.ListSchedulePage(ctx, db.ListSchedulePageParams{After: paging.After, RowLimit: paging.rowLimit()})
	return newPage(convert(rows, toSchedule), paging, func(s Schedule) int64 { return s.ID }), err
}

// DeleteSchedule removes a schedule with its runs. Their plans stay.
func (s *Service) DeleteSchedule(ctx context.Context, id int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		row, _, err := lockedSchedule(ctx, tx, id)
		if err != nil {
			return err
		}
		if err := tx.DeleteSchedule(ctx, id); err != nil {
			return err
		}
		return recordSchedule(ctx, tx, audit.Removed, toSchedule(row), "")
	})
}

// settle checks the input, and puts it in its stored form.
func (in *ScheduleInput) settle() (calendar, error) {
	cal, timingErr := in.calendar()
	_, measureErr := problem.ParseMeasure(string(in.Settings.Measure))
	_, objectiveErr := problem.ParseObjective(string(in.Settings.Objective))
	if err := cmp.Or(timingErr, measureErr, objectiveErr, solver.CheckTolerance(in.Settings.Tolerance), in.Settings.settle()); err != nil {
		return cal, err
	}
	in.Timing = cal.timing()
	return cal, nil
}

// checkScheduleTravel refuses roads or a matrix that a depot's runs could not use.
func (s *Service) checkScheduleTravel(ctx context.Context, tx store.Tx, depot db.Depot, settings Settings) error {
	if err := cmp.Or(s.checkRouter(settings), settings.checkRoads(depot)); err != nil || settings.MatrixID == 0 {
		return err
	}
	matrix, err := getMatrix(ctx, tx.Queries, settings.MatrixID)
	if err == nil && matrix.DepotID != depot.ID {
		err = problem.Invalidf("the matrix %q belongs to another depot than the fleet", matrix.Name)
	}
	return err
}

// lockedSchedule shares a schedule's depot, then locks the schedule, and returns both as they then are.
func lockedSchedule(ctx context.Context, tx store.Tx, id int64) (row db.Schedule, depot db.Depot, err error) {
	row, err = tx.GetSchedule(ctx, id)
	if err == nil {
		depot, err = tx.ShareDepotOfFleet(ctx, row.FleetID)
	}
	if err == nil {
		row, err = tx.LockSchedule(ctx, id)
	}
	return row, depot, found(err, "schedule", id)
}

// firstDateWithoutRun returns date, or the calendar's first one after it that has had no run.
func firstDateWithoutRun(ctx context.Context, tx store.Tx, id int64, cal calendar, date time.Time) (time.Time, error) {
	for ; ; date = cal.after(date) {
		if ran, err := tx.HasScheduleRun(ctx, db.HasScheduleRunParams{ScheduleID: id, LocalDate: date}); err != nil || !ran {
			return date, err
		}
	}
}

func toSchedule(row db.Schedule) Schedule {
	schedule := Schedule{ID: row.ID, FleetID: row.FleetID, NextRun: row.NextRunAt, ScheduleInput: ScheduleInput{
		Timing: Timing{row.LocalTime, row.TimeZone, row.Weekdays}, NextDay: row.NextDay, Publish: row.Publish, Paused: row.Paused,
		Settings: Settings{
			MatrixID: row.MatrixID, Measure: problem.Measure(row.Measure), Objective: problem.Objective(row.Objective),
			AllowIdle: row.AllowIdle, Seed: DefaultSeed, TimeLimit: toDuration(row.TimeLimitSeconds),
			Stable: row.Stable, Tolerance: row.Tolerance, Fair: row.Fair, Roads: row.Roads, AllowEstimates: row.AllowEstimates,
		},
	}}
	if zone, err := time.LoadLocation(row.TimeZone); err == nil {
		schedule.NextRun = schedule.NextRun.In(zone)
	}
	return schedule
}
