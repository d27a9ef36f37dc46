package api

import (
	"cmp"
	"fmt"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// planBody is what a plan is asked for with, and given back with its defaults filled in.
type planBody struct {
	FleetID *int64 `json:"fleet_id"`
	Date    string `json:"date"`
	travelBody
	Measure   problem.Measure   `json:"measure"`
	Objective problem.Objective `json:"objective"`
	AllowIdle bool              `json:"allow_idle"`
	Algorithm solver.Algorithm  `json:"algorithm"`
	Seed      uint64            `json:"seed"`
	TimeLimit float64           `json:"time_limit_seconds"`
	Stable    bool              `json:"stable"`
	Tolerance *float64          `json:"tolerance_percent"`
	Fair      bool              `json:"fair"`
}

type newPlanBody struct {
	planBody
	SalesmanIDs []int64 `json:"salesman_ids"`
}

type planJSON struct {
	ID      int64           `json:"id"`
	Status  planning.Status `json:"status"`
	Failure string          `json:"error,omitempty"`
	DepotID int64           `json:"depot_id"`
	planBody
	SourceID    *int64    `json:"source_id"`
	Revision    int       `json:"revision"`
	Edit        string    `json:"edit,omitempty"`
	Published   bool      `json:"published"`
	PublishedAt time.Time `json:"published_at,omitzero"`
	PublishedBy string    `json:"published_by,omitempty"`

	PreviousID   *int64 `json:"previous_id"`
	ChangedHands *int   `json:"changed_hands"`

	DepotName     string     `json:"depot_name"`
	FleetName     string     `json:"fleet_name"`
	StopCount     int        `json:"stop_count"`
	SalesmanCount int        `json:"salesman_count"`
	CreatedAt     time.Time  `json:"created_at"`
	StartedAt     *time.Time `json:"started_at"`
	FinishedAt    *time.Time `json:"finished_at"`

	travelJSON

	Warnings   []string     `json:"warnings"`
	Rules      []string     `json:"rules"`
	Unit       problem.Unit `json:"unit"`
	Max        *float64     `json:"max,omitempty"`
	Total      *float64     `json:"total,omitempty"`
	LowerBound *float64     `json:"lower_bound,omitempty"`
	Unassigned *int         `json:"unassigned_count,omitempty"`
	LeftOut    int          `json:"left_out_count"`
	Breaches   *int         `json:"breach_count,omitempty"`

	// Pins gives, by stop id, the number of a route.
	Pins map[string]int `json:"pins,omitempty"`

	// The result lies one level deeper than planBody, so that a field which both
	// have is written once. At the same depth, encoding/json would drop it.
	resultJSON
}

type resultJSON struct{ *exporter.PlanJSON }

func toPlanJSON(p planning.Plan) planJSON {
	out := planJSON{
		ID: p.ID, Status: p.Status, Failure: p.Failure, DepotID: p.DepotID,
		planBody: planBody{
			FleetID: nullable(p.FleetID), Date: p.Date.Format(time.DateOnly), travelBody: toTravelBody(p.Settings),
			Measure: p.Measure, Objective: p.Objective, AllowIdle: p.AllowIdle,
			Algorithm: p.Algorithm, Seed: p.Seed, TimeLimit: p.TimeLimit.Seconds(), Stable: p.Stable, Fair: p.Fair,
		},
		PreviousID: nullable(p.PreviousID), ChangedHands: p.ChangedHands,
		SourceID: nullable(p.SourceID), Revision: p.Revision, Edit: p.Edit,
		Published: p.Published, PublishedAt: p.PublishedAt.UTC(), PublishedBy: p.PublishedBy,
		DepotName: p.DepotName, FleetName: p.FleetName, StopCount: p.Stops, SalesmanCount: p.Salesmen,
		CreatedAt: p.CreatedAt.UTC(), StartedAt: nullable(p.StartedAt.UTC()), FinishedAt: nullable(p.FinishedAt.UTC()),
		Warnings: append([]string{}, p.Warnings...), Rules: append([]string{}, p.Rules...), Unit: p.Unit,
		travelJSON: toTravelJSON(p), LeftOut: p.LeftOut,
	}
	if p.Stable {
		out.Tolerance = new(p.TolerancePercent())
	}
	if p.Status == planning.Done {
		out.Max, out.Total, out.LowerBound = &p.Max, &p.Total, &p.LowerBound
		out.Unassigned, out.Breaches = &p.Unassigned, &p.Breaches
	}
	return out
}

func (b planBody) settings() (planning.Settings, error) {
	date, dateErr := planning.ParseDate(b.Date)
	limit, limitErr := planning.TimeLimit(b.TimeLimit)
	settings := planning.Settings{
		Date: date, Measure: b.Measure, Objective: b.Objective, AllowIdle: b.AllowIdle,
		Algorithm: b.Algorithm, Seed: b.Seed, TimeLimit: limit,
		Stable: b.Stable, Tolerance: solver.DefaultTolerance, Fair: b.Fair,
	}
	if b.Tolerance != nil {
		if !b.Stable {
			return settings, problem.Invalidf(`"tolerance_percent" needs "stable": true`)
		}
		settings.Tolerance = *b.Tolerance / 100
	}
	b.chooseTravel(&settings)
	return settings, cmp.Or(dateErr, limitErr)
}

func (h handler) listPlans(c echo.Context) error {
	depotID, depotErr := queryNumber(c, "depot_id")
	fleetID, fleetErr := queryNumber(c, "fleet_id")
	paging, pagingErr := queryPaging(c)
	if err := cmp.Or(depotErr, fleetErr, pagingErr); err != nil {
		return err
	}
	page, err := h.Planning.Plans(c.Request().Context(), planning.PlanFilter{DepotID: depotID, FleetID: fleetID}, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toPlanJSON)
}

func (h handler) createPlan(c echo.Context) error {
	body := newPlanBody{planBody: planBody{Seed: planning.DefaultSeed, TimeLimit: solver.DefaultTimeLimit.Seconds()}}
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.FleetID == nil {
		return problem.Invalidf(`"fleet_id" is missing`)
	}
	settings, err := body.settings()
	if err != nil {
		return err
	}
	settings.SalesmanIDs = body.SalesmanIDs
	plan, err := h.Planning.CreatePlan(c.Request().Context(), *body.FleetID, settings)
	if err != nil {
		return inBody(err)
	}
	c.Response().Header().Set(echo.HeaderLocation, fmt.Sprintf("%s/%d", c.Path(), plan.ID))
	return c.JSON(http.StatusAccepted, toPlanJSON(plan))
}

func (h handler) getPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	plan, result, err := h.Planning.Plan(c.Request().Context(), id)
	if err != nil {
		return err
	}
	out := toPlanJSON(plan)
	if result != nil {
		out.PlanJSON = new(result.JSON())
	}
	editing, err := h.Planning.Editing(c.Request().Context(), id)
	if err != nil {
		return err
	}
	out.Pins = make(map[string]int, len(editing.Pins))
	for stopID, route := range editing.Pins {
		out.Pins[stopID] = route + 1
	}
	return c.JSON(http.StatusOK, out)
}
