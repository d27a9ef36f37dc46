package problem

import "math"

// Route is one salesman's ordered stops, with what they cost.
type Route struct {
	// Stops are indexes into [Problem.Locations], without the depot.
	Stops []int
	// Legs[i] is the travel to Stops[i], and the last leg leads to the salesman's end.
	// An idle salesman has none.
	Legs []float64
	// Travel is the sum of Legs, in [Problem.TravelUnit].
	Travel float64
	// Service is the time at the stops in seconds, whatever the measure.
	Service float64
	// Length is what is balanced, in [Problem.Unit].
	Length float64
	// Load is the sum of the stops' demands.
	Load Load
	// Day is nil for an idle salesman, and unless the problem is [Problem.Timed].
	Day *Day
	// Breaches lists the rules that the route breaks. A search makes no such route, but an edit may.
	Breaches []Breach
}

// Plan has a route for each salesman, in the order of [Problem.Salesmen].
type Plan struct {
	Routes []Route
	// Unassigned lists the stops that are on no route. [Problem.Reason] says why.
	Unassigned []int
	// Max is the length of the longest route, and Total that of all.
	Max, Total float64
}

// Route evaluates a salesman's way through stops.
func (p *Problem) Route(salesman int, stops []int) Route {
	r := Route{Stops: stops}
	if len(stops) == 0 {
		return r
	}
	r.Legs = make([]float64, 0, len(stops)+1)
	at, end := p.Ends(salesman)
	pace := p.TravelPace(salesman)
	for _, stop := range stops {
		r.Legs = append(r.Legs, pace*p.Travel(at, stop))
		r.Service += p.Locations[stop].Service
		r.Length += p.Work(stop)
		r.Load = r.Load.Plus(p.Locations[stop].Demand)
		at = stop
	}
	r.Legs = append(r.Legs, pace*p.Travel(at, end))
	for _, leg := range r.Legs {
		r.Travel += leg
	}
	if p.Measure != Stops {
		r.Length += r.Travel
	}
	if p.timed && !math.IsInf(r.Travel, 1) {
		r.Day = p.day(salesman, stops)
		if p.Measure.CountsTime() {
			r.Length += r.Day.Waiting + p.Salesmen[salesman].Break.Seconds
		}
	}
	if p.Measure == Share {
		shift := p.Salesmen[salesman].Shift
		r.Length *= 100 / (shift.To - shift.From)
	}
	if p.HasRules() {
		r.Breaches = p.breaches(salesman, r)
	}
	return r
}

// Plan evaluates a route for each salesman. It returns an error, matching [ErrInvalid], if they
// visit a stop twice or use a missing leg, or if they leave a stop out where there are no rules.
func (p *Problem) Plan(routes [][]int) (Plan, error) {
	unassigned, err := p.checkCover(routes)
	if err != nil {
		return Plan{}, err
	}
	plan := Plan{Routes: make([]Route, len(routes)), Unassigned: unassigned}
	for i, stops := range routes {
		route := p.Route(i, stops)
		if err := p.checkLegs(i, route); err != nil {
			return Plan{}, err
		}
		plan.Routes[i] = route
		plan.Max = max(plan.Max, route.Length)
		plan.Total += route.Length
	}
	return plan, nil
}

func (p *Problem) checkCover(routes [][]int) (unassigned []int, err error) {
	if len(routes) != len(p.Salesmen) {
		return nil, Invalidf("there are %d routes for %d salesmen", len(routes), len(p.Salesmen))
	}
	visited := make([]bool, len(p.Locations))
	for _, stops := range routes {
		for _, stop := range stops {
			if stop < 1 || stop >= len(visited) {
				return nil, Invalidf("a route visits location %d, which is not a stop", stop)
			}
			if visited[stop] {
				return nil, Invalidf("%q is visited twice", p.Locations[stop].ID)
			}
			visited[stop] = true
		}
	}
	for stop := 1; stop < len(visited); stop++ {
		if !visited[stop] {
			unassigned = append(unassigned, stop)
		}
	}
	if len(unassigned) > 0 && !p.HasRules() {
		return nil, Invalidf("%q is on no route", p.Locations[unassigned[0]].ID)
	}
	return unassigned, nil
}

func (p *Problem) checkLegs(salesman int, r Route) error {
	from, end := p.Ends(salesman)
	for i, leg := range r.Legs {
		to := end
		if i < len(r.Stops) {
			to = r.Stops[i]
		}
		if math.IsInf(leg, 1) {
			return Invalidf("a route needs the leg from %q to %q, which the matrix lacks", p.places[from].ID, p.places[to].ID)
		}
		from = to
	}
	return nil
}
