package exporter

import "evenroute/internal/problem"

// RouteRulesJSON is what a route has besides in a plan with rules. Times are seconds after the midnight of the plan's date.
type RouteRulesJSON struct {
	Start *BaseJSON   `json:"start,omitempty"`
	End   *BaseJSON   `json:"end,omitempty"`
	Shift *WindowJSON `json:"shift,omitempty"`
	Day   *DayJSON    `json:"day,omitempty"`
	// Load and Capacity have a number for each dimension that the plan uses.
	Load     []float64    `json:"load,omitempty"`
	Capacity []float64    `json:"capacity,omitempty"`
	Breaches []BreachJSON `json:"breaches,omitzero"`
}

// BaseJSON is where a route starts or ends.
type BaseJSON struct {
	// Kind is "depot", "base" or "none".
	Kind string `json:"kind"`
	ID   string `json:"id,omitempty"`
	Name string `json:"name,omitempty"`
}

// WindowJSON is a span of time. One that never closes has no To.
type WindowJSON struct {
	From float64  `json:"from"`
	To   *float64 `json:"to,omitempty"`
}

// DayJSON is a route against the clock.
type DayJSON struct {
	Leave   float64     `json:"leave"`
	Return  float64     `json:"return"`
	Waiting float64     `json:"waiting_seconds"`
	Break   *BreakJSON  `json:"break,omitempty"`
	Visits  []VisitJSON `json:"visits"`
}

// BreakJSON is a break as it is taken.
type BreakJSON struct {
	AfterStops int     `json:"after_stops"`
	Begin      float64 `json:"begin"`
	Seconds    float64 `json:"seconds"`
}

// VisitJSON has the times at a stop.
type VisitJSON struct {
	Stop    string       `json:"stop"`
	Arrive  float64      `json:"arrive"`
	Begin   float64      `json:"begin"`
	Leave   float64      `json:"leave"`
	Windows []WindowJSON `json:"windows,omitempty"`
}

// BreachJSON is a broken rule. Its text reads on from the stop's name, or from the salesman's if it has no stop.
type BreachJSON struct {
	Stop string `json:"stop,omitempty"`
	Text string `json:"text"`
}

func (r Route) rulesJSON(depot problem.Location, dimensions int) RouteRulesJSON {
	out := RouteRulesJSON{
		Start: baseJSON(r.Terms.Start, depot), End: baseJSON(r.Terms.End, depot),
		Day: r.dayJSON(), Load: r.Load[:dimensions], Breaches: []BreachJSON{},
	}
	if shift := r.Terms.Shift; shift != nil {
		out.Shift = new(windowJSON(*shift))
	}
	if capacity := r.Terms.Capacity; capacity != nil {
		out.Capacity = capacity[:dimensions]
	}
	for _, stop := range r.Stops {
		for _, text := range stop.Breaches {
			out.Breaches = append(out.Breaches, BreachJSON{stop.ID, text})
		}
	}
	for _, text := range r.Breaches {
		out.Breaches = append(out.Breaches, BreachJSON{Text: text})
	}
	return out
}

func (r Route) dayJSON() *DayJSON {
	if r.Day == nil {
		return nil
	}
	day := &DayJSON{Leave: tidy(r.Day.Leave), Return: tidy(r.Day.Return), Waiting: tidy(r.Day.Waiting), Visits: make([]VisitJSON, len(r.Stops))}
	if b := r.Day.Break; b != nil {
		day.Break = &BreakJSON{AfterStops: b.Leg, Begin: tidy(b.Begin), Seconds: b.Seconds}
	}
	for i, stop := range r.Stops {
		at := r.Day.Visits[i]
		day.Visits[i] = VisitJSON{Stop: stop.ID, Arrive: tidy(at.Arrive), Begin: tidy(at.Begin), Leave: tidy(at.Begin + stop.Service)}
		for _, w := range stop.Windows {
			day.Visits[i].Windows = append(day.Visits[i].Windows, windowJSON(w))
		}
	}
	return day
}

func baseJSON(base problem.Base, depot problem.Location) *BaseJSON {
	switch {
	case base.None:
		return &BaseJSON{Kind: "none"}
	case base.Place == nil:
		return &BaseJSON{"depot", depot.ID, depot.Name}
	}
	return &BaseJSON{"base", base.Place.ID, base.Place.Name}
}

func windowJSON(w problem.Window) WindowJSON {
	if w.To >= problem.Forever {
		return WindowJSON{From: w.From}
	}
	return WindowJSON{w.From, &w.To}
}
