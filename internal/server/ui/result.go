package ui

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
)

// maxUnfolded is the most stops whose routes start out open. A browser does not lay out closed ones.
const maxUnfolded = 500

// resultView is a finished plan, ready to show.
type resultView struct {
	*exporter.Plan
	Routes []routeView
	// Min is the length of the shortest route.
	Min float64
	// Gap is the distance from optimal in a few words, and GapReason says where that comes from.
	Gap, GapReason string
	// Map is empty unless all locations have a position.
	Map, Chart template.HTML
	Unfolded   bool
	// Formats are those that this plan can take.
	Formats exporter.Formats[*exporter.Plan]
}

type routeView struct {
	exporter.Route
	// Number counts from 1, as does a stop's.
	Number int
	Pen    draw.Pen
	// Share is the route's length as a percentage of the longest.
	Share string
	Stops []stopView
}

type stopView struct {
	exporter.Stop
	Number int
	Label  string
}

func newResultView(plan *exporter.Plan) *resultView {
	// Package draw escapes all the text in a drawing.
	view := &resultView{
		Plan: plan, Min: plan.Max, Unfolded: plan.StopCount() <= maxUnfolded,
		Chart: template.HTML(drawHistory(plan)), Formats: exporter.PlanFormats.For(plan),
	}
	if m, ok := plan.Map(); ok {
		view.Map = template.HTML(m.SVG())
	}
	view.Gap, view.GapReason = wordGap(plan)
	for i, route := range plan.Routes {
		view.Min = min(view.Min, route.Length)
		stops := make([]stopView, len(route.Stops))
		for j, stop := range route.Stops {
			stops[j] = stopView{stop, j + 1, cmp.Or(stop.Name, stop.ID)}
		}
		share := fmt.Sprintf("%.1f%%", 100*route.Length/cmp.Or(plan.Max, 1))
		view.Routes = append(view.Routes, routeView{route, i + 1, draw.RoutePen(i), share, stops})
	}
	return view
}

// Spread is how much longer the longest route is than the shortest.
func (v *resultView) Spread() float64 { return v.Max - v.Min }

// Mean is the length of the average route.
func (v *resultView) Mean() float64 { return v.Total / float64(len(v.Routes)) }

// wordGap splits the plan's own wording into a headline and a reason.
func wordGap(plan *exporter.Plan) (gap, reason string) {
	gap, reason, _ = strings.Cut(plan.Optimality(), ": ")
	switch {
	case reason != "":
	case plan.Proven():
		reason = "no plan has a shorter longest route"
	case plan.LowerBound > 0:
		// "About", as the length may be rounded up.
		reason = "no plan can beat about " + exporter.FormatLength(plan.LowerBound, plan.Unit)
	}
	return sentence(strings.TrimSuffix(gap, " above optimal")), sentence(reason)
}

func drawHistory(plan *exporter.Plan) string {
	history := draw.History{Seconds: plan.Seconds, Unit: plan.Unit}
	for _, i := range plan.History {
		history.Improvements = append(history.Improvements, draw.Improvement{Seconds: i.Seconds, Max: i.Max, Total: i.Total})
	}
	return history.SVG()
}
