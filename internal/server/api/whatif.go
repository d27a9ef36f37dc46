package api

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

type whatIfBody struct {
	planBody
	From int `json:"from"`
	To   int `json:"to"`
}

type whatIfJSON struct {
	ID      int64      `json:"id"`
	FleetID int64      `json:"fleet_id"`
	Pending bool       `json:"pending"`
	Plans   []planJSON `json:"plans"`
	Need    *needJSON  `json:"need,omitempty"`
}

type needJSON struct {
	Verdict  planning.Verdict `json:"verdict"`
	Salesmen *int             `json:"salesman_count"`
	PlanID   *int64           `json:"plan_id"`
}

func (h handler) mountWhatIf(route router) {
	route(http.MethodGet, "/fleets/:id/what-ifs", h.listWhatIfs, "after", "limit")
	route(http.MethodPost, "/what-ifs", idempotent(h.createWhatIf))
	route(http.MethodGet, "/what-ifs/:id", h.getWhatIf, "within")
	route(http.MethodDelete, "/what-ifs/:id", remove(h.Planning.DeleteWhatIf))
}

func toWhatIfJSON(w planning.WhatIf) whatIfJSON {
	out := whatIfJSON{ID: w.ID, FleetID: w.Plans[0].FleetID}
	for _, plan := range w.Plans {
		out.Plans = append(out.Plans, toPlanJSON(plan))
		out.Pending = out.Pending || plan.Status.Pending()
	}
	return out
}

func (h handler) listWhatIfs(c echo.Context) error {
	return replyListUnder(c, queryPaging, h.Planning.WhatIfs, toWhatIfJSON)
}

func (h handler) createWhatIf(c echo.Context) error {
	body := whatIfBody{planBody: planBody{Seed: planning.DefaultSeed, TimeLimit: solver.DefaultTimeLimit.Seconds()}, From: 1}
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.FleetID == nil || body.To == 0 {
		return problem.Invalidf(`"fleet_id" and "to" are both needed`)
	}
	settings, err := body.settings()
	if err != nil {
		return err
	}
	whatIf, err := h.Planning.CreateWhatIf(c.Request().Context(), *body.FleetID, body.From, body.To, settings)
	if err != nil {
		return inBody(err)
	}
	c.Response().Header().Set(echo.HeaderLocation, fmt.Sprintf("%s/%d", c.Path(), whatIf.ID))
	return c.JSON(http.StatusAccepted, toWhatIfJSON(whatIf))
}

func (h handler) getWhatIf(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	whatIf, err := h.Planning.WhatIf(c.Request().Context(), id)
	if err != nil {
		return err
	}
	out := toWhatIfJSON(whatIf)
	if c.QueryParams().Has("within") {
		within, err := strconv.ParseFloat(strings.TrimSpace(c.QueryParam("within")), 64)
		if err != nil {
			return refuse(http.StatusBadRequest, `"within" must be a number, not %q`, c.QueryParam("within"))
		}
		need, err := whatIf.Need(within)
		if err != nil {
			return err
		}
		out.Need = &needJSON{Verdict: need.Verdict}
		if need.Plan != nil {
			out.Need.Salesmen, out.Need.PlanID = &need.Plan.Salesmen, &need.Plan.ID
		}
	}
	return c.JSON(http.StatusOK, out)
}
