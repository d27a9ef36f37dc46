package ui

import (
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type handoutView struct {
	Plan planning.Plan
	planning.Progress
	// OtherID is the plan that is published in this one's place, or 0.
	OtherID int64
}

type routeLinksView struct {
	PlanID int64
	Origin *origin
	Links  []planning.RouteLink
}

type sheetsView struct {
	planning.Plan
	Result *exporter.Plan
	Sheets []itinerary
}

var (
	handoutPage    = newPage[handoutView]("handout")
	routeLinksPage = newPage[routeLinksView]("route_links")
	sheetsPage     = newPage[sheetsView]("sheets")
)

func (h handler) mountHandout(r router) {
	r.view("/plans/:id/handout", h.showHandout)
	r.view("/plans/:id/sheets", h.showSheets)
	r.action("/plans/:id/links", h.createRouteLinks)
	r.action("/plans/:id/links/revoke", h.revokeRouteLink)
	// The link's secret stands in for signing in.
	r.pages.Match(getAndPost, "/route", h.servePhone, smallBody)
}

// LinksMissing reports whether anyone has work, and no link to it.
func (v handoutView) LinksMissing() bool {
	return slices.ContainsFunc(v.Routes, planning.RouteProgress.NeedsLink)
}

// planToHandOut loads the path's plan, which must be finished.
func (h handler) planToHandOut(c echo.Context) (planning.Plan, *exporter.Plan, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Plan{}, nil, err
	}
	plan, result, err := h.Planning.Plan(c.Request().Context(), id)
	if err == nil && result == nil {
		err = problem.Invalidf("plan %d is %s, so it has no routes to hand out.", id, plan.Status)
	}
	return plan, result, err
}

func (h handler) showHandout(c echo.Context) error {
	plan, _, err := h.planToHandOut(c)
	if err != nil {
		return err
	}
	ctx, view := c.Request().Context(), handoutView{Plan: plan}
	if view.Progress, err = h.Planning.Progress(ctx, plan.ID); err != nil {
		return err
	}
	if view.OtherID, err = h.publishedInstead(ctx, plan); err != nil {
		return err
	}
	return handoutPage.show(c, view)
}

// showSheets has a sheet for each salesman with stops, or for the one whose index is the query's route.
func (h handler) showSheets(c echo.Context) error {
	plan, result, err := h.planToHandOut(c)
	if err != nil {
		return err
	}
	view, only := sheetsView{Plan: plan, Result: result}, c.QueryParam("route")
	for i, route := range result.Routes {
		if len(route.Stops) > 0 && (only == "" || only == strconv.Itoa(i)) {
			view.Sheets = append(view.Sheets, newItinerary(result, route, unitsOf(c)))
		}
	}
	if view.Sheets == nil {
		return errNotFound
	}
	return sheetsPage.show(c, view)
}

// createRouteLinks answers with the links themselves, as no later page can know them.
func (h handler) createRouteLinks(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	links, err := h.Planning.CreateRouteLinks(c.Request().Context(), id, queryID(c, "salesman"))
	if err != nil {
		return err
	}
	if len(links) == 0 {
		return finish(c, planPath(id)+"/handout", "Everyone with stops has a link already.")
	}
	return routeLinksPage.show(c, routeLinksView{PlanID: id, Origin: originOf(c), Links: links})
}

func (h handler) revokeRouteLink(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.RevokeRouteLink(c.Request().Context(), id, queryID(c, "salesman")); err != nil {
		return err
	}
	return finish(c, planPath(id)+"/handout", "Revoked. That link no longer works.")
}
