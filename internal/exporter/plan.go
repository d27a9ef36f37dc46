// Package exporter gives a finished plan to people and programs: as one
// self-contained document, in words, and as files. It also writes stops and
// matrices, in forms that the importer reads back unchanged.
package exporter

import (
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// Plan is all there is to say about a finished plan. It refers to nothing
// outside itself, so it can come from [NewPlan] or be filled in from stored rows.
type Plan struct {
	// Title heads a workbook's summary. It may be empty.
	Title string
	// Unit is that of Max, Total, LowerBound and a route's Length.
	Unit problem.Unit
	// TravelUnit is that of legs and a route's Travel.
	TravelUnit problem.Unit
	Measure    problem.Measure
	Objective  problem.Objective
	// Metric says what the points mean.
	Metric problem.Metric
	// Travel is where the legs' lengths come from. Detour is the factor of an Estimate, and 0 counts as 1.
	Travel Travel
	Detour float64
	// Shapes are empty unless Travel is Roads.
	Shapes Shapes

	Depot problem.Location
	// Routes has a route for each salesman, idle or not.
	Routes []Route
	// Unassigned lists the stops that are on no route.
	Unassigned []Unassigned

	Max, Total float64
	// LowerBound is a length that the longest route of every plan must reach, or 0 where rules leave none.
	LowerBound float64
	// BoundStop is the id of the stop whose round trip gives LowerBound, or
	// empty if the sum of all work does.
	BoundStop string
	// ChangedHands is nil unless the plan started from a previous one.
	ChangedHands *int

	Algorithm  solver.Algorithm
	Seed       uint64
	Iterations int64
	// Seconds is how long the search took.
	Seconds  float64
	Warnings []string
	History  []Improvement
}

// Route is one salesman's way through their stops.
type Route struct {
	Salesman string
	// Terms holds the salesman's start and end, shift and capacity.
	Terms problem.Terms
	// Stops are in the order of their visits, without the depot.
	Stops []Stop
	// ReturnLeg is the travel from the last stop to the salesman's end.
	ReturnLeg float64
	// Travel is the sum of all legs, ReturnLeg included.
	Travel float64
	// Service is the time at the stops, in seconds.
	Service float64
	// Length is what is balanced.
	Length float64
	// Load is the sum of the stops' demands.
	Load problem.Load
	// Day is nil for an idle salesman, and for a plan without times of day. Its Visits go with Stops.
	Day *problem.Day
	// Breaches words the rules that the route as a whole breaks.
	Breaches []string
}

// Stop is a stop on a route.
type Stop struct {
	problem.Location
	Details
	// Leg is the travel from the stop before, or from the start.
	Leg float64
	// Breaches words the rules that this visit breaks.
	Breaches []string
}

// Unassigned is a stop on no route. It may lack a position where all others have one.
type Unassigned struct {
	problem.Location
	Details
	// Reason reads on from the stop's name.
	Reason string
	// LeftOut says that the stop was no part of the problem, so that no route can take it.
	LeftOut bool
}

// Details is what a salesman wants to know about a stop, and the solver does not.
type Details struct {
	Address string
	Notes   string
}

// Improvement is one entry of a plan's history.
type Improvement struct {
	Seconds   float64 `json:"seconds"`
	Iteration int64   `json:"iteration"`
	Max       float64 `json:"max"`
	Total     float64 `json:"total"`
}

// NewPlan describes the result of solving p. The details are by stop id, and may be nil.
// Travel, Detour and Shapes are the caller's to set.
func NewPlan(p *problem.Problem, result solver.Result, details map[string]Details) *Plan {
	plan := &Plan{
		Unit:       p.Unit(),
		TravelUnit: p.TravelUnit,
		Measure:    p.Measure,
		Objective:  p.Objective,
		Metric:     p.Metric,
		Depot:      p.Locations[0],
		Max:        result.Max,
		Total:      result.Total,
		LowerBound: result.Bound.Value,
		Algorithm:  result.Algorithm,
		Seed:       result.Seed,
		Iterations: result.Iterations,
		Seconds:    result.Elapsed.Seconds(),
		Warnings:   slices.Clone(p.Warnings),
		History:    make([]Improvement, len(result.History)),
	}
	if result.Bound.Stop != 0 {
		plan.BoundStop = p.Locations[result.Bound.Stop].ID
	}
	plan.Routes, plan.Unassigned = Describe(p, result.Plan, details)
	for i, h := range result.History {
		plan.History[i] = Improvement{Seconds: h.Elapsed.Seconds(), Iteration: h.Iteration, Max: h.Max, Total: h.Total}
	}
	return plan
}

// Describe turns a plan that p has evaluated into routes and unassigned stops. The details are by stop id, and may be nil.
func Describe(p *problem.Problem, plan problem.Plan, details map[string]Details) (routes []Route, unassigned []Unassigned) {
	routes = make([]Route, len(plan.Routes))
	for i, r := range plan.Routes {
		breaches := map[int][]string{}
		for _, breach := range r.Breaches {
			breaches[breach.Stop] = append(breaches[breach.Stop], breach.Text)
		}
		route := Route{
			Salesman: p.Salesmen[i].Name, Terms: p.Salesmen[i].Terms,
			Travel: r.Travel, Service: r.Service, Length: r.Length, Load: r.Load, Day: r.Day, Breaches: breaches[0],
		}
		for j, stop := range r.Stops {
			location := p.Locations[stop]
			route.Stops = append(route.Stops, Stop{Location: location, Details: details[location.ID], Leg: r.Legs[j], Breaches: breaches[stop]})
		}
		if len(r.Stops) > 0 {
			route.ReturnLeg = r.Legs[len(r.Stops)]
		}
		routes[i] = route
	}
	for _, stop := range plan.Unassigned {
		location := p.Locations[stop]
		unassigned = append(unassigned, Unassigned{Location: location, Details: details[location.ID], Reason: p.Reason(plan, stop)})
	}
	return routes, unassigned
}

// StopCount is the number of stops on all routes.
func (p *Plan) StopCount() int {
	n := 0
	for _, route := range p.Routes {
		n += len(route.Stops)
	}
	return n
}
