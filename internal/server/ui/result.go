package ui

import (
	"html/template"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

const (
	// maxUnfolded is the most stops whose routes start out open. A browser does not lay out closed ones.
	maxUnfolded = 500
	// farSlack is how much longer than one stop's round trip the longest route may be, for that stop to explain it.
	farSlack = 1.02
)

// resultView is a finished plan, ready to show.
type resultView struct {
	*exporter.Plan
	resultOptions
	Routes     []routeView
	Unassigned []unassignedView
	Breaches   []breachView
	// Longest and Shortest are among Routes.
	Longest, Shortest *routeView
	// Gap is the distance from optimal in a few words, and GapReason says where that comes from. Both are empty without a bound.
	Gap, GapReason string
	// FarStop is nil unless one stop's round trip fixes the longest route.
	FarStop *stopView
	// Map is empty unless all locations have a position.
	Map, Chart template.HTML
	Unfolded   bool
	// Formats are those that this plan can take.
	Formats exporter.Formats[*exporter.Plan]
}

// resultOptions is what a resultView takes from outside its plan's result.
type resultOptions struct {
	Units units
	Tiles Tiles
	Start clock
	// Speed, in km/h, gives arrival times where legs are distances.
	Speed float64
	// RetryShapes is empty, or the address at which to ask again for the map's roads.
	RetryShapes string
}

// planResultView shows a plan's result, or its best so far, as the user likes to read it.
func (h handler) planResultView(c echo.Context, plan planning.Plan, result *exporter.Plan) *resultView {
	options := resultOptions{Units: unitsOf(c), Start: startOf(c), Speed: plan.Speed, RetryShapes: h.retryShapesPath(c, plan, result.Shapes)}
	if result.Metric.OnGlobe() {
		options.Tiles = h.Tiles
	}
	return options.view(result)
}

func (o resultOptions) view(plan *exporter.Plan) *resultView {
	// Package draw escapes all the text in a drawing.
	view := &resultView{
		Plan: plan, resultOptions: o, Unfolded: plan.StopCount() <= maxUnfolded,
		Chart: template.HTML(drawHistory(plan, o.Units)), Formats: exporter.PlanFormats.For(plan),
		Routes: make([]routeView, len(plan.Routes)), Unassigned: listUnassigned(plan),
	}
	if m, ok := plan.Map(); ok {
		m.Miles = o.Units == miles
		view.Map = template.HTML(m.SVG())
	}
	for i := range plan.Routes {
		route := &view.Routes[i]
		*route = o.route(plan, i)
		if i == 0 || route.Length > view.Longest.Length {
			view.Longest = route
		}
		if i == 0 || route.Length < view.Shortest.Length {
			view.Shortest = route
		}
	}
	view.Breaches = listBreaches(view.Routes)
	if view.Gap, view.GapReason = wordGap(plan, o.Units); view.Gap != "" {
		view.FarStop = view.farStop()
	}
	return view
}

func (v *resultView) farStop() *stopView {
	if v.BoundStop == "" || v.Max > v.LowerBound*farSlack || len(v.Routes) < 2 || v.Unit == problem.StopCount {
		return nil
	}
	for _, route := range v.Routes {
		for i := range route.Stops {
			if route.Stops[i].ID == v.BoundStop {
				return &route.Stops[i]
			}
		}
	}
	return nil
}

// Spread is how much longer the longest route is than the shortest.
func (v *resultView) Spread() float64 { return v.Max - v.Shortest.Length }

// Mean is the length of the average route.
func (v *resultView) Mean() float64 { return v.Total / float64(len(v.Routes)) }

// StartChosen reports whether there are arrival times that count from the user's start, as the plan has no times of day.
func (v *resultView) StartChosen() bool {
	return slices.ContainsFunc(v.Routes, func(r routeView) bool { return r.Finish != "" && r.Day == nil })
}

// wordGap splits the plan's own wording into a headline and a reason.
func wordGap(plan *exporter.Plan, u units) (gap, reason string) {
	gap, reason, _ = strings.Cut(plan.Optimality(), ": ")
	switch {
	case len(plan.Unassigned)+len(plan.Breaches()) > 0, plan.LowerBound <= 0 && !plan.Proven():
		return "", "" // A bound holds only among plans that serve every stop and keep every rule.
	case reason != "":
	case plan.Proven():
		reason = "no plan has a shorter longest route"
	default:
		// "About", as the length may be rounded up.
		reason = "no plan can beat about " + u.Length(plan.LowerBound, plan.Unit)
	}
	return sentence(strings.TrimSuffix(gap, " above optimal")), sentence(reason)
}

func drawHistory(plan *exporter.Plan, u units) string {
	history := draw.History{Seconds: plan.Seconds, Unit: plan.Unit, Routes: len(plan.Routes), Miles: u == miles}
	for _, i := range plan.History {
		history.Improvements = append(history.Improvements, draw.Improvement{Seconds: i.Seconds, Max: i.Max, Total: i.Total})
	}
	return history.SVG()
}
