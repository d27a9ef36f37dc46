package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"evenroute/internal/exporter"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// solveFlags is the command line of `evenroute solve`.
type solveFlags struct {
	files     importer.Files
	salesmen  int
	measure   string
	objective string
	allowIdle bool
	speed     float64
	options   solver.Options
	previous  string
	tolerance float64 // in percent
	format    string
	output    string
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Plan routes from a file, without a database",
		Long: `Plan a route for each salesman, making the longest as short as possible.

FILE holds stops as CSV, XLSX, GeoJSON or TSPLIB. Its first row is the depot.
Ctrl-C ends the search and prints the best plan so far.`,
		Example: `  evenroute solve stops.csv -m 6
  evenroute solve stops.xlsx -m 6 -o plan.xlsx
  evenroute solve stops.csv -m 6 --matrix minutes.csv --matrix-unit min -o plan.json
  evenroute solve stops.csv --previous plan.json -o next.json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				f.files.Stops = args[0]
			}
			if f.options.Iterations > 0 && !cmd.Flags().Changed("time-limit") {
				f.options.TimeLimit = 0 // A clock would keep the run from repeating exactly.
			}
			return f.solve(cmd)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVarP(&f.salesmen, "salesmen", "m", 0, "share the stops among `N` salesmen (required without --previous)")
	flags.StringVar(&f.files.Depot, "depot", "", "the depot, as `ID|LAT,LON` (default: the first row)")
	flags.StringVar(&f.files.Matrix, "matrix", "", "take travel from the matrix in `FILE`, alone or joined to the stops by id or name")
	flags.StringVar(&f.files.MatrixUnit, "matrix-unit", "", "the matrix's `UNIT`: m, km, mi, s, min or h (default: plain numbers)")
	flags.StringVar(&f.measure, "measure", "", "`WHAT` to balance: distance, time or stops (default: time if any is given, else distance)")
	flags.StringVar(&f.objective, "objective", string(problem.Total), "`WHAT` breaks ties in the longest route: total or even")
	flags.BoolVar(&f.allowIdle, "allow-idle", false, "let a salesman go without stops where that makes a better plan")
	flags.Float64Var(&f.speed, "speed", problem.DefaultSpeed, "turn distances into times at `KMH` km/h")
	flags.BoolVar(&f.files.ExactDistances, "exact-distances", false, "do not round TSPLIB's Euclidean distances")
	flags.StringVar(&f.previous, "previous", "", "keep salesmen on their stops of the JSON plan in `FILE`")
	flags.Float64Var(&f.tolerance, "tolerance", 100*solver.DefaultTolerance, "with --previous, let the longest route grow by `PERCENT` for fewer changes")
	flags.StringVar((*string)(&f.options.Algorithm), "algorithm", string(solver.CSAPlus), "the algorithm's `NAME`: csa-plus or csa")
	flags.DurationVar(&f.options.TimeLimit, "time-limit", solver.DefaultTimeLimit, "how long to search; 0 lets csa run to its own end")
	flags.Int64Var(&f.options.Iterations, "iterations", 0, "stop after `N` iterations; lifts the default time limit")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "seed the random numbers with `N`")
	flags.IntVar(&f.options.Threads, "threads", 0, "search on `N` threads (default: all cores)")
	flags.StringVar(&f.format, "format", "", "`FORMAT` of the plan: "+exporter.PlanFormats.String()+" (default: by the extension of -o, else table)")
	flags.StringVarP(&f.output, "output", "o", "", "write the plan to `FILE`")
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command) error {
	out, err := newOutput(cmd.OutOrStdout(), f.output, f.format, f.files.Stops, f.files.Matrix)
	if err != nil {
		return err
	}
	previous, err := f.loadPrevious(cmd)
	if err != nil {
		return err
	}
	input, err := importer.Load(f.files)
	if err != nil {
		return err
	}
	stderr := cmd.ErrOrStderr()
	// These come first, since they may explain why the problem is refused.
	printWarnings(stderr, input.Warnings)
	p, err := f.problem(input.Spec, previous)
	if err != nil {
		return err
	}
	printWarnings(stderr, p.Warnings)
	if err := out.format.Check(exporter.Outline(p)); err != nil {
		return err
	}

	options := f.options
	if previous != nil {
		options.Previous = previous.forSolver(p, f.tolerance/100)
	}
	progress := startProgress(stderr, p.Unit(), options.TimeLimit)
	options.OnImprovement = progress.improve
	result, err := solver.Solve(cmd.Context(), p, options)
	progress.stop()
	if err != nil {
		return err
	}
	if cmd.Context().Err() != nil {
		fmt.Fprintln(stderr, "Interrupted: this is the best plan so far.")
	}

	details := make(map[string]exporter.Details, len(input.Rows))
	for _, stop := range input.Rows {
		details[stop.ID] = exporter.Details{Address: stop.Address, Notes: stop.Notes}
	}
	plan := exporter.NewPlan(p, result, details)
	plan.Warnings = slices.Concat(input.Warnings, plan.Warnings)
	if previous != nil {
		plan.ChangedHands = new(previous.changedHands(plan.Routes))
	}
	return out.write(plan)
}

// problem completes what the files gave with the flags.
func (f *solveFlags) problem(spec problem.Spec, previous previousPlan) (p *problem.Problem, err error) {
	if spec.Salesmen, err = previous.salesmen(f.salesmen); err != nil {
		return nil, err
	}
	if spec.Measure, err = problem.ParseMeasure(f.measure); err != nil {
		return nil, err
	}
	if spec.Objective, err = problem.ParseObjective(f.objective); err != nil {
		return nil, err
	}
	if err := problem.CheckSpeed(f.speed); err != nil {
		return nil, err
	}
	spec.Speed, spec.AllowIdle = f.speed, f.allowIdle
	if p, err = problem.New(spec); err != nil {
		// The flags are sound, so the fault lies in the files.
		paths := slices.DeleteFunc([]string{f.files.Stops, f.files.Matrix}, func(path string) bool { return path == "" })
		return nil, fmt.Errorf("%s: %w", strings.Join(paths, " with "), err)
	}
	return p, nil
}

func printWarnings(w io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
}
