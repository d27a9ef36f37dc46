package ui

import (
	"cmp"
	"fmt"
	"slices"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

type routeView struct {
	itinerary
	// Index counts from 0. Number counts from 1, as does a stop's.
	Index, Number int
	Pen           draw.Pen
	// Bar makes up the route's length.
	Bar []barPart
	// Distance is empty unless travel is a time that was estimated from one.
	Distance string
}

// barPart is a stretch of a route's bar. X and Width are percentages of the longest route.
type barPart struct{ Kind, X, Width string }

// barKinds are the parts of a working day, in the order of a bar.
var barKinds = [...]string{"travel", "service", "waiting", "break"}

func (o resultOptions) route(plan *exporter.Plan, index int) routeView {
	route := plan.Routes[index]
	view := routeView{
		itinerary: newItinerary(plan, route, o.Units),
		Index:     index, Number: index + 1, Pen: draw.RoutePen(index), Bar: bar(plan, route),
	}
	if plan.Travel == exporter.Estimate && o.Speed > 0 && plan.Metric == problem.Geographic && plan.TravelUnit == problem.Seconds {
		view.Distance = o.Units.Length(route.Travel/route.Terms.Pace()*o.Speed/3.6, problem.Metres)
	}
	if route.Day != nil {
		return view
	}
	for i, seconds := range plan.Arrivals(route, o.Speed) {
		if at := (o.Start + clock(seconds)).String(); i < len(view.Stops) {
			view.Stops[i].Arrival = at
		} else {
			view.Finish = at
		}
	}
	return view
}

// bar splits a route's length into the parts of its day, where it comes from those.
func bar(plan *exporter.Plan, route exporter.Route) (parts []barPart) {
	amounts := [len(barKinds)]float64{route.Length}
	if plan.Unit == problem.Seconds || plan.Unit == problem.Percent {
		amounts = [...]float64{route.Travel, route.Service, 0, 0}
		if day := route.Day; day != nil {
			amounts[2], amounts[3] = day.Waiting, cmp.Or(day.Break, &problem.Pause{}).Seconds
		}
	}
	var whole, x float64
	for _, amount := range amounts {
		whole += amount
	}
	for i, amount := range amounts {
		if amount > problem.Grace || i == 0 && amount > 0 {
			width := 100 * amount / whole * route.Length / cmp.Or(plan.Max, 1)
			parts = append(parts, barPart{barKinds[i], fmt.Sprintf("%.1f%%", x), fmt.Sprintf("%.1f%%", width)})
			x += width
		}
	}
	return parts
}

// BarKey lists the kinds of part in the bars, unless all is travel.
func (v *resultView) BarKey() (kinds []string) {
	for _, kind := range barKinds {
		if slices.ContainsFunc(v.Routes, func(r routeView) bool {
			return slices.ContainsFunc(r.Bar, func(p barPart) bool { return p.Kind == kind })
		}) {
			kinds = append(kinds, kind)
		}
	}
	if slices.Equal(kinds, barKinds[:1]) {
		return nil
	}
	return kinds
}
