package ui

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/due"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type scheduleFormView struct {
	planSubject
	Form scheduleForm
}

type scheduleForm struct {
	Time      string            `form:"time"`
	Zone      string            `form:"time_zone"`
	Weekdays  []string          `form:"weekday"`
	NextDay   bool              `form:"next_day"`
	Publish   bool              `form:"publish"`
	Measure   problem.Measure   `form:"measure"`
	Objective problem.Objective `form:"objective"`
	AllowIdle bool              `form:"allow_idle"`
	Seconds   string            `form:"seconds"`
	TravelFields
	StableFields
}

var scheduleFormPage = newPage[scheduleFormView]("schedule_form")

// Week lists the choices for Weekdays.
func (scheduleForm) Week() []string { return due.Week.Names() }

// RunsOn reports whether a weekday is ticked.
func (f scheduleForm) RunsOn(day string) bool { return slices.Contains(f.Weekdays, day) }

func toScheduleForm(in planning.ScheduleInput) scheduleForm {
	s := in.Settings
	form := scheduleForm{
		Time: in.Time, Zone: in.Zone, Weekdays: in.Weekdays, NextDay: in.NextDay, Publish: in.Publish,
		TravelFields: toTravelFields(s), Measure: s.Measure, Objective: s.Objective, AllowIdle: s.AllowIdle,
		Seconds: formatNumber(s.TimeLimit.Seconds()), StableFields: StableFields{Stable: s.Stable, Fair: s.Fair},
	}
	if s.Stable {
		form.Tolerance = formatNumber(s.TolerancePercent())
	}
	return form
}

func (f scheduleForm) input() (planning.ScheduleInput, error) {
	in := planning.DefaultSchedule()
	in.Timing = planning.Timing{Time: f.Time, Zone: f.Zone, Weekdays: append([]string{}, f.Weekdays...)} // No day is not the same as nil.
	in.NextDay, in.Publish = f.NextDay, f.Publish
	s := &in.Settings
	s.Measure, s.Objective, s.AllowIdle = f.Measure, f.Objective, f.AllowIdle
	f.chooseTravel(s)
	var err error
	s.TimeLimit, err = SearchFields{Seconds: f.Seconds}.timeLimit()
	err = cmp.Or(err, f.apply(s))
	return in, err
}

func (h handler) newSchedule(c echo.Context) error {
	subject, err := load(c, h.loadPlanSubject)
	if err != nil {
		return err
	}
	in := planning.DefaultSchedule()
	in.Timing = planning.Timing{Time: "04:00", Weekdays: due.Week.Names()}
	subject.defaultTravel().chooseTravel(&in.Settings)
	return serveScheduleForm(c, scheduleFormView{subject, toScheduleForm(in)}, subject.Fleet.ID, h.Planning.CreateSchedule)
}

func (h handler) editSchedule(c echo.Context) error {
	schedule, err := load(c, h.Planning.Schedule)
	if err != nil {
		return err
	}
	subject, err := h.loadPlanSubject(c.Request().Context(), schedule.FleetID)
	if err != nil {
		return err
	}
	save := func(ctx context.Context, id int64, in planning.ScheduleInput, now time.Time) (planning.Schedule, error) {
		in.Paused = schedule.Paused // It has buttons of its own.
		return h.Planning.UpdateSchedule(ctx, id, in, now)
	}
	return serveScheduleForm(c, scheduleFormView{subject, toScheduleForm(schedule.ScheduleInput)}, schedule.ID, save)
}

// saveSchedule takes the id of a fleet to create a schedule, or of a schedule to change it.
type saveSchedule func(context.Context, int64, planning.ScheduleInput, time.Time) (planning.Schedule, error)

func serveScheduleForm(c echo.Context, view scheduleFormView, id int64, save saveSchedule) error {
	return serveForm(c, scheduleFormPage, &view, &view.Form, func(ctx context.Context) error {
		in, err := view.Form.input()
		if err != nil {
			return err
		}
		schedule, err := save(ctx, id, in, time.Now())
		if err != nil {
			return err
		}
		return finish(c, schedulePath(schedule.ID), "Saved.")
	})
}
