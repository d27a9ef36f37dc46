package ui

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type phoneView struct {
	planning.Handout
	Route  itinerary
	Visits []visitView
	// NavigateStart and NavigateEnd lead to the route's ends, or are empty.
	NavigateStart, NavigateEnd string
	Form                       struct {
		Stop string `form:"stop"`
		Done bool   `form:"done"`
	}
}

// visitView is a stop as its salesman sees it.
type visitView struct {
	stopView
	// Navigate is empty for a stop that no map can find.
	Navigate string
	// Next marks the first stop that is not Done.
	Done, Next bool
}

var (
	phonePage = newPage[phoneView]("phone")

	errDeadRouteLink = pageError{http.StatusGone, "This link no longer works", "It has expired, or has been revoked. Ask your dispatcher for a new one."}
)

func (h handler) servePhone(c echo.Context) error {
	c.Response().Header().Set("X-Robots-Tag", "noindex")
	err := h.servePhoneForm(c, planning.RouteLink{Secret: c.QueryParam("key")})
	if errors.Is(err, planning.ErrNotFound) {
		return errDeadRouteLink
	}
	return err
}

func (h handler) servePhoneForm(c echo.Context, link planning.RouteLink) error {
	handout, err := h.Planning.Handout(c.Request().Context(), link.Secret)
	if err != nil {
		return err
	}
	view := newPhoneView(handout, unitsOf(c))
	return serveForm(c, phonePage, &view, &view.Form, func(ctx context.Context) error {
		if err := h.Planning.TickStop(ctx, link.Secret, view.Form.Stop, view.Form.Done); err != nil {
			return err
		}
		i := slices.IndexFunc(view.Visits, func(v visitView) bool { return v.ID == view.Form.Stop })
		return redirect(c, fmt.Sprint(link.Path(), "#stop-", i+1))
	})
}

func newPhoneView(handout planning.Handout, u units) phoneView {
	route := newItinerary(&exporter.Plan{Depot: handout.Depot, TravelUnit: handout.TravelUnit}, handout.Route, u)
	view := phoneView{Handout: handout, Route: route, Visits: make([]visitView, len(route.Stops))}
	if route.From != nil {
		view.NavigateStart = navigationLink(handout.Metric, route.From.Point, "")
	}
	if route.To != nil {
		view.NavigateEnd = navigationLink(handout.Metric, route.To.Point, "")
	}
	for i, stop := range route.Stops {
		view.Visits[i] = visitView{stopView: stop, Navigate: navigationLink(handout.Metric, stop.Point, stop.Address), Done: handout.Ticked[stop.ID]}
	}
	if i := slices.IndexFunc(view.Visits, func(v visitView) bool { return !v.Done }); i >= 0 {
		view.Visits[i].Next = true
	}
	return view
}

// navigationLink leads to a place on the globe, or else to an address; with neither, it is empty.
// Each stop gets its own, since a phone's browser takes only three waypoints in one link.
func navigationLink(metric problem.Metric, point *problem.Point, address string) string {
	destination := address
	if point != nil && metric.OnGlobe() {
		destination = fmt.Sprintf("%.6f,%.6f", point.Y, point.X)
	}
	if destination == "" {
		return ""
	}
	return "https://www.google.com/maps/dir/?api=1&destination=" + url.QueryEscape(destination)
}
