package exporter

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"evenroute/internal/problem"
)

// VROOMProblem is the problem that a solution in VROOM's JSON answers. A [Plan] alone
// will not do, as a solution has both the time and the distance of each leg.
type VROOMProblem struct {
	Spec problem.Spec
	// The rest repeats a VROOM file, and is empty for a problem from elsewhere.

	// Vehicles go with the salesmen.
	Vehicles []VROOMVehicle
	// Indexes has the location_index of each stop and base, by id.
	Indexes map[string]int
	// Dimensions is the least length of a load.
	Dimensions int
}

// VROOMVehicle holds the labels of a vehicle and of its break.
type VROOMVehicle struct {
	Description      string
	BreakID          uint64
	BreakDescription string
}

// Format writes plans for v as VROOM solutions.
func (v VROOMProblem) Format() Format[*Plan] {
	return Format[*Plan]{Name: "vroom", Label: "VROOM", Extension: "json", MediaType: "application/json", write: v.write}
}

type vroomSolution struct {
	Code       int               `json:"code"`
	Summary    vroomSummary      `json:"summary"`
	Unassigned []vroomUnassigned `json:"unassigned"`
	Routes     []vroomRoute      `json:"routes"`
	// TravelNote is Evenroute's own addition.
	TravelNote string `json:"travel_note,omitempty"`
}

type vroomSummary struct {
	Routes     int `json:"routes"`
	Unassigned int `json:"unassigned"`
	vroomTotals
}

type vroomUnassigned struct {
	ID   uint64 `json:"id"`
	Type string `json:"type"`
	vroomPlace
	Description string `json:"description,omitempty"`
	// Reason is Evenroute's own addition.
	Reason string `json:"reason"`
}

type vroomPlace struct {
	Location []float64 `json:"location,omitempty"`
	Index    *int      `json:"location_index,omitempty"`
}

// vroomLabel is how a solution refers to a stop or a salesman.
type vroomLabel struct {
	id          uint64
	description string
}

// vroomWriter follows a plan's routes through its problem.
type vroomWriter struct {
	VROOMProblem
	// timed measures legs in seconds, and measured, which may be nil, in metres.
	timed, measured *problem.Problem
	// stops has the problem's stops, and then those that were left out of it.
	stops []problem.Location
	// jobs is by location, which is an index of stops plus 1, and vehicles by salesman.
	jobs, vehicles []vroomLabel
}

func (v VROOMProblem) write(out io.Writer, plan *Plan) error {
	if breaches := plan.Breaches(); len(breaches) > 0 {
		return fmt.Errorf("a solution must keep the rules, but %s", breaches[0])
	}
	w, err := v.writer(plan.Unassigned)
	if err != nil {
		return err
	}
	indexOf := make(map[string]int, len(w.stops))
	for i, stop := range w.stops {
		indexOf[stop.ID] = i + 1
	}
	solution := vroomSolution{Unassigned: []vroomUnassigned{}, Routes: []vroomRoute{}, TravelNote: plan.TravelNote()}
	solution.Summary.vroomTotals = w.noTotals()
	for salesman, ids := range StopIDs(plan.Routes) {
		if len(ids) == 0 {
			continue
		}
		stops := make([]int, len(ids))
		for i, id := range ids {
			stops[i] = indexOf[id]
		}
		route := w.route(salesman, stops)
		solution.Routes = append(solution.Routes, route)
		solution.Summary.add(route.vroomTotals)
	}
	for _, stop := range plan.Unassigned {
		job := w.jobs[indexOf[stop.ID]]
		solution.Unassigned = append(solution.Unassigned, vroomUnassigned{job.id, "job", w.placeOf(stop.Location), job.description, stop.Reason})
	}
	solution.Summary.Routes, solution.Summary.Unassigned = len(solution.Routes), len(solution.Unassigned)
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(solution)
}

func (v VROOMProblem) writer(unassigned []Unassigned) (w *vroomWriter, err error) {
	w = &vroomWriter{VROOMProblem: v, stops: slices.Clip(v.Spec.Stops)}
	for _, stop := range unassigned {
		if stop.LeftOut {
			w.stops = append(w.stops, stop.Location)
		}
	}
	spec := v.Spec
	spec.Measure = problem.Time
	if w.timed, err = problem.New(spec); err != nil {
		return nil, err
	}
	if m := cmp.Or(spec.Matrix, spec.Durations); m == nil && spec.Metric == problem.Geographic || m != nil && m.Unit == problem.Metres {
		spec.Measure = problem.Distance
		if w.measured, err = problem.New(spec); err != nil {
			return nil, err
		}
	}
	var ids, names []string
	for _, stop := range w.stops {
		ids, names = append(ids, stop.ID), append(names, stop.Name)
		for d, amount := range stop.Demand {
			if amount > 0 {
				w.Dimensions = max(w.Dimensions, d+1)
			}
		}
	}
	w.jobs = slices.Insert(vroomLabels(ids, names), 0, vroomLabel{}) // The depot is no job.

	if w.Vehicles == nil {
		w.Vehicles = slices.Repeat([]VROOMVehicle{{BreakID: 1}}, len(spec.Salesmen))
	}
	ids, names = nil, nil
	for i, salesman := range spec.Salesmen {
		ids, names = append(ids, salesman.Name), append(names, w.Vehicles[i].Description)
	}
	w.vehicles = vroomLabels(ids, names)
	return w, nil
}

// vroomLabels keeps ids that are all whole numbers. Any others are numbered from 1, and become the descriptions.
func vroomLabels(ids, descriptions []string) []vroomLabel {
	labels := make([]vroomLabel, len(ids))
	for i, id := range ids {
		n, err := strconv.ParseUint(id, 10, 64)
		if err != nil || strconv.FormatUint(n, 10) != id { // 007 is not 7.
			for i, id := range ids {
				labels[i] = vroomLabel{uint64(i + 1), id}
			}
			break
		}
		labels[i] = vroomLabel{n, descriptions[i]}
	}
	return labels
}

func (w *vroomWriter) place(at int) vroomPlace { return w.placeOf(*w.timed.Place(at)) }

func (w *vroomWriter) placeOf(location problem.Location) (place vroomPlace) {
	if p := location.Point; p != nil {
		place.Location = []float64{p.X, p.Y}
	}
	if index, ok := w.Indexes[location.ID]; ok {
		place.Index = &index
	}
	return place
}
