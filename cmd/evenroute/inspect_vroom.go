package main

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// inspectedVehicle words a vehicle of a VROOM problem. What it lacks is empty.
type inspectedVehicle struct {
	ID          string   `json:"id"`
	Description string   `json:"description,omitempty"`
	Start       string   `json:"start,omitempty"`
	End         string   `json:"end,omitempty"`
	Shift       string   `json:"shift,omitempty"`
	Break       string   `json:"break,omitempty"`
	Capacity    string   `json:"capacity,omitempty"`
	MaxStops    int      `json:"max_stops,omitempty"`
	SpeedFactor float64  `json:"speed_factor"`
	Skills      []string `json:"skills,omitempty"`
}

func describeVROOM(input *importer.Input) *inspection {
	spec := input.Spec
	found := describeStops(&importer.Stops{
		Format: "VROOM", Rows: input.Rows, Metric: spec.Metric, Matrix: cmp.Or(spec.Durations, spec.Matrix), Warnings: input.Warnings,
	})
	baseID := func(base problem.Base) string {
		if base.None {
			return ""
		}
		return cmp.Or(base.Place, &spec.Depot).ID
	}
	for i, s := range spec.Salesmen {
		v := inspectedVehicle{
			ID: s.Name, Description: input.VROOM.Vehicles[i].Description, Start: baseID(s.Start), End: baseID(s.End),
			MaxStops: s.MaxStops, SpeedFactor: cmp.Or(s.SpeedFactor, 1), Skills: s.Skills,
		}
		if s.Shift != nil {
			v.Shift = s.Shift.String()
		}
		if s.Break.Seconds > 0 {
			v.Break = fmt.Sprintf("%s min, begun within %s", numberCell(new(s.Break.Seconds/60)), s.Break.Window)
		}
		if s.Capacity != nil {
			v.Capacity = s.Capacity.String()
		}
		found.Vehicles = append(found.Vehicles, v)
	}
	return found
}

// writeVehicles follows the jobs of a VROOM problem with its vehicles and its matrix.
func (found *inspection) writeVehicles(w io.Writer) {
	fmt.Fprintln(w)
	writeCells(w, "Vehicle", "Description", "Start", "End", "Shift", "Break", "Capacity", "Most stops", "Speed factor", "Skills")
	for _, v := range found.Vehicles {
		most := ""
		if v.MaxStops > 0 {
			most = strconv.Itoa(v.MaxStops)
		}
		writeCells(w, v.ID, v.Description, cmp.Or(v.Start, "none"), cmp.Or(v.End, "none"), v.Shift, v.Break, v.Capacity,
			most, numberCell(&v.SpeedFactor), strings.Join(v.Skills, ", "))
	}
	if found.Matrix != nil {
		fmt.Fprintln(w)
		found.Matrix.writeCorner(w)
	}
}
