package main

import (
	"cmp"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"evenroute/internal/bench"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// benchFlags is the command line of `evenroute bench`.
type benchFlags struct {
	caseFlags
	algorithms []string
	lkh        string
	timeLimit  time.Duration
	scale      float64
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Measure the solvers on a table of cases",
		Long: `Run solvers on a table of cases, and compare their plans with the best known.

Ctrl-C prints the table of the runs that have finished.`,
		Example: `  evenroute bench --cases best-known.csv --max-nodes 1200 --seeds 3 --jobs 2
  evenroute bench --cases best-known.csv --algorithms csa-plus,csa --lkh ./LKH -o results.md`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := f.settle(); err != nil {
				return err
			}
			return f.run(cmd)
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&f.algorithms, "algorithms", []string{string(solver.CSAPlus)}, "the `NAMES` to run, of csa-plus and csa; the first is compared with the rest")
	flags.StringVar(&f.lkh, "lkh", "", "also run the LKH-3 program at `PATH`")
	flags.DurationVar(&f.timeLimit, "time-limit", 0, "how long each run searches (default: 0.024 s a node, and at least 5 s)")
	flags.Float64Var(&f.scale, "budget-scale", 1, "multiply each time limit by `FACTOR`")
	flags.Int64Var(&f.benchmark.Options.Iterations, "iterations", 0, "stop each run after `N` iterations; lifts the default time limit")
	flags.StringVar(&f.benchmark.Records, "records", "", "save each plan that beats its best-known value in `FOLDER`")
	cmd.AddCommand(localSearchCommand(), paperCommand(), mutationsCommand(), generatedCommand(), plantedCommand())
	return cmd
}

// settle gives the benchmark its solvers, its budget and its folder for records.
func (f *benchFlags) settle() error {
	const maxScale = 1e4 // A hundred times what the published records took.
	b := &f.benchmark
	switch {
	case f.timeLimit < 0 || b.Options.Iterations < 0:
		return problem.Invalidf("--time-limit and --iterations cannot be negative")
	case !(f.scale > 0 && f.scale <= maxScale):
		return problem.Invalidf("--budget-scale must be above 0 and at most %g", maxScale)
	}
	if f.timeLimit > 0 || b.Options.Iterations == 0 {
		b.Budget = func(nodes int) time.Duration {
			return max(time.Duration(f.scale*float64(cmp.Or(f.timeLimit, bench.ShortBudget(nodes)))), time.Nanosecond)
		}
	}
	for _, name := range slices.Compact(f.algorithms) {
		algorithm, err := solver.ParseAlgorithm(name)
		if err != nil {
			return err
		}
		b.Solvers = append(b.Solvers, bench.Algorithm(algorithm))
	}
	if f.lkh != "" {
		peer, err := bench.LKH(f.lkh)
		if err != nil {
			return err
		}
		b.Solvers = append(b.Solvers, peer)
	}
	if len(b.Solvers) == 0 {
		return problem.Invalidf("there is nothing to run: give --algorithms or --lkh")
	}
	if b.Records != "" {
		if err := os.MkdirAll(b.Records, 0o777); err != nil {
			return problem.Invalidf("records cannot be saved: %w", err)
		}
	}
	return nil
}
