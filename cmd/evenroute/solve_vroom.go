package main

import (
	"slices"

	"github.com/spf13/cobra"

	"evenroute/internal/exporter"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// planFormats adds VROOM's to the formats that need no more than a plan. [output.setProblem] gives it the problem.
var planFormats = append(slices.Clone(exporter.PlanFormats), exporter.VROOMProblem{}.Format())

// checkVROOMFlags refuses the flags that would say again what a VROOM problem says.
func checkVROOMFlags(cmd *cobra.Command, path string) error {
	var given []string
	for _, flag := range [][2]string{{"salesmen", "-m"}, {"fleet", "--fleet"}, {"depot", "--depot"}, {"matrix", "--matrix"}} {
		if cmd.Flags().Changed(flag[0]) {
			given = append(given, flag[1])
		}
	}
	if len(given) == 0 {
		return nil
	}
	return problem.Invalidf("%s is a VROOM problem, which has its own vehicles, starts, ends and matrices: leave out %s", path, problem.ListWords(given))
}

// setProblem tells a VROOM solution what it answers. The input must have its salesmen and its speed.
func (o *output) setProblem(input *importer.Input) {
	source := exporter.VROOMProblem{Spec: input.Spec}
	if file := input.VROOM; file != nil {
		source.Indexes, source.Dimensions = file.Indexes, file.Dimensions
		for _, vehicle := range file.Vehicles {
			source.Vehicles = append(source.Vehicles, exporter.VROOMVehicle(vehicle))
		}
	}
	if format := source.Format(); o.format.Name == format.Name {
		o.format = format
	}
}
