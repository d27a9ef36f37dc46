package exporter

import "evenroute/internal/problem"

// Arrivals returns the seconds from leaving to reaching each stop of a route, and last to
// its end. Without a Day, legs that are distances are driven at kmh times the speed factor.
// It returns nil for an idle route, and where legs have no unit.
func (p *Plan) Arrivals(route Route, kmh float64) []float64 {
	arrivals := make([]float64, 0, len(route.Stops)+1)
	if day := route.Day; day != nil {
		for _, visit := range day.Visits {
			arrivals = append(arrivals, visit.Arrive-day.Leave)
		}
		return append(arrivals, day.Return-day.Leave)
	}
	pace := 1.0
	switch {
	case len(route.Stops) == 0:
		return nil
	case p.TravelUnit == problem.Metres && kmh > 0:
		pace = 3.6 / kmh * route.Terms.Pace()
	case p.TravelUnit != problem.Seconds:
		return nil
	}
	now := 0.0
	for _, stop := range route.Stops {
		now += stop.Leg * pace
		arrivals = append(arrivals, now)
		now += stop.Service
	}
	return append(arrivals, now+route.ReturnLeg*pace)
}
