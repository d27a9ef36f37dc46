package exporter

import (
	"errors"
	"fmt"

	"evenroute/internal/problem"
)

// Outline stands in for the plan of p in [Format.Check], so that a format can be
// refused before a search is spent. It has p's locations, and no figures.
func Outline(p *problem.Problem) *Plan {
	routes := make([]Route, len(p.Salesmen))
	for i, s := range p.Salesmen {
		routes[i] = Route{Salesman: s.Name, Terms: s.Terms}
	}
	for _, location := range p.Locations[1:] {
		routes[0].Stops = append(routes[0].Stops, Stop{Location: location})
	}
	return &Plan{Metric: p.Metric, Depot: p.Locations[0], Routes: routes}
}

// The errors below read on from a format's label.

// needPositions lets an unassigned stop go without, as no line leads there.
func needPositions(p *Plan) error {
	const need = "needs a position for each location"
	if p.Depot.Point == nil {
		return fmt.Errorf("%s, but the depot has none", need)
	}
	for _, route := range p.Routes {
		for _, stop := range route.Stops {
			if stop.Point == nil {
				return fmt.Errorf("%s, but stop %q has none", need, stop.ID)
			}
		}
		for _, base := range route.bases() {
			if base.Point == nil {
				return fmt.Errorf("%s, but %q, where salesman %q starts or ends, has none", need, base.ID, route.Salesman)
			}
		}
	}
	return nil
}

func needGlobe(p *Plan) error {
	if err := needPositions(p); err != nil {
		return err
	}
	if !p.Metric.OnGlobe() {
		return errors.New("needs latitude and longitude, but these stops are placed by x and y")
	}
	return nil
}
