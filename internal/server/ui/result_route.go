package ui

import (
	"cmp"
	"fmt"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

type routeView struct {
	exporter.Route
	// Index counts from 0. Number counts from 1, as does a stop's.
	Index, Number int
	Pen           draw.Pen
	// TravelShare and ServiceShare make up the route's length, as percentages of the longest.
	// ServiceShare is empty where service is no part of it.
	TravelShare, ServiceShare string
	// Distance is empty unless travel is a time that was estimated from one.
	Distance string
	// Back is when the route ends, or empty if that is not known.
	Back  string
	Stops []stopView
}

type stopView struct {
	exporter.Stop
	Number int
	Label  string
	// LegText is Leg in words. Arrival is empty if it is not known.
	LegText, Arrival string
	Edit             stopEdit
}

func (o resultOptions) route(plan *exporter.Plan, index int) routeView {
	route := plan.Routes[index]
	share := func(length float64) string { return fmt.Sprintf("%.1f%%", 100*length/cmp.Or(plan.Max, 1)) }
	view := routeView{
		Route: route, Index: index, Number: index + 1, Pen: draw.RoutePen(index),
		TravelShare: share(route.Length), Stops: make([]stopView, len(route.Stops)),
	}
	if plan.Unit == problem.Seconds && route.Service > 0 {
		view.TravelShare, view.ServiceShare = share(route.Travel), share(route.Service)
	}
	if o.Straight && o.Speed > 0 && plan.Metric == problem.Geographic && plan.TravelUnit == problem.Seconds {
		view.Distance = o.Units.Length(route.Travel*o.Speed/3.6, problem.Metres)
	}
	for i, stop := range route.Stops {
		view.Stops[i] = stopView{Stop: stop, Number: i + 1, Label: cmp.Or(stop.Name, stop.ID), LegText: o.Units.Length(stop.Leg, plan.TravelUnit)}
	}
	for i, seconds := range plan.Arrivals(route, o.Speed) {
		if at := (o.Start + clock(seconds)).String(); i < len(view.Stops) {
			view.Stops[i].Arrival = at
		} else {
			view.Back = at
		}
	}
	return view
}
