package main

import (
	"cmp"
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
	detour    float64
	outside   outsideSettings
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
The salesmen come from -m, --fleet or --previous.
FILE may also be a whole VROOM problem, vehicles included.
Ctrl-C ends the search and prints the best plan so far.`,
		Example: `  evenroute solve stops.csv -m 6
  evenroute solve stops.xlsx -m 6 -o plan.xlsx
  evenroute solve stops.csv -m 6 --matrix minutes.csv --matrix-unit min -o plan.json
  evenroute solve stops.csv -m 6 --osrm http://localhost:5000 -o plan.gpx
  evenroute solve stops.csv --fleet fleet.xlsx --measure share
  evenroute solve problem.json --format vroom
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
	flags.IntVarP(&f.salesmen, "salesmen", "m", 0, "share the stops among `N` salesmen (with --fleet: its first N)")
	flags.StringVar(&f.files.Fleet, "fleet", "", "take the salesmen, with their shifts, starts and other terms, from the table in `FILE`")
	flags.StringVar(&f.files.Depot, "depot", "", "the depot, as `ID|LAT,LON` (default: the first row)")
	flags.StringVar(&f.files.Matrix, "matrix", "", "take travel from the matrix in `FILE`, alone or joined to the stops by id or name")
	flags.StringVar(&f.files.MatrixUnit, "matrix-unit", "", "the matrix's `UNIT`: m, km, mi, s, min or h (default: plain numbers)")
	f.outside.addRouterFlags(flags)
	flags.StringVar(&f.measure, "measure", "", "`WHAT` to balance: distance, time, share (of each shift) or stops (default: time on roads or if any is given, else distance)")
	flags.StringVar(&f.objective, "objective", string(problem.Total), "`WHAT` breaks ties in the longest route: total or even")
	flags.BoolVar(&f.allowIdle, "allow-idle", false, "let a salesman go without stops where that makes a better plan")
	flags.Float64Var(&f.speed, "speed", problem.DefaultSpeed, "turn distances into times at `KMH` km/h")
	flags.Float64Var(&f.detour, "detour-factor", problem.DefaultDetour, "estimate each leg as its straight line times `FACTOR`")
	flags.BoolVar(&f.files.ExactDistances, "exact-distances", false, "do not round TSPLIB's Euclidean distances")
	flags.StringVar(&f.previous, "previous", "", "keep salesmen on their stops of the JSON plan in `FILE`")
	flags.Float64Var(&f.tolerance, "tolerance", 100*solver.DefaultTolerance, "with --previous, let the longest route grow by `PERCENT` for fewer changes")
	flags.StringVar((*string)(&f.options.Algorithm), "algorithm", string(solver.CSAPlus), "the algorithm's `NAME`: csa-plus or csa")
	flags.DurationVar(&f.options.TimeLimit, "time-limit", solver.DefaultTimeLimit, "how long to search; 0 lets csa run to its own end")
	flags.Int64Var(&f.options.Iterations, "iterations", 0, "stop after `N` iterations; lifts the default time limit")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "seed the random numbers with `N`")
	flags.IntVar(&f.options.Threads, "threads", 0, "search on `N` threads (default: all cores)")
	flags.StringVar(&f.format, "format", "", "`FORMAT` of the plan: "+planFormats.String()+" (default: by the extension of -o, else table)")
	flags.StringVarP(&f.output, "output", "o", "", "write the plan to `FILE`")
	return cmd
}

func (f *solveFlags) solve(cmd *cobra.Command) error {
	out, err := newOutput(cmd.OutOrStdout(), f.output, f.format, f.files.Stops, f.files.Matrix, f.files.Fleet)
	if err != nil {
		return err
	}
	previous, err := f.loadPrevious(cmd)
	if err != nil {
		return err
	}
	router, err := f.loadRouter(cmd)
	if err != nil {
		return err
	}
	input, err := f.loadInput(cmd, previous, router != nil)
	if err != nil {
		return err
	}
	// Whatever can be refused is refused before the router is asked.
	p, err := f.problem(&input.Spec)
	if err != nil {
		return err
	}
	if err := out.format.Check(exporter.Outline(p)); err != nil {
		return err
	}
	stderr := cmd.ErrOrStderr()
	var leftOut []exporter.Unassigned
	if router != nil {
		if leftOut, err = takeRoads(cmd.Context(), stderr, router, input); err != nil {
			return err
		}
		if p, err = f.problem(&input.Spec); err != nil {
			return err
		}
	}
	printWarnings(stderr, p.Warnings)
	out.setProblem(input)

	result, err := f.search(cmd, p, previous)
	if err != nil {
		return err
	}
	plan := describePlan(p, result, input, leftOut)
	if result.OutOfTime {
		warn(stderr, plan, solver.OutOfTimeWarning+" with --time-limit")
	}
	if previous != nil {
		plan.ChangedHands = new(previous.changedHands(plan.Routes))
	}
	if router != nil {
		followRoads(cmd.Context(), stderr, router, plan)
	}
	if err := out.write(plan); err != nil {
		return err
	}
	printWarnings(stderr, out.unseen(plan))
	return nil
}

// loadInput reads the files, and settles the salesmen.
func (f *solveFlags) loadInput(cmd *cobra.Command, previous previousPlan, onRoads bool) (*importer.Input, error) {
	input, err := importer.Load(f.files)
	if err == nil && input.VROOM != nil {
		err = checkVROOMFlags(cmd, f.files.Stops)
	}
	if err == nil && onRoads {
		err = readyForRoads(input, f.files.Stops)
	}
	if err != nil {
		return nil, err
	}
	// These come first, since they may explain why the problem is refused.
	printWarnings(cmd.ErrOrStderr(), input.Warnings)
	input.Spec.Salesmen, err = f.chooseSalesmen(input.Spec.Salesmen, previous, cmd.Flags().Changed("salesmen"))
	return input, err
}

func (f *solveFlags) search(cmd *cobra.Command, p *problem.Problem, previous previousPlan) (solver.Result, error) {
	options := f.options
	if previous != nil {
		options.Previous = previous.forSolver(p, f.tolerance/100)
	}
	progress := startProgress(cmd.ErrOrStderr(), p.Unit(), options.TimeLimit)
	options.OnPlan = progress.improve
	result, err := solver.Solve(cmd.Context(), p, options)
	progress.stop()
	if err == nil && cmd.Context().Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Interrupted: this is the best plan so far.")
	}
	return result, err
}

// describePlan adds to a result what only the input knows.
func describePlan(p *problem.Problem, result solver.Result, input *importer.Input, leftOut []exporter.Unassigned) *exporter.Plan {
	details := make(map[string]exporter.Details, len(input.Rows))
	for _, stop := range input.Rows {
		details[stop.ID] = exporter.Details{Address: stop.Address, Notes: stop.Notes}
	}
	plan := exporter.NewPlan(p, result, details)
	plan.Warnings = slices.Concat(input.Warnings, plan.Warnings)
	plan.Travel = exporter.TravelOf(p.Metric, p.HasMatrix())
	if p.Estimated() {
		plan.Detour = input.Spec.Detour
	}
	for _, stop := range leftOut {
		stop.Details = details[stop.ID]
		plan.Unassigned = append(plan.Unassigned, stop)
	}
	return plan
}

// chooseSalesmen takes those that a file lists before those of a previous plan, and of either the first -m.
func (f *solveFlags) chooseSalesmen(listed []problem.Salesman, previous previousPlan, counted bool) ([]problem.Salesman, error) {
	switch {
	case listed != nil && !counted:
		return listed, nil
	case listed != nil && (f.salesmen < 1 || f.salesmen > len(listed)):
		return nil, problem.Invalidf("-m %d is not between 1 and the %d salesmen of %s", f.salesmen, len(listed), cmp.Or(f.files.Fleet, f.files.Stops))
	case listed != nil:
		return listed[:f.salesmen], nil
	case counted:
		return previous.salesmen(f.salesmen)
	case f.previous != "":
		return previous.salesmen(len(previous))
	}
	return nil, problem.Invalidf("there are no salesmen: give -m N, --fleet or --previous")
}

// problem completes what the files gave with the flags.
func (f *solveFlags) problem(spec *problem.Spec) (p *problem.Problem, err error) {
	if spec.Measure, err = problem.ParseMeasure(cmp.Or(f.measure, string(spec.Measure))); err != nil {
		return nil, err
	}
	if spec.Objective, err = problem.ParseObjective(f.objective); err != nil {
		return nil, err
	}
	if err := cmp.Or(problem.CheckSpeed(f.speed), problem.CheckDetour(f.detour)); err != nil {
		return nil, err
	}
	spec.Speed, spec.Detour, spec.AllowIdle = f.speed, f.detour, spec.AllowIdle || f.allowIdle
	if p, err = problem.New(*spec); err != nil {
		// The flags are sound, so the fault lies in the files.
		paths := slices.DeleteFunc([]string{f.files.Stops, f.files.Matrix, f.files.Fleet}, func(path string) bool { return path == "" })
		return nil, fmt.Errorf("%s: %w", strings.Join(paths, " with "), err)
	}
	return p, nil
}

// warn prints a warning, and keeps it in the plan.
func warn(w io.Writer, plan *exporter.Plan, warning string) {
	printWarnings(w, []string{warning})
	plan.Warnings = append(plan.Warnings, warning)
}

func printWarnings(w io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
}
