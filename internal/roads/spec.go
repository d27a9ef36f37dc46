package roads

import (
	"cmp"
	"slices"

	"evenroute/internal/problem"
)

// Label returns the ids by which a matrix of the roads joins spec: the depot's, the stops', and then the bases'.
// Where the depot or a base shares its id with another place, Label changes that id in spec. All need a position.
func Label(spec *problem.Spec) []string {
	locations := label(spec)
	ids := make([]string, len(locations))
	for i, l := range locations {
		ids[i] = l.ID
	}
	return ids
}

// Places lists what is to be surveyed for spec, in the order of [Label]. So stop i is place i+1.
func Places(spec problem.Spec) []Place {
	locations := label(&spec)
	places := make([]Place, len(locations))
	for i, l := range locations {
		places[i] = Place{Name: cmp.Or(l.Name, l.ID), Point: *l.Point, Home: i == 0 || i > len(spec.Stops)}
	}
	return places
}

func label(spec *problem.Spec) []problem.Location {
	taken := make(map[string]bool, len(spec.Stops))
	for _, stop := range spec.Stops {
		taken[stop.ID] = true
	}
	type home struct {
		id    string
		point problem.Point
	}
	labels := map[home]string{}
	var homes []problem.Location
	labelled := func(l problem.Location) *problem.Location {
		key := home{l.ID, *l.Point}
		if known, ok := labels[key]; ok {
			l.ID = known
			return &l
		}
		for taken[l.ID] {
			l.ID += "'"
		}
		taken[l.ID], labels[key], homes = true, l.ID, append(homes, l)
		return &l
	}
	spec.Depot, spec.Salesmen = *labelled(spec.Depot), slices.Clone(spec.Salesmen)
	for i := range spec.Salesmen {
		for _, base := range []*problem.Base{&spec.Salesmen[i].Start, &spec.Salesmen[i].End} {
			if base.Place != nil {
				base.Place = labelled(*base.Place)
			}
		}
	}
	return slices.Concat(homes[:1], spec.Stops, homes[1:])
}

// Apply gives spec the survey's legs as its matrices. The survey must be judged, and be of the [Places] of spec as it was
// before it lost the stops that have a reason in the verdict. The matrices take over the survey's memory.
func (s *Survey) Apply(spec *problem.Spec, verdict Verdict) {
	var kept []int
	for i, reason := range verdict.Reasons {
		if reason == "" {
			kept = append(kept, i)
		}
	}
	ids := Label(spec)
	spec.Matrix = &problem.Matrix{IDs: ids, Unit: problem.Metres, Rows: shrink(s.Metres, kept)}
	spec.Durations = &problem.Matrix{IDs: ids, Unit: problem.Seconds, Rows: shrink(s.Seconds, kept)}
}

// shrink keeps some rows of a square table, and the same columns, in place.
func shrink(cells [][]float64, kept []int) [][]float64 {
	for i, from := range kept {
		row := cells[from]
		for j, to := range kept {
			row[j] = row[to]
		}
		cells[i] = row[:len(kept)]
	}
	return cells[:len(kept)]
}
