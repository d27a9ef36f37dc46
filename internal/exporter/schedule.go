package exporter

import "evenroute/internal/problem"

// Arrivals returns the seconds from leaving the depot to reaching each stop of
// a route, and last the depot again. Legs that are distances are driven at kmh.
// It returns nil for an idle route, and where legs have no unit.
func (p *Plan) Arrivals(route Route, kmh float64) []float64 {
	pace := 1.0
	switch {
	case len(route.Stops) == 0:
		return nil
	case p.TravelUnit == problem.Metres && kmh > 0:
		pace = 3.6 / kmh
	case p.TravelUnit != problem.Seconds:
		return nil
	}
	arrivals := make([]float64, 0, len(route.Stops)+1)
	now := 0.0
	for _, stop := range route.Stops {
		now += stop.Leg * pace
		arrivals = append(arrivals, now)
		now += stop.Service
	}
	return append(arrivals, now+route.ReturnLeg*pace)
}
