package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/server/sse"
)

// progressJSON is the data of a "progress" event.
type progressJSON struct {
	Status    planning.Status `json:"status"`
	Elapsed   float64         `json:"elapsed_seconds"`
	TimeLimit float64         `json:"time_limit_seconds"`
	Stopping  bool            `json:"stopping"`
	Legs      *legsJSON       `json:"legs,omitempty"`
}

// bestJSON is the data of a "best" event.
type bestJSON struct {
	Travel     exporter.Travel        `json:"travel_source"`
	Unit       problem.Unit           `json:"unit"`
	Max        float64                `json:"max"`
	Total      float64                `json:"total"`
	Routes     []bestRouteJSON        `json:"routes"`
	History    []exporter.Improvement `json:"history"`
	Unassigned []string               `json:"unassigned_stop_ids"`
}

type bestRouteJSON struct {
	Salesman string   `json:"salesman"`
	Length   float64  `json:"length"`
	StopIDs  []string `json:"stop_ids"`
}

type improveBody struct {
	Objective problem.Objective `json:"objective"`
	TimeLimit *float64          `json:"time_limit_seconds"`
}

func (h handler) mountLive(route router) {
	route(http.MethodGet, "/plans/:id/events", h.streamPlan)
	route(http.MethodPost, "/plans/:id/stop", noBody(interruptPlan(h.Planning.StopPlan)))
	route(http.MethodPost, "/plans/:id/cancel", noBody(interruptPlan(h.Planning.CancelPlan)))
	route(http.MethodPost, "/plans/:id/improve", idempotent(h.improvePlan))
}

func (h handler) streamPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	whileValid, stop := h.Auth.WhileValid(c.Request().Context())
	defer stop()
	return sse.Serve(c.Response(), c.Request().WithContext(whileValid), func(ctx context.Context, send sse.Send) error {
		sendJSON := func(event string, value any) error {
			data, err := json.Marshal(value)
			if err != nil {
				return err
			}
			return send(event, string(data))
		}
		err := h.Planning.WatchPlan(ctx, id, func(live planning.LivePlan) error {
			if !live.Status.Pending() {
				return sendJSON("end", toPlanJSON(live.Plan))
			}
			err := sendJSON("progress", progressJSON{live.Status, live.Elapsed.Seconds(), live.TimeLimit.Seconds(), live.Stopping, toLegsJSON(live.Plan)})
			if err != nil || live.Best == nil {
				return err
			}
			return sendJSON("best", toBestJSON(live.Best))
		})
		if errors.Is(err, planning.ErrNotFound) && c.Response().Committed {
			return sendJSON("removed", map[string]int64{"id": id})
		}
		return err
	})
}

func toBestJSON(best *exporter.Plan) bestJSON {
	out := bestJSON{Travel: best.Travel, Unit: best.Unit, Max: best.Max, Total: best.Total, History: best.History, Unassigned: []string{}}
	for _, stop := range best.Unassigned {
		out.Unassigned = append(out.Unassigned, stop.ID)
	}
	for _, route := range best.Routes {
		ids := make([]string, len(route.Stops))
		for i, stop := range route.Stops {
			ids[i] = stop.ID
		}
		out.Routes = append(out.Routes, bestRouteJSON{route.Salesman, route.Length, ids})
	}
	return out
}

// interruptPlan returns the handler that stops or cancels a plan. It replies 202 while the worker has yet to notice.
func interruptPlan(interrupt func(context.Context, int64) (planning.Plan, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, err := pathID(c)
		if err != nil {
			return err
		}
		plan, err := interrupt(c.Request().Context(), id)
		if err != nil {
			return err
		}
		if plan.Status.Pending() {
			return c.JSON(http.StatusAccepted, toPlanJSON(plan))
		}
		return c.JSON(http.StatusOK, toPlanJSON(plan))
	}
}

func (h handler) improvePlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	var body improveBody
	if c.Request().ContentLength != 0 {
		if err := decode(c, &body); err != nil {
			return err
		}
	}
	how := planning.Improvement{Objective: body.Objective}
	if body.TimeLimit != nil {
		if how.TimeLimit, err = planning.TimeLimit(*body.TimeLimit); err != nil {
			return err
		}
	}
	plan, err := h.Planning.ImprovePlan(c.Request().Context(), id, how)
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderLocation, fmt.Sprint(strings.TrimSuffix(c.Path(), ":id/improve"), plan.ID))
	return c.JSON(http.StatusAccepted, toPlanJSON(plan))
}
