package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"evenroute/internal/bench"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// maxRepeats limits the counts of seeds, jobs and starts.
const maxRepeats = 100_000

// caseFlags are shared by the bench commands that run a table of cases.
type caseFlags struct {
	selection bench.Selection
	benchmark bench.Benchmark
	tables    tableFlags
}

// register takes the selection's instances as their flag's default.
func (f *caseFlags) register(cmd *cobra.Command) {
	flags, s, b := cmd.Flags(), &f.selection, &f.benchmark
	flags.StringVar(&s.Table, "cases", "", "the table of cases: a CSV `FILE`, or a folder with best-known.csv (required)")
	flags.StringVar(&s.Folder, "instance-dir", "", "the `FOLDER` of TSPLIB files (default: instances, beside the table)")
	flags.StringSliceVar(&s.Instances, "instances", s.Instances, "take only the instances with these `NAMES`")
	flags.IntSliceVarP(&s.Salesmen, "salesmen", "m", nil, "take only the cases with these `NUMBERS` of salesmen")
	flags.IntVar(&s.MinNodes, "min-nodes", 0, "take only the cases with at least `N` nodes")
	flags.IntVar(&s.MaxNodes, "max-nodes", 0, "take only the cases with at most `N` nodes")
	flags.IntVar(&b.Seeds, "seeds", 1, "run each case with `N` seeds")
	flags.Uint64Var(&b.Options.Seed, "seed", 1, "count the seeds from `N`")
	flags.IntVar(&b.Options.Threads, "threads", 1, "give each run `N` threads")
	flags.IntVar(&b.Jobs, "jobs", 1, "do `N` runs at a time")
	f.tables.register(cmd)
	cobra.CheckErr(cmd.MarkFlagRequired("cases"))
}

func (f *caseFlags) run(cmd *cobra.Command) (err error) {
	b := &f.benchmark
	if err := cmp.Or(
		checkCount("seeds", b.Seeds, maxRepeats),
		checkCount("jobs", b.Jobs, maxRepeats),
		checkCount("threads", b.Options.Threads, solver.MaxThreads),
	); err != nil {
		return err
	}
	if b.Cases, err = f.selection.Load(); err != nil {
		return err
	}
	inputs := []string{f.selection.File()}
	for _, c := range b.Cases {
		inputs = append(inputs, c.Path)
	}
	b.Progress = cmd.ErrOrStderr()
	return f.tables.write(cmd, inputs, func() ([]bench.Table, error) { return b.Run(cmd.Context()) })
}

func checkCount(flag string, count, limit int) error {
	if count < 1 || count > limit {
		return problem.Invalidf("--%s is %d, not between 1 and %d", flag, count, limit)
	}
	return nil
}

// tableFlags say where the tables of a bench command go, and in what form.
type tableFlags struct {
	format, path string
}

func (f *tableFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.format, "format", "", "`FORMAT` of the tables: text, csv or markdown (default: by the extension of -o, else text)")
	flags.StringVarP(&f.path, "output", "o", "", "write the tables to `FILE`")
}

// write checks that tables can be written, and only then spends the time to measure them.
func (f *tableFlags) write(cmd *cobra.Command, inputs []string, measure func() ([]bench.Table, error)) error {
	byExtension := map[string]string{".csv": "csv", ".md": "markdown"}
	format, err := bench.ParseFormat(cmp.Or(f.format, byExtension[strings.ToLower(filepath.Ext(f.path))], "text"))
	if err != nil {
		return err
	}
	if f.path != "" {
		if err := checkWritable(f.path, inputs); err != nil {
			return problem.Invalidf("the tables cannot be written: %w", err)
		}
	}
	tables, failure := measure()
	if tables == nil {
		return failure
	}
	if cmd.Context().Err() != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Interrupted: these are the results so far.")
	}
	if f.path == "" {
		return errors.Join(failure, format(cmd.OutOrStdout(), tables))
	}
	var content bytes.Buffer
	if err := format(&content, tables); err != nil {
		return err
	}
	return errors.Join(failure, os.WriteFile(f.path, content.Bytes(), 0o666))
}
