package problem

import "math"

// Route is one salesman's ordered stops, with what they cost.
type Route struct {
	// Stops are indexes into [Problem.Locations], without the depot.
	Stops []int
	// Legs[i] is the travel to Stops[i], and the last leg returns to the depot.
	// An idle salesman has none.
	Legs []float64
	// Travel is the sum of Legs, in [Problem.TravelUnit].
	Travel float64
	// Service is the time at the stops in seconds, whatever the measure.
	Service float64
	// Length is what is balanced, in [Problem.Unit].
	Length float64
}

// Plan has a route for each salesman, in the order of [Problem.Salesmen].
type Plan struct {
	Routes []Route
	// Max is the length of the longest route, and Total that of all.
	Max, Total float64
}

// Route evaluates a round trip from the depot through stops.
func (p *Problem) Route(stops []int) Route {
	r := Route{Stops: stops}
	if len(stops) == 0 {
		return r
	}
	r.Legs = make([]float64, 0, len(stops)+1)
	at := 0
	for _, stop := range stops {
		r.Legs = append(r.Legs, p.Travel(at, stop))
		r.Service += p.Locations[stop].Service
		r.Length += p.Work(stop)
		at = stop
	}
	r.Legs = append(r.Legs, p.Travel(at, 0))
	for _, leg := range r.Legs {
		r.Travel += leg
	}
	if p.Measure != Stops {
		r.Length += r.Travel
	}
	return r
}

// Plan evaluates a route for each salesman. It returns an error, matching
// [ErrInvalid], unless they visit every stop once and use no missing leg.
func (p *Problem) Plan(routes [][]int) (Plan, error) {
	if err := p.checkCover(routes); err != nil {
		return Plan{}, err
	}
	plan := Plan{Routes: make([]Route, len(routes))}
	for i, stops := range routes {
		route := p.Route(stops)
		if err := p.checkLegs(route); err != nil {
			return Plan{}, err
		}
		plan.Routes[i] = route
		plan.Max = max(plan.Max, route.Length)
		plan.Total += route.Length
	}
	return plan, nil
}

func (p *Problem) checkCover(routes [][]int) error {
	if len(routes) != len(p.Salesmen) {
		return Invalidf("there are %d routes for %d salesmen", len(routes), len(p.Salesmen))
	}
	visited := make([]bool, len(p.Locations))
	for _, stops := range routes {
		for _, stop := range stops {
			if stop < 1 || stop >= len(visited) {
				return Invalidf("a route visits location %d, which is not a stop", stop)
			}
			if visited[stop] {
				return Invalidf("%q is visited twice", p.Locations[stop].ID)
			}
			visited[stop] = true
		}
	}
	for stop := 1; stop < len(visited); stop++ {
		if !visited[stop] {
			return Invalidf("%q is on no route", p.Locations[stop].ID)
		}
	}
	return nil
}

func (p *Problem) checkLegs(r Route) error {
	from := 0
	for i, leg := range r.Legs {
		to := 0
		if i < len(r.Stops) {
			to = r.Stops[i]
		}
		if math.IsInf(leg, 1) {
			return Invalidf("a route needs the leg from %q to %q, which the matrix lacks", p.Locations[from].ID, p.Locations[to].ID)
		}
		from = to
	}
	return nil
}
