package exporter

import (
	"encoding/json"

	"evenroute/internal/problem"
)

// ChangedHands counts the stops of two plans that are not with the same salesman in both.
// Routes are lists of stop ids, and twins[i] is the route in before of the salesman of after[i], or -1.
func ChangedHands(before, after [][]string, twins []int) (n int) {
	had := map[string]int{}
	for route, ids := range before {
		for _, id := range ids {
			had[id] = route
		}
	}
	for i, ids := range after {
		for _, id := range ids {
			if route, ok := had[id]; ok && route != twins[i] {
				n++
			}
		}
	}
	return n
}

// StopIDs lists each route's stops by id.
func StopIDs(routes []Route) [][]string {
	ids := make([][]string, len(routes))
	for i, route := range routes {
		for _, stop := range route.Stops {
			ids[i] = append(ids[i], stop.ID)
		}
	}
	return ids
}

// ReadRoutes reads back the routes of a [PlanJSON], and checks that no salesman or stop comes twice.
func ReadRoutes(data []byte) ([]RouteJSON, error) {
	var plan struct {
		Routes []RouteJSON `json:"routes"`
	}
	if err := json.Unmarshal(data, &plan); err != nil {
		return nil, problem.Invalidf("this is not a plan in JSON: %w", err)
	}
	if len(plan.Routes) == 0 {
		return nil, problem.Invalidf(`this is not a finished plan: it has no "routes"`)
	}
	salesmen, stops := map[string]bool{}, map[string]bool{}
	for i, route := range plan.Routes {
		if route.Salesman == "" {
			return nil, problem.Invalidf(`route %d has no "salesman"`, i+1)
		}
		if salesmen[route.Salesman] {
			return nil, problem.Invalidf("route %d: the salesman %.40q already has a route", i+1, route.Salesman)
		}
		salesmen[route.Salesman] = true
		for _, id := range route.Stops {
			if stops[id] {
				return nil, problem.Invalidf("route %d: the stop %.40q is visited twice", i+1, id)
			}
			stops[id] = true
		}
	}
	return plan.Routes, nil
}
