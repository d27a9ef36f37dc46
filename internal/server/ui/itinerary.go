package ui

import (
	"cmp"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

// noticeableWait, in seconds, is the least waiting that rounds to a minute.
const noticeableWait = 30

// itinerary is a route as the plan's page, a sheet and the phone all tell it. What a plan lacks is empty.
type itinerary struct {
	exporter.Route
	// From and To are nil for a route that starts at its first stop, or ends at its last.
	From, To *problem.Location
	// RoundTrip says that the route ends where it starts, and Plain that this is the depot, at no set time.
	RoundTrip, Plain bool
	// Leave and Finish are times of day.
	Leave, Finish string
	// Facts words the hours, the shift and the load.
	Facts   []string
	Waiting float64
	// LastBreak comes after the last stop.
	LastBreak *breakView
	Stops     []stopView
}

type stopView struct {
	exporter.Stop
	Number int
	Label  string
	// LegText is Leg in words. It is empty where the route starts at this stop.
	LegText string
	Arrival string
	// Begin is empty unless the salesman waits for a window, for Wait seconds.
	Begin string
	Wait  float64
	// Break comes on the way here.
	Break *breakView
	// Needs words the stop's needs.
	Needs []string
	Edit  stopEdit
}

type breakView struct {
	Begin   string
	Seconds float64
}

func newItinerary(plan *exporter.Plan, route exporter.Route, u units) itinerary {
	it := itinerary{Route: route, Facts: wordRoute(route), Stops: make([]stopView, len(route.Stops))}
	it.From, it.To = plan.Ends(route)
	it.RoundTrip = it.From != nil && it.To != nil && it.From.ID == it.To.ID
	it.Plain = it.RoundTrip && it.From.ID == plan.Depot.ID && route.Day == nil
	for i, stop := range route.Stops {
		it.Stops[i] = stopView{Stop: stop, Number: i + 1, Label: cmp.Or(stop.Name, stop.ID), Needs: wordNeeds(stop.Needs)}
		if i > 0 || it.From != nil {
			it.Stops[i].LegText = u.Length(stop.Leg, plan.TravelUnit)
		}
	}
	if route.Day != nil {
		it.setTimes(route.Day)
	}
	return it
}

func (it *itinerary) setTimes(day *problem.Day) {
	it.Leave, it.Finish = problem.Clock(day.Leave), problem.Clock(day.Return)
	if day.Waiting >= noticeableWait {
		it.Waiting = day.Waiting
	}
	for i, visit := range day.Visits {
		stop := &it.Stops[i]
		stop.Arrival = problem.Clock(visit.Arrive)
		if wait := visit.Begin - visit.Arrive; wait >= noticeableWait {
			stop.Begin, stop.Wait = problem.Clock(visit.Begin), wait
		}
	}
	if pause := day.Break; pause != nil {
		view := &breakView{problem.Clock(pause.Begin), pause.Seconds}
		if pause.Leg < len(it.Stops) {
			it.Stops[pause.Leg].Break = view
		} else {
			it.LastBreak = view
		}
	}
}

// Ending names the last step of the route.
func (it itinerary) Ending() string {
	switch {
	case it.To == nil:
		return "Finish, with no return"
	case it.RoundTrip:
		return "Back to " + cmp.Or(it.To.Name, it.To.ID)
	}
	return "End at " + cmp.Or(it.To.Name, it.To.ID)
}

// Beginning names the first step of the route.
func (it itinerary) Beginning() string {
	if it.From == nil {
		return "Start at the first stop"
	}
	return "Leave " + cmp.Or(it.From.Name, it.From.ID)
}

// BreachCount counts the rules that the route and its stops break.
func (it itinerary) BreachCount() int {
	n := len(it.Breaches)
	for _, stop := range it.Stops {
		n += len(stop.Breaches)
	}
	return n
}
