// Package reporting runs the ready queries of sql/reports, and makes the role that may read the schema reporting.
package reporting

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/problem"
	"evenroute/sql/reports"
)

// Report is a ready query. Its last column is the figure to chart.
type Report struct {
	Name, Question, Explanation string
	// Labels are the columns that name a row in a chart. Without any, the first column is a date.
	Labels []string
	query  string
}

// Reports lists them all.
var Reports = []Report{
	load("overload", "salesman", "fleet"), load("balance"), load("bottlenecks", "stop_id", "stop"), load("unassigned", "stop_id", "stop"),
}

// load panics if the file is missing, which is a fault in the build.
func load(name string, labels ...string) Report {
	text, err := reports.FS.ReadFile(name + ".sql")
	if err != nil {
		panic(err)
	}
	lines := strings.SplitN(string(text), "\n", 3)
	comment := func(line int) string { return strings.Trim(lines[line], "- \r") }
	return Report{Name: name, Question: comment(0), Explanation: comment(1), Labels: labels, query: lines[2]}
}

// Named returns the report of that name.
func Named(name string) (Report, error) {
	var names []string
	for _, r := range Reports {
		if r.Name == name {
			return r, nil
		}
		names = append(names, r.Name)
	}
	return Report{}, problem.Invalidf("there is no report %q: choose from %s", name, strings.Join(names, ", "))
}

// Filter chooses the plans of a report. The zero value takes them all.
type Filter struct {
	// From and To are dates as YYYY-MM-DD, both included. An empty one sets no limit.
	From, To string
	FleetID  int64
}

func (f Filter) check() error {
	for _, text := range []string{f.From, f.To} {
		if date, err := time.Parse(time.DateOnly, text); text != "" && (err != nil || date.Year() == 0) {
			return problem.Invalidf("%q is not a date such as 2026-03-31", text)
		}
	}
	if f.To != "" && f.To < f.From {
		return problem.Invalidf("the last date, %s, is before the first, %s", f.To, f.From)
	}
	return nil
}

// Table is a report's answer. A cell is a string, an int or a float64, and a date is a string.
type Table struct {
	Columns []string
	Rows    [][]any
	// Note says how many of the plans within the filter are estimates, if any are.
	Note string
}

// Flat returns the table for a file that holds only cells. A note becomes one more column, the last.
func (t Table) Flat() (columns []string, rows [][]any) {
	if t.Note == "" {
		return t.Columns, t.Rows
	}
	for _, cells := range t.Rows {
		rows = append(rows, append(slices.Clip(cells), t.Note))
	}
	return append(slices.Clip(t.Columns), "travel_note"), rows
}

// Run answers the report. The filter holds until tx ends.
func (r Report) Run(ctx context.Context, tx pgx.Tx, f Filter) (Table, error) {
	if err := f.check(); err != nil {
		return Table{}, err
	}
	// Compiling these queries takes longer than running them.
	_, err := tx.Exec(ctx, `SELECT set_config('jit', 'off', true), set_config('report.first_date', $1, true),
		set_config('report.last_date', $2, true), set_config('report.fleet_id', $3, true)`,
		f.From, f.To, strconv.FormatInt(f.FleetID, 10))
	if err != nil {
		return Table{}, err
	}
	// A prepared statement would keep the query plan of its first filter.
	rows, err := tx.Query(ctx, r.query, pgx.QueryExecModeExec)
	if err != nil {
		return Table{}, fmt.Errorf("report %s: %w", r.Name, err)
	}
	var table Table
	for _, field := range rows.FieldDescriptions() {
		table.Columns = append(table.Columns, field.Name)
	}
	if table.Rows, err = pgx.CollectRows(rows, toCells); err != nil || len(table.Rows) == 0 {
		return table, err
	}
	table.Note, err = estimatesNote(ctx, tx)
	return table, err
}

func estimatesNote(ctx context.Context, tx pgx.Tx) (string, error) {
	var estimated, plans int
	err := tx.QueryRow(ctx, `SELECT count(*) FILTER (WHERE travel_source = 'estimate'), count(*)
		FROM reporting.plan_balance, reporting.report_filter
		WHERE published AND plan_date BETWEEN first_date AND last_date AND only_fleet_id IN (0, fleet_id)`).Scan(&estimated, &plans)
	if err != nil || estimated == 0 {
		return "", err
	}
	return fmt.Sprintf("Travel is estimated from straight lines in %d of %d published plans.", estimated, plans), nil
}

func toCells(row pgx.CollectableRow) ([]any, error) {
	cells, err := row.Values()
	for i, cell := range cells {
		switch v := cell.(type) {
		case int64:
			cells[i] = int(v)
		case time.Time:
			cells[i] = v.Format(time.DateOnly)
		}
	}
	return cells, err
}
