package main

import (
	"time"

	"github.com/spf13/cobra"

	"evenroute/internal/bench"
	"evenroute/internal/solver"
)

func plantedCommand() *cobra.Command {
	var (
		tables   tableFlags
		planting bench.Planting
		layouts  []string
		seeds    int
		options  solver.Options
	)
	cmd := &cobra.Command{
		Use:     "planted",
		Short:   "Measure the search on windows and capacities drawn tightly around a known plan",
		Example: "  evenroute bench planted --window 30m --fitted --spare 0.05 --seeds 3",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return tables.write(cmd, nil, func() ([]bench.Table, error) { return planting.Measure(cmd.Context(), layouts, seeds, options) })
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&planting.Stops, "stops", 1000, "generate `N` stops")
	flags.IntVarP(&planting.Salesmen, "salesmen", "m", 25, "share them among `N` salesmen")
	flags.DurationVar(&planting.Window, "window", 30*time.Minute, "the width of each stop's window")
	flags.Float64Var(&planting.Spare, "spare", 0, "the `PART` by which the capacity exceeds the largest planted load")
	flags.BoolVar(&planting.Fitted, "fitted", false, "fit each salesman's capacity to their own planted load")
	flags.StringSliceVar(&layouts, "layouts", bench.Layouts, "the `KINDS` of planted plan")
	flags.IntVar(&seeds, "seeds", 1, "generate `N` problems of each layout")
	flags.DurationVar(&options.TimeLimit, "time-limit", 0, "how long to search (default: 10s; none with --iterations)")
	flags.Int64Var(&options.Iterations, "iterations", 0, "stop after `N` iterations")
	flags.IntVar(&options.Threads, "threads", 0, "search on `N` threads (default: all cores)")
	tables.register(cmd)
	return cmd
}
