package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"evenroute/internal/exporter"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/roads"
)

// shapesGrace is how long the router may go on giving shapes after Ctrl-C, which asks for the plan as it is.
const shapesGrace = 5 * time.Second

// loadRouter returns the client for --osrm, or nil, and checks the flags that depend on it.
func (f *solveFlags) loadRouter(cmd *cobra.Command) (*roads.Client, error) {
	given := cmd.Flags().Changed
	switch {
	case given("osrm") && f.outside.router.URL == "":
		return nil, problem.Invalidf("--osrm is empty: give a URL such as http://localhost:5000")
	case given("osrm") && given("matrix"):
		return nil, problem.Invalidf("--osrm and --matrix both give the legs: leave one out")
	case given("osrm-profile") && !given("osrm"):
		return nil, problem.Invalidf("--osrm-profile needs --osrm")
	case given("detour-factor") && (given("osrm") || given("matrix")):
		return nil, problem.Invalidf("--detour-factor is for estimates, and does not go with --osrm or --matrix")
	case given("osrm") && given("speed"):
		printWarnings(cmd.ErrOrStderr(), []string{"--speed is not used, since the router gives the times"})
	}
	outside, err := f.outside.clients()
	return outside.Router, err
}

// readyForRoads refuses an input that has no use for a router, and drops what it says of estimates.
func readyForRoads(input *importer.Input, path string) error {
	switch spec := input.Spec; {
	case spec.Matrix != nil || spec.Durations != nil:
		return problem.Invalidf("%s has its own matrix: leave out --osrm", path)
	case spec.Metric != problem.Geographic:
		return problem.Invalidf("--osrm needs latitudes and longitudes, but %s has other coordinates", path)
	}
	input.Warnings = slices.DeleteFunc(input.Warnings, func(w string) bool { return strings.HasSuffix(w, importer.NoMatricesWarning) })
	return nil
}

// takeRoads gives the input the router's legs, and takes out of it the stops that cannot be planned on them.
func takeRoads(ctx context.Context, stderr io.Writer, router *roads.Client, input *importer.Input) (leftOut []exporter.Unassigned, err error) {
	places := roads.Places(input.Spec)
	if len(places) > problem.MaxMatrixLocations {
		return nil, problem.Invalidf("there are %d locations; the limit on roads is %d", len(places), problem.MaxMatrixLocations)
	}
	status := io.Discard
	if redraws(stderr) {
		status = stderr
	}
	survey, err := router.Survey(ctx, places, func(legs int) {
		fmt.Fprintf(status, "%sasking the router: %d of %d legs", eraseLine, legs, len(places)*len(places))
	})
	fmt.Fprint(status, eraseLine)
	if ctx.Err() != nil {
		return nil, errors.New("interrupted while asking the router, so there is no plan")
	} else if err != nil {
		return nil, err
	}
	verdict, err := survey.Judge()
	if err != nil {
		return nil, err
	}

	var kept []problem.Location
	warnings := verdict.Warnings
	for i, stop := range input.Spec.Stops {
		if reason := verdict.Reasons[i+1]; reason == "" {
			kept = append(kept, stop)
		} else {
			leftOut = append(leftOut, exporter.Unassigned{Location: stop, Reason: reason, LeftOut: true})
			warnings = append(warnings, fmt.Sprintf("%q is left out: it %s", places[i+1].Name, reason))
		}
	}
	printWarnings(stderr, warnings)
	input.Spec.Stops, input.Warnings = kept, append(input.Warnings, warnings...)
	survey.Apply(&input.Spec, verdict)
	return leftOut, nil
}

// followRoads gives a plan its shapes. A plan is worth having without them, so a failure is only a warning.
func followRoads(ctx context.Context, stderr io.Writer, router *roads.Client, plan *exporter.Plan) {
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(shapesGrace, cancel) })()

	plan.Travel, plan.Shapes.Paths = exporter.Roads, map[exporter.Leg][]problem.Point{}
	for _, drive := range exporter.Drives(plan.Legs()) {
		shapes, err := router.Shapes(patient, drive)
		if err != nil {
			if plan.Shapes.Failure = err.Error(); patient.Err() != nil {
				plan.Shapes.Failure = "the command was interrupted"
			}
			break
		}
		for i, shape := range shapes {
			plan.Shapes.Paths[exporter.Leg{From: drive[i], To: drive[i+1]}] = shape
		}
	}
	if note := plan.ShapesNote(); note != "" {
		warn(stderr, plan, note)
	}
}
