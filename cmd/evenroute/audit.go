package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/cobra"

	"evenroute/internal/audit"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// auditFlags is the command line of `evenroute audit`.
type auditFlags struct {
	filter   audit.Filter
	from, to string
	limit    int
	format   string
}

func auditCommand() *cobra.Command {
	var settings appSettings
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Print who imported, edited and published what",
		Long:  "Print the audit log, the newest entry first. Dates and times are in UTC.",
		Example: `  evenroute audit --action published --from 2030-01-01
  evenroute audit --thing plan --thing-id 42
  evenroute audit --limit 0 --format csv > audit.csv`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := f.settle(); err != nil {
				return err
			}
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				entries, more, err := f.read(ctx, a.planning)
				if err != nil {
					return err
				}
				if more {
					defer cmd.PrintErrln("There are older entries: --limit 0 prints all.")
				}
				if f.format == "csv" {
					return exporter.WriteReportCSV(cmd.OutOrStdout(), auditCSVColumns, auditRows(entries, auditCSVRow))
				}
				return exporter.WriteReportTable(cmd.OutOrStdout(), auditTableColumns, auditRows(entries, auditTableRow))
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.filter.Actor, "actor", "", "only what `WHO` did: a name, or a kind such as token or schedule")
	flags.StringVar((*string)(&f.filter.Action), "action", "", "only one `ACTION`, such as imported, edited or published")
	flags.StringVar((*string)(&f.filter.Kind), "thing", "", "only one `KIND` of thing, such as depot, plan or user")
	flags.Int64Var(&f.filter.ThingID, "thing-id", 0, "with --thing, only the one with this `ID`")
	flags.StringVar(&f.filter.Text, "search", "", "only entries with `TEXT` in the thing's name or the summary")
	flags.StringVar(&f.from, "from", "", "first `date`, as YYYY-MM-DD (default: no limit)")
	flags.StringVar(&f.to, "to", "", "last `date` (default: no limit)")
	flags.IntVar(&f.limit, "limit", planning.DefaultPageSize, "print at most `N` entries; 0 prints all")
	flags.StringVar(&f.format, "format", "table", "table or csv")
	addSettings(cmd, settings.flags())
	return cmd
}

// settle completes the filter, and refuses what it can before a database is started.
func (f *auditFlags) settle() error {
	switch {
	case f.format != "table" && f.format != "csv":
		return problem.Invalidf("there is no format %q: choose table or csv", f.format)
	case f.limit < 0:
		return problem.Invalidf("--limit %d is below 0", f.limit)
	}
	var fromErr, toErr error
	f.filter.From, fromErr = planning.ParseDate(f.from)
	f.filter.To, toErr = planning.ParseDate(f.to)
	return cmp.Or(fromErr, toErr, f.filter.Check())
}

// read returns the entries up to the limit, and whether there are more.
func (f *auditFlags) read(ctx context.Context, service *planning.Service) (entries []audit.Entry, more bool, err error) {
	for paging := (planning.Paging{Limit: planning.MaxPageSize}); ; {
		if f.limit > 0 {
			paging.Limit = f.limit - len(entries)
		}
		page, err := service.AuditLog(ctx, f.filter, paging)
		if err != nil {
			return nil, false, err
		}
		if entries = append(entries, page.Items...); page.Next == 0 || len(entries) == f.limit {
			return entries, page.Next != 0, nil
		}
		paging.After = page.Next
	}
}

var (
	auditTableColumns = []string{"Time (UTC)", "Who", "Action", "Thing", "Summary"}
	auditCSVColumns   = []string{"id", "occurred_at", "actor_kind", "actor_id", "actor_name", "action", "thing_kind", "thing_id", "thing_name", "summary"}
)

func auditTableRow(e audit.Entry) []any {
	return []any{e.Time.Format(time.DateTime), e.Actor.String(), e.Action.Words(), e.Thing.String(), e.Summary}
}

func auditCSVRow(e audit.Entry) []any {
	return []any{
		int(e.ID), e.Time.Format(time.RFC3339), string(e.Actor.Kind), int(e.Actor.ID), e.Actor.Name,
		string(e.Action), string(e.Thing.Kind), int(e.Thing.ID), e.Thing.Name, e.Summary,
	}
}

func auditRows(entries []audit.Entry, row func(audit.Entry) []any) [][]any {
	rows := make([][]any, len(entries))
	for i, entry := range entries {
		rows[i] = row(entry)
	}
	return rows
}
