package exporter

import (
	"encoding/json"
	"io"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// PlanJSON is a plan as outside programs read it. Its lists are never null.
// It is a plain struct, so that a reply can embed it beside fields of its own.
type PlanJSON struct {
	Max        float64           `json:"max"`
	Total      float64           `json:"total"`
	LowerBound float64           `json:"lower_bound"`
	BoundStop  string            `json:"lower_bound_stop,omitempty"`
	Proven     bool              `json:"proven"`
	Optimality string            `json:"optimality"`
	Unit       problem.Unit      `json:"unit"`
	TravelUnit problem.Unit      `json:"travel_unit"`
	Measure    problem.Measure   `json:"measure"`
	Objective  problem.Objective `json:"objective"`
	Algorithm  solver.Algorithm  `json:"algorithm"`
	Seed       uint64            `json:"seed"`
	Iterations int64             `json:"iterations"`
	Seconds    float64           `json:"seconds"`
	Warnings   []string          `json:"warnings"`
	Depot      string            `json:"depot"`
	Routes     []RouteJSON       `json:"routes"`
	Unassigned []UnassignedJSON  `json:"unassigned"`
	History    []Improvement     `json:"history"`

	ChangedHands *int `json:"changed_hands,omitempty"`

	TravelSource Travel  `json:"travel_source,omitempty"`
	DetourFactor float64 `json:"detour_factor,omitempty"`
	TravelNote   string  `json:"travel_note,omitempty"`
	Shapes       string  `json:"shapes,omitempty"`
	ShapesNote   string  `json:"shapes_note,omitempty"`
}

// RouteJSON is a route of a [PlanJSON].
type RouteJSON struct {
	Salesman string   `json:"salesman"`
	Stops    []string `json:"stops"`
	Length   float64  `json:"length"`
	Travel   float64  `json:"travel"`
	Service  float64  `json:"service_seconds"`
	// Legs[i] leads to Stops[i], and the last one to the route's end, if it has one.
	Legs []float64 `json:"legs"`
	RouteRulesJSON
}

// UnassignedJSON is a stop on no route. Its reason reads on from the stop's name.
type UnassignedJSON struct {
	Stop   string `json:"stop"`
	Reason string `json:"reason"`
}

// JSON returns the plan's public form.
func (p *Plan) JSON() PlanJSON {
	routes := make([]RouteJSON, len(p.Routes))
	t := p.traits()
	for i, route := range p.Routes {
		if routes[i] = route.json(); t.rules {
			routes[i].RouteRulesJSON = route.rulesJSON(p.Depot, t.dimensions)
		}
	}
	unassigned := make([]UnassignedJSON, len(p.Unassigned))
	for i, stop := range p.Unassigned {
		unassigned[i] = UnassignedJSON{stop.ID, stop.Reason}
	}
	var detour float64
	if p.Travel == Estimate {
		detour = max(p.Detour, 1)
	}
	return PlanJSON{
		Max:        p.Max,
		Total:      p.Total,
		LowerBound: p.LowerBound,
		BoundStop:  p.BoundStop,
		Proven:     p.Proven(),
		Optimality: p.Optimality(),
		Unit:       p.Unit,
		TravelUnit: p.TravelUnit,
		Measure:    p.Measure,
		Objective:  p.Objective,
		Algorithm:  p.Algorithm,
		Seed:       p.Seed,
		Iterations: p.Iterations,
		Seconds:    p.Seconds,
		Warnings:   append([]string{}, p.Warnings...),
		Depot:      p.Depot.ID,
		Routes:     routes,
		Unassigned: unassigned,
		History:    append([]Improvement{}, p.History...),

		ChangedHands: p.ChangedHands,

		TravelSource: p.Travel,
		DetourFactor: detour,
		TravelNote:   p.TravelNote(),
		Shapes:       p.shapesState(),
		ShapesNote:   p.ShapesNote(),
	}
}

func (r Route) json() RouteJSON {
	out := RouteJSON{
		Salesman: r.Salesman,
		Stops:    make([]string, len(r.Stops)),
		Length:   r.Length,
		Travel:   r.Travel,
		Service:  r.Service,
		Legs:     make([]float64, len(r.Stops), len(r.Stops)+1),
	}
	for i, stop := range r.Stops {
		out.Stops[i], out.Legs[i] = stop.ID, stop.Leg
	}
	if len(r.Stops) > 0 && !r.Terms.End.None {
		out.Legs = append(out.Legs, r.ReturnLeg)
	}
	return out
}

// WriteJSON writes the plan's public form, indented.
func WriteJSON(w io.Writer, p *Plan) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(p.JSON())
}
