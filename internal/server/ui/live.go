package ui

import (
	"context"
	"errors"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/server/sse"
)

// liveView is a plan that has yet to end.
type liveView struct {
	planning.LivePlan
	// Found is the best so far, or nil.
	Found *resultView
}

func (h handler) liveView(c echo.Context, live planning.LivePlan) liveView {
	view := liveView{LivePlan: live}
	if live.Best != nil {
		view.Found = h.planResultView(c, live.Plan, live.Best)
	}
	return view
}

// Spent is how many seconds of the time limit are used up.
func (v liveView) Spent() float64 { return min(v.Elapsed, v.TimeLimit).Seconds() }

func (h handler) mountLive(r router) {
	r.view("/plans/:id/events", h.streamPlan)
	r.action("/plans/:id/stop", interruptPlan(h.Planning.StopPlan))
	r.action("/plans/:id/cancel", interruptPlan(h.Planning.CancelPlan))
	r.action("/plans/:id/improve", h.improvePlan)
}

func (h handler) fillLive(c echo.Context, view *planView) error {
	if !view.Status.Pending() {
		return nil
	}
	live, err := h.Planning.LivePlan(c.Request().Context(), view.ID)
	view.Live = h.liveView(c, live)
	return err
}

// streamPlan sends a plan's status, and the parts of its page that live.js replaces.
func (h handler) streamPlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	ctx, stop := h.Auth.WhileValid(c.Request().Context())
	defer stop()
	return sse.Serve(c.Response(), c.Request().WithContext(ctx), func(ctx context.Context, send sse.Send) error {
		sendPart := func(name string, view liveView) error {
			var html strings.Builder
			if err := planPage.templateFor(c).ExecuteTemplate(&html, name, view); err != nil {
				return err
			}
			return send(name, html.String())
		}
		err := h.Planning.WatchPlan(ctx, id, func(live planning.LivePlan) error {
			if err := send("status", string(live.Status)); err != nil || !live.Status.Pending() {
				return err
			}
			view := h.liveView(c, live)
			if err := sendPart("live-progress", view); err != nil || view.Found == nil {
				return err
			}
			return sendPart("live-best", view)
		})
		if errors.Is(err, planning.ErrNotFound) && c.Response().Committed {
			return send("status", "removed")
		}
		return err
	})
}

// interruptPlan returns the handler that stops or cancels a plan. Its page then says what came of that.
func interruptPlan(interrupt func(context.Context, int64) (planning.Plan, error)) echo.HandlerFunc {
	return func(c echo.Context) error {
		plan, err := load(c, interrupt)
		if err != nil {
			return err
		}
		return redirect(c, planPath(plan.ID))
	}
}

func (h handler) improvePlan(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	how := planning.Improvement{Objective: problem.Objective(c.FormValue("objective"))}
	plan, err := h.Planning.ImprovePlan(c.Request().Context(), id, how)
	if err != nil {
		return err
	}
	return redirect(c, planPath(plan.ID))
}
