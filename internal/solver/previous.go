package solver

import "evenroute/internal/problem"

// DefaultTolerance is the [Previous.Tolerance] for a user who names none.
const DefaultTolerance = 0.02

// Previous asks for a stable plan.
type Previous struct {
	// Routes has the ids of the stops that each of the problem's salesmen had, in order. Ids that are no longer stops are ignored.
	Routes [][]string
	// Tolerance is the part by which max may exceed that of a plan from scratch, for the sake of fewer changes.
	Tolerance float64
}

// CheckTolerance returns an error if part cannot be a [Previous.Tolerance].
func CheckTolerance(part float64) error {
	if !(part >= 0 && part <= 1) {
		return problem.Invalidf("a tolerance of %g%% is not between 0 and 100", 100*part)
	}
	return nil
}

func (v *Previous) check(p *problem.Problem, algorithm Algorithm) error {
	switch {
	case algorithm == CSA:
		return problem.Invalidf("csa cannot keep to a previous plan: use csa-plus")
	case len(v.Routes) > len(p.Salesmen):
		return problem.Invalidf("the previous plan has %d routes for %d salesmen", len(v.Routes), len(p.Salesmen))
	}
	return CheckTolerance(v.Tolerance)
}

// locations turns the routes' ids into p's locations. A repeated id counts once.
func (v *Previous) locations(p *problem.Problem) [][]int {
	byID := make(map[string]int, p.Stops())
	for stop := 1; stop <= p.Stops(); stop++ {
		byID[p.Locations[stop].ID] = stop
	}
	routes := make([][]int, len(p.Salesmen))
	for salesman, ids := range v.Routes {
		for _, id := range ids {
			if stop, ok := byID[id]; ok {
				routes[salesman] = append(routes[salesman], stop)
				delete(byID, id)
			}
		}
	}
	return routes
}
