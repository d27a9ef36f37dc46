package exporter

import (
	"math"

	"evenroute/internal/problem"
)

// vroomTotals sums up a route or a solution. Duration is travel alone, and Service includes breaks.
type vroomTotals struct {
	Cost     int64   `json:"cost"`
	Delivery []int64 `json:"delivery,omitempty"`
	// Amount is the old name of Delivery.
	Amount     []int64     `json:"amount,omitempty"`
	Pickup     []int64     `json:"pickup,omitempty"`
	Setup      int64       `json:"setup"`
	Service    int64       `json:"service"`
	Duration   int64       `json:"duration"`
	Waiting    int64       `json:"waiting_time"`
	Priority   int         `json:"priority"`
	Distance   *int64      `json:"distance,omitempty"`
	Violations [0]struct{} `json:"violations"`
}

type vroomRoute struct {
	Vehicle     uint64 `json:"vehicle"`
	Description string `json:"description,omitempty"`
	vroomTotals
	Steps []vroomStep `json:"steps"`
}

// vroomStep's Duration and Distance are the travel so far, and its Load is what is left after it.
type vroomStep struct {
	Type        string  `json:"type"`
	ID          *uint64 `json:"id,omitempty"`
	Description string  `json:"description,omitempty"`
	vroomPlace
	Setup   int64 `json:"setup"`
	Service int64 `json:"service"`
	Waiting int64 `json:"waiting_time"`
	// Job is the old name of a job's ID.
	Job        *uint64     `json:"job,omitempty"`
	Load       []int64     `json:"load,omitempty"`
	Arrival    int64       `json:"arrival"`
	Duration   int64       `json:"duration"`
	Distance   *int64      `json:"distance,omitempty"`
	Violations [0]struct{} `json:"violations"`
}

func (w *vroomWriter) noTotals() vroomTotals {
	none := problem.Load{}
	totals := vroomTotals{Delivery: w.amounts(none), Amount: w.amounts(none), Pickup: w.amounts(none)}
	if w.measured != nil {
		totals.Distance = new(int64)
	}
	return totals
}

func (t *vroomTotals) add(route vroomTotals) {
	t.Cost += route.Cost
	t.Service += route.Service
	t.Duration += route.Duration
	t.Waiting += route.Waiting
	t.Priority += route.Priority
	for d, amount := range route.Delivery {
		t.Delivery[d] += amount
		t.Amount[d] += amount
	}
	if t.Distance != nil {
		*t.Distance += *route.Distance
	}
}

func (w *vroomWriter) amounts(load problem.Load) []int64 {
	amounts := make([]int64, w.Dimensions)
	for d := range amounts {
		amounts[d] = nearestWhole(load[d])
	}
	return amounts
}

// vroomWalk makes a route's steps. It rounds the times of day, and takes the spans
// from their differences, so that they add up and no error grows along the route.
type vroomWalk struct {
	vroomRoute
	// free is the rounded time at which the last step ended.
	free int64
}

// step adds a step that is reached, and begun, at exact times.
func (k *vroomWalk) step(step vroomStep, visit problem.Visit, service, metres float64) {
	step.Arrival = max(nearestWhole(visit.Arrive), k.free)
	step.Waiting, step.Service = max(nearestWhole(visit.Begin)-step.Arrival, 0), nearestWhole(service)
	k.Duration += step.Arrival - k.free
	k.Waiting += step.Waiting
	k.Service += step.Service
	k.free = step.Arrival + step.Waiting + step.Service
	if k.Distance != nil {
		k.Distance = new(nearestWhole(metres))
	}
	step.Duration, step.Distance = k.Duration, k.Distance
	k.Steps = append(k.Steps, step)
}

func (w *vroomWriter) route(salesman int, stops []int) vroomRoute {
	route := w.timed.Route(salesman, stops)
	day := w.day(route)
	legMetres := make([]float64, len(route.Legs))
	if w.measured != nil {
		legMetres = w.measured.Route(salesman, stops).Legs
	}
	// VROOM puts a start or an end that the vehicle lacks at the job next to it.
	start, end := w.timed.Ends(salesman)
	if start == problem.Nowhere {
		start = stops[0]
	}
	if end == problem.Nowhere {
		end = stops[len(stops)-1]
	}
	// aboard[i] is the load on leg i.
	aboard := make([]problem.Load, len(route.Legs))
	for i := len(stops) - 1; i >= 0; i-- {
		aboard[i] = aboard[i+1].Plus(w.timed.Locations[stops[i]].Demand)
	}

	label := w.vehicles[salesman]
	k := vroomWalk{vroomRoute{Vehicle: label.id, Description: label.description, vroomTotals: w.noTotals()}, nearestWhole(day.Leave)}
	k.step(vroomStep{Type: "start", vroomPlace: w.place(start), Load: w.amounts(aboard[0])}, atOnce(day.Leave), 0, 0)
	free, metres := day.Leave, 0.0
	for i, leg := range route.Legs {
		if pause := day.Break; pause != nil && pause.Leg == i {
			// The vehicle drives on until the break can begin.
			driven, share := min(pause.Begin-free, leg), 0.0
			if driven > 0 {
				share = driven / leg
			}
			vehicle := &w.Vehicles[salesman]
			step := vroomStep{Type: "break", ID: &vehicle.BreakID, Description: vehicle.BreakDescription, Load: w.amounts(aboard[i])}
			k.step(step, problem.Visit{Arrive: free + driven, Begin: pause.Begin}, pause.Seconds, metres+share*legMetres[i])
		}
		if metres += legMetres[i]; i == len(stops) {
			break
		}
		stop, job := &w.timed.Locations[stops[i]], &w.jobs[stops[i]]
		step := vroomStep{Type: "job", ID: &job.id, Job: &job.id, Description: job.description, vroomPlace: w.place(stops[i]), Load: w.amounts(aboard[i+1])}
		k.step(step, day.Visits[i], stop.Service, metres)
		k.Priority += stop.Priority
		free = day.Visits[i].Begin + stop.Service
	}
	k.step(vroomStep{Type: "end", vroomPlace: w.place(end), Load: w.amounts(problem.Load{})}, atOnce(day.Return), 0, metres)
	k.Cost, k.Delivery, k.Amount = k.Duration, w.amounts(aboard[0]), w.amounts(aboard[0])
	return k.vroomRoute
}

// day is the route's own, or else one that starts at 0 and never waits.
func (w *vroomWriter) day(route problem.Route) *problem.Day {
	if route.Day != nil {
		return route.Day
	}
	day := &problem.Day{}
	for i, stop := range route.Stops {
		day.Visits = append(day.Visits, atOnce(day.Return+route.Legs[i]))
		day.Return += route.Legs[i] + w.timed.Locations[stop].Service
	}
	day.Return += route.Legs[len(route.Stops)]
	return day
}

func atOnce(seconds float64) problem.Visit { return problem.Visit{Arrive: seconds, Begin: seconds} }

func nearestWhole(v float64) int64 { return int64(math.Round(v)) }
