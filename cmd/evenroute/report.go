package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/reporting"
)

func reportCommand() *cobra.Command {
	var settings appSettings
	var filter reporting.Filter
	var format string
	cmd := &cobra.Command{
		Use:     "report [NAME]",
		Short:   "Print reports on published plans",
		Long:    "Print one report on published plans, or all of them:\n",
		Example: "  evenroute report overload --from 2026-03-01 --to 2026-03-31 --format csv",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			chosen, err := chooseReports(args, format)
			if err != nil {
				return err
			}
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				out := cmd.OutOrStdout()
				for i, report := range chosen {
					table, err := a.planning.Report(ctx, report, filter)
					switch {
					case errors.Is(err, planning.ErrNotFound):
						return problem.Invalidf("%v", err)
					case err != nil:
						return err
					case format == "csv":
						columns, rows := table.Flat()
						return exporter.WriteReportCSV(out, columns, rows)
					case i > 0:
						fmt.Fprintln(out)
					}
					fmt.Fprintln(out, report.Question)
					if err := exporter.WriteReportTable(out, table.Columns, table.Rows); err != nil {
						return err
					}
					if table.Note != "" {
						fmt.Fprintln(out, table.Note)
					}
				}
				return nil
			})
		},
	}
	for _, report := range reporting.Reports {
		cmd.Long += fmt.Sprintf("\n  %-12s %s", report.Name, report.Question)
	}
	cmd.Flags().StringVar(&filter.From, "from", "", "first `date`, as YYYY-MM-DD (default: no limit)")
	cmd.Flags().StringVar(&filter.To, "to", "", "last `date` (default: no limit)")
	cmd.Flags().Int64Var(&filter.FleetID, "fleet", 0, "`id` of a fleet (default: all)")
	cmd.Flags().StringVar(&format, "format", "table", "table or csv")
	addSettings(cmd, settings.flags())
	return cmd
}

func chooseReports(names []string, format string) ([]reporting.Report, error) {
	switch {
	case format != "table" && format != "csv":
		return nil, problem.Invalidf("there is no format %q: choose table or csv", format)
	case len(names) == 1:
		report, err := reporting.Named(names[0])
		return []reporting.Report{report}, err
	case format == "csv":
		return nil, problem.Invalidf("a CSV file holds one report: name it, as in \"report overload\"")
	}
	return reporting.Reports, nil
}

func dbCommand() *cobra.Command {
	var settings appSettings
	url := &cobra.Command{
		Use:     "url",
		Short:   "Print a read-only connection string for reports",
		Long:    "Print a connection string that can read the schema reporting, and nothing else.\nThe built-in Postgres answers only while a server or worker runs on its folder.",
		Example: `  psql "$(evenroute db url)" -c 'TABLE reporting.plan_balance'`,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				address, err := reporting.ReaderURL(ctx, a.store.Pool)
				if err != nil {
					return err
				}
				_, err = fmt.Fprintln(cmd.OutOrStdout(), address)
				return err
			})
		},
	}
	addSettings(url, settings.flags())

	cmd := &cobra.Command{Use: "db", Short: "Reach the database"}
	cmd.AddCommand(url)
	return cmd
}
