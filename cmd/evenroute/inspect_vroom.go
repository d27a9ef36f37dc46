package main

import (
	"cmp"
	"fmt"
	"io"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

type inspectedVehicle struct {
	ID          string `json:"id"`
	Description string `json:"description,omitempty"`
	inspectedTerms
}

func describeVROOM(input *importer.Input) *inspection {
	spec := input.Spec
	found := describeStops(&importer.Stops{
		Format: "VROOM", Rows: input.Rows, Metric: spec.Metric, Matrix: cmp.Or(spec.Durations, spec.Matrix), Warnings: input.Warnings,
	})
	placeID := func(place *problem.Location) string { return cmp.Or(place, &spec.Depot).ID }
	for i, s := range spec.Salesmen {
		found.Vehicles = append(found.Vehicles, inspectedVehicle{s.Name, input.VROOM.Vehicles[i].Description, describeTerms(s.Terms, placeID)})
	}
	return found
}

// writeVehicles follows the jobs of a VROOM problem with its vehicles and its matrix.
func (found *inspection) writeVehicles(w io.Writer) {
	fmt.Fprintln(w)
	writeCells(w, append([]string{"Vehicle", "Description"}, termHeadings...)...)
	for _, v := range found.Vehicles {
		writeCells(w, append([]string{v.ID, v.Description}, v.cells()...)...)
	}
	if found.Matrix != nil {
		fmt.Fprintln(w)
		found.Matrix.writeCorner(w)
	}
}
