package api

import (
	"fmt"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// scheduleBody is what can be changed of a schedule.
type scheduleBody struct {
	Time     string   `json:"time"`
	Zone     string   `json:"time_zone"`
	Weekdays []string `json:"weekdays"`
	NextDay  bool     `json:"next_day"`
	Publish  bool     `json:"publish"`
	Paused   bool     `json:"paused"`
	travelBody
	Measure   problem.Measure   `json:"measure"`
	Objective problem.Objective `json:"objective"`
	AllowIdle bool              `json:"allow_idle"`
	TimeLimit float64           `json:"time_limit_seconds"`
	Stable    bool              `json:"stable"`
	Tolerance float64           `json:"tolerance_percent"`
	Fair      bool              `json:"fair"`
}

type newScheduleBody struct {
	FleetID int64 `json:"fleet_id"`
	scheduleBody
}

type scheduleJSON struct {
	ID int64 `json:"id"`
	newScheduleBody
	NextRunAt *time.Time `json:"next_run_at"`
}

type scheduleRunJSON struct {
	ID         int64               `json:"id"`
	LocalDate  string              `json:"local_date"`
	PlanDate   string              `json:"plan_date"`
	Manual     bool                `json:"manual"`
	Outcome    planning.RunOutcome `json:"outcome"`
	Reason     string              `json:"reason,omitempty"`
	Unassigned int                 `json:"unassigned_count"`
	PlanID     *int64              `json:"plan_id"`
	CreatedAt  time.Time           `json:"created_at"`
}

func (h handler) mountSchedules(route router) {
	route(http.MethodGet, "/schedules", h.listSchedules, "after", "limit")
	route(http.MethodPost, "/schedules", h.createSchedule)
	route(http.MethodGet, "/schedules/:id", h.getSchedule)
	route(http.MethodPatch, "/schedules/:id", h.updateSchedule)
	route(http.MethodDelete, "/schedules/:id", remove(h.Planning.DeleteSchedule))
	route(http.MethodGet, "/schedules/:id/runs", h.listScheduleRuns, "after", "limit")
	route(http.MethodPost, "/schedules/:id/runs", idempotent(noBody(h.runSchedule)))
}

func toScheduleBody(in planning.ScheduleInput) scheduleBody {
	s := in.Settings
	return scheduleBody{
		Time: in.Time, Zone: in.Zone, Weekdays: in.Weekdays, NextDay: in.NextDay, Publish: in.Publish, Paused: in.Paused,
		travelBody: toTravelBody(s), Measure: s.Measure, Objective: s.Objective, AllowIdle: s.AllowIdle,
		TimeLimit: s.TimeLimit.Seconds(), Stable: s.Stable, Tolerance: s.TolerancePercent(), Fair: s.Fair,
	}
}

func (b scheduleBody) input() (planning.ScheduleInput, error) {
	limit, err := planning.TimeLimit(b.TimeLimit)
	in := planning.ScheduleInput{
		Timing: planning.Timing{Time: b.Time, Zone: b.Zone, Weekdays: b.Weekdays}, NextDay: b.NextDay, Publish: b.Publish, Paused: b.Paused,
		Settings: planning.Settings{
			Measure: b.Measure, Objective: b.Objective, AllowIdle: b.AllowIdle,
			TimeLimit: limit, Stable: b.Stable, Tolerance: b.Tolerance / 100, Fair: b.Fair,
		},
	}
	b.chooseTravel(&in.Settings)
	return in, err
}

func toScheduleJSON(s planning.Schedule) scheduleJSON {
	out := scheduleJSON{ID: s.ID, newScheduleBody: newScheduleBody{s.FleetID, toScheduleBody(s.ScheduleInput)}}
	if !s.Paused {
		out.NextRunAt = new(s.NextRun.UTC())
	}
	return out
}

func toScheduleRunJSON(r planning.ScheduleRun) scheduleRunJSON {
	return scheduleRunJSON{
		ID: r.ID, LocalDate: r.LocalDate.Format(time.DateOnly), PlanDate: r.PlanDate.Format(time.DateOnly),
		Manual: r.Manual, Outcome: r.Outcome, Reason: r.Reason, Unassigned: r.Unassigned,
		PlanID: nullable(r.PlanID), CreatedAt: r.CreatedAt.UTC(),
	}
}

func (h handler) listSchedules(c echo.Context) error {
	paging, err := queryPagingOrWhole(c)
	if err != nil {
		return err
	}
	page, err := h.Planning.SchedulePage(c.Request().Context(), paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toScheduleJSON)
}

func (h handler) createSchedule(c echo.Context) error {
	body := newScheduleBody{scheduleBody: toScheduleBody(planning.DefaultSchedule())}
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.FleetID == 0 || body.Time == "" || body.Zone == "" {
		return problem.Invalidf(`"fleet_id", "time" and "time_zone" are all needed`)
	}
	in, err := body.input()
	if err != nil {
		return err
	}
	schedule, err := h.Planning.CreateSchedule(c.Request().Context(), body.FleetID, in, time.Now())
	if err != nil {
		return inBody(err)
	}
	c.Response().Header().Set(echo.HeaderLocation, fmt.Sprintf("%s/%d", c.Path(), schedule.ID))
	return c.JSON(http.StatusCreated, toScheduleJSON(schedule))
}

func (h handler) pathSchedule(c echo.Context) (planning.Schedule, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Schedule{}, err
	}
	return h.Planning.Schedule(c.Request().Context(), id)
}

func (h handler) getSchedule(c echo.Context) error {
	schedule, err := h.pathSchedule(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toScheduleJSON(schedule))
}

func (h handler) updateSchedule(c echo.Context) error {
	schedule, err := h.pathSchedule(c)
	if err != nil {
		return err
	}
	body := toScheduleBody(schedule.ScheduleInput)
	if err := decode(c, &body); err != nil {
		return err
	}
	in, err := body.input()
	if err != nil {
		return err
	}
	if schedule, err = h.Planning.UpdateSchedule(c.Request().Context(), schedule.ID, in, time.Now()); err != nil {
		return inBody(err)
	}
	return c.JSON(http.StatusOK, toScheduleJSON(schedule))
}

func (h handler) listScheduleRuns(c echo.Context) error {
	return replyListUnder(c, queryPaging, h.Planning.ScheduleRuns, toScheduleRunJSON)
}

func (h handler) runSchedule(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	run, err := h.Planning.RunScheduleNow(c.Request().Context(), id, time.Now())
	if err != nil {
		return err
	}
	return c.JSON(http.StatusAccepted, toScheduleRunJSON(run))
}
