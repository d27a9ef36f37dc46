package main

import (
	"math"

	"github.com/spf13/cobra"

	"evenroute/internal/bench"
	"evenroute/internal/solver"
)

// paperInstances are those of the cases in CSA's paper.
var paperInstances = []string{"mtsp51", "mtsp100", "mtsp150", "sgb128"}

func localSearchCommand() *cobra.Command {
	var (
		tables tableFlags
		starts int
		seed   uint64
	)
	cmd := &cobra.Command{
		Use:   "local-search FILE...",
		Short: "The paper's first experiment: reverse/move against 2-opt on TSPLIB files",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) (err error) {
			if err := checkCount("starts", starts, maxRepeats); err != nil {
				return err
			}
			cases := make([]*bench.Case, len(paths))
			for i, path := range paths {
				if cases[i], err = bench.LoadCase(path, 1, false); err != nil {
					return err
				}
			}
			return tables.write(cmd, paths, func() ([]bench.Table, error) {
				return bench.CompareLocalSearches(cmd.Context(), cases, starts, seed, cmd.ErrOrStderr())
			})
		},
	}
	cmd.Flags().IntVar(&starts, "starts", 800, "search from `N` random tours")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "seed the random numbers with `N`")
	tables.register(cmd)
	return cmd
}

func paperCommand() *cobra.Command {
	var f caseFlags
	f.selection.Instances = paperInstances
	f.benchmark.Solvers = []bench.Solver{bench.Algorithm(solver.CSA)}
	cmd := &cobra.Command{
		Use:   "paper",
		Short: "The paper's second experiment: csa to its own end",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	return cmd
}

func mutationsCommand() *cobra.Command {
	var (
		f         caseFlags
		mutations int
	)
	f.selection.Instances = paperInstances
	f.benchmark.Solvers = bench.Mutations()
	cmd := &cobra.Command{
		Use:   "mutations",
		Short: "The paper's third experiment: csa with each kind of mutation",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkCount("mutations", mutations, math.MaxInt32); err != nil {
				return err
			}
			f.benchmark.Options.Iterations = int64(mutations)
			return f.run(cmd)
		},
	}
	f.register(cmd)
	cmd.Flags().IntVar(&mutations, "mutations", 10_000, "give each run `N` mutations")
	return cmd
}

func generatedCommand() *cobra.Command {
	var (
		tables    tableFlags
		shape     bench.Shape
		shapeSeed uint64
		options   solver.Options
	)
	cmd := &cobra.Command{
		Use:     "generated",
		Short:   "Measure time, quality and memory on random stops round a central depot",
		Example: "  evenroute bench generated --stops 100000 -m 20 --time-limit 60s",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return tables.write(cmd, nil, func() ([]bench.Table, error) { return shape.Measure(cmd.Context(), shapeSeed, options) })
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&shape.Stops, "stops", 1000, "generate `N` stops")
	flags.IntVarP(&shape.Salesmen, "salesmen", "m", 20, "share them among `N` salesmen")
	flags.IntVar(&shape.Clusters, "clusters", 0, "gather them in `N` clusters (default: spread uniformly)")
	flags.Uint64Var(&shapeSeed, "stops-seed", 1, "seed the stops with `N`")
	flags.DurationVar(&options.TimeLimit, "time-limit", 0, "how long to search (default: 10s; none with --iterations)")
	flags.Int64Var(&options.Iterations, "iterations", 0, "stop after `N` iterations")
	flags.Uint64Var(&options.Seed, "seed", 1, "seed the search with `N`")
	flags.IntVar(&options.Threads, "threads", 0, "search on `N` threads (default: all cores)")
	tables.register(cmd)
	return cmd
}
