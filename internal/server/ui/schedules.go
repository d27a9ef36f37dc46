package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/due"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// fleetSchedule is a schedule with its fleet and a page of its runs.
type fleetSchedule struct {
	planning.Schedule
	Fleet planning.Fleet
	Runs  []planning.ScheduleRun
}

type schedulesView struct {
	// Schedules have only their last run.
	Schedules []fleetSchedule
	Fleets    []planning.Fleet
}

type scheduleView struct {
	fleetSchedule
	Pager pager
}

var (
	schedulesPage = newPage[schedulesView]("schedules")
	schedulePage  = newPage[scheduleView]("schedule")
)

func (h handler) mountSchedules(r router) {
	r.view("/schedules", h.listSchedules)
	r.form("/fleets/:id/schedule", h.newSchedule)
	r.view("/schedules/:id", h.showSchedule)
	r.form("/schedules/:id/edit", h.editSchedule)
	r.form("/schedules/:id/remove", h.removeSchedule)
	r.action("/schedules/:id/run", h.runSchedule)
	r.action("/schedules/:id/pause", h.pauseSchedule(true, "Paused."))
	r.action("/schedules/:id/resume", h.pauseSchedule(false, "Resumed."))
}

func schedulePath(id int64) string { return fmt.Sprint("/schedules/", id) }

// When words the timing.
func (s fleetSchedule) When() string {
	days := strings.Join(s.Weekdays, ", ")
	if slices.Equal(s.Weekdays, due.Week.Names()) {
		days = "Every day"
	}
	return fmt.Sprintf("%s at %s, %s", days, s.Time, s.Zone)
}

// Local words a moment on the schedule's clocks.
func (s fleetSchedule) Local(t time.Time) string {
	return t.In(s.NextRun.Location()).Format("Mon 2 Jan, 15:04 MST")
}

// Waiting names the runs that are under way, so that the page reloads when one ends.
func (s fleetSchedule) Waiting() string {
	var state strings.Builder
	for _, run := range s.Runs {
		if run.Outcome == planning.RunPlanning {
			fmt.Fprintf(&state, "%d ", run.ID)
		}
	}
	return state.String()
}

func (h handler) listSchedules(c echo.Context) error {
	ctx := c.Request().Context()
	schedules, err := h.Planning.Schedules(ctx)
	if err != nil {
		return err
	}
	var view schedulesView
	if view.Fleets, err = h.Planning.Fleets(ctx, 0); err != nil {
		return err
	}
	for _, fleet := range view.Fleets {
		for _, schedule := range schedules {
			if schedule.FleetID != fleet.ID {
				continue
			}
			last, err := h.Planning.ScheduleRuns(ctx, schedule.ID, planning.Paging{Limit: 1})
			if err != nil {
				return err
			}
			view.Schedules = append(view.Schedules, fleetSchedule{schedule, fleet, last.Items})
		}
	}
	return schedulesPage.show(c, view)
}

func (h handler) showSchedule(c echo.Context) error {
	ctx := c.Request().Context()
	schedule, err := load(c, h.Planning.Schedule)
	if err != nil {
		return err
	}
	fleet, err := h.Planning.Fleet(ctx, schedule.FleetID)
	if err != nil {
		return err
	}
	runs, err := h.Planning.ScheduleRuns(ctx, schedule.ID, paging(c))
	if err != nil {
		return err
	}
	return schedulePage.show(c, scheduleView{fleetSchedule{schedule, fleet, runs.Items}, newPager(c, runs.Next)})
}

func (h handler) runSchedule(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if _, err := h.Planning.RunScheduleNow(c.Request().Context(), id, time.Now()); err != nil {
		return err
	}
	return redirect(c, schedulePath(id))
}

func (h handler) pauseSchedule(paused bool, confirmation string) echo.HandlerFunc {
	return func(c echo.Context) error {
		schedule, err := load(c, h.Planning.Schedule)
		if err != nil {
			return err
		}
		schedule.Paused = paused
		_, err = h.Planning.UpdateSchedule(c.Request().Context(), schedule.ID, schedule.ScheduleInput, time.Now())
		if errors.Is(err, planning.ErrNotFound) && schedule.Settings.MatrixID != 0 {
			return problem.Invalidf("the schedule's matrix has been removed: edit the schedule, and then resume it.")
		} else if err != nil {
			return err
		}
		return finish(c, schedulePath(schedule.ID), confirmation)
	}
}

func (h handler) removeSchedule(c echo.Context) error {
	schedule, err := load(c, h.Planning.Schedule)
	if err != nil {
		return err
	}
	return removal{
		What: "this schedule", Consequence: "Its list of runs goes with it. The plans that it made stay.",
		Back: schedulePath(schedule.ID), Then: "/schedules",
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteSchedule(ctx, schedule.ID) })
}
