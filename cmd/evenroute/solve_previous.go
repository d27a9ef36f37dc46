package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// previousPlan is the file of `solve --previous`, and nil without that flag.
type previousPlan []exporter.RouteJSON

// loadPrevious reads that file, and checks the flag that depends on it.
func (f *solveFlags) loadPrevious(cmd *cobra.Command) (previousPlan, error) {
	switch {
	case f.previous == "" && cmd.Flags().Changed("tolerance"):
		return nil, problem.Invalidf("--tolerance needs --previous")
	case f.previous == "":
		return nil, nil
	}
	if err := solver.CheckTolerance(f.tolerance / 100); err != nil {
		return nil, err
	}
	data, err := os.ReadFile(f.previous)
	if err != nil {
		return nil, problem.Invalidf("--previous: %w", err)
	}
	routes, err := exporter.ReadRoutes(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.previous, err)
	}
	return routes, nil
}

// salesmen returns the first m of the plan's salesmen, and then as many as it takes with the lowest free numbers.
func (plan previousPlan) salesmen(m int) ([]problem.Salesman, error) {
	numbered, err := problem.NumberedSalesmen(m)
	if err != nil {
		return nil, err
	}
	var salesmen []problem.Salesman
	for _, route := range plan {
		salesmen = append(salesmen, problem.Salesman{Name: route.Salesman})
	}
	numbered = slices.DeleteFunc(numbered, func(s problem.Salesman) bool { return plan.routeOf(s.Name) >= 0 })
	return append(salesmen, numbered...)[:m], nil
}

// routeOf returns the index of a salesman's route, or -1.
func (plan previousPlan) routeOf(name string) int {
	return slices.IndexFunc(plan, func(route exporter.RouteJSON) bool { return route.Salesman == name })
}

func (plan previousPlan) forSolver(p *problem.Problem, tolerance float64) *solver.Previous {
	previous := &solver.Previous{Routes: make([][]string, len(p.Salesmen)), Tolerance: tolerance}
	for i, salesman := range p.Salesmen {
		if route := plan.routeOf(salesman.Name); route >= 0 {
			previous.Routes[i] = plan[route].Stops
		}
	}
	return previous
}

func (plan previousPlan) changedHands(routes []exporter.Route) int {
	before, twins := make([][]string, len(plan)), make([]int, len(routes))
	for i, route := range plan {
		before[i] = route.Stops
	}
	for i, route := range routes {
		twins[i] = plan.routeOf(route.Salesman)
	}
	return exporter.ChangedHands(before, exporter.StopIDs(routes), twins)
}
