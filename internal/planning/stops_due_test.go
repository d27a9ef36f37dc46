package planning_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// dueCSV leaves c due every day. 1 March 2027 is a Monday.
const dueCSV = "id;Besuchstage;due_dates\na;Mo-Mi;2027-03-05\nb;So;\nc;;\n"

func TestAPlanTakesTheStopsThatAreDue(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.imported(dueCSV, planning.ImportOptions{})
	for i, want := range []string{"a c", "a c", "a c", "c", "a c", "c", "b c"} {
		run := f.queue(planning.Settings{Date: time.Date(2027, 3, 1+i, 0, 0, 0, 0, time.UTC), AllowIdle: true})
		var got string
		check(f.pool.QueryRow(f.ctx, "SELECT string_agg(id, ' ' ORDER BY id) FROM plan_locations WHERE plan_id = $1 AND location > 0", run.PlanID).Scan(&got))
		if got != want {
			t.Errorf("%d March has the stops %q, want %q", 1+i, got, want)
		}
	}
}

func TestOnlyAPlainHeadingLimitsAStopAndNeverSilently(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	warns := func(csv, part string) {
		t.Helper()
		warnings := f.imported(csv, planning.ImportOptions{}).Warnings
		if !slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, part) }) {
			t.Errorf("%q: the warnings %q lack %q", csv, warnings, part)
		}
	}
	for _, column := range []string{"Date\na,2020-01-01", "Due date\na,2020-01-01", "Day\na,Mon", "Weekdays (closed)\na,Mon", "Weekdays\na,9-17"} {
		warns("id,"+column, "is not read")
		if got := f.stop("a").Due.String(); got != "Every day" {
			t.Errorf("the column %q makes the stop due on %s", column, got)
		}
	}
	warns(dueCSV, `"Besuchstage" says when stops are due, so 2 of 3`)
	_, err := f.ImportStops(f.ctx, f.depot.ID, "s.csv", []byte("id,due_dates\na,2027-03-04\nb,03/04/2027\n"), planning.ImportOptions{})
	f.wantError(err, problem.ErrInvalid, "row 3", "03/04/2027")
	f.imported(stopsCSV, planning.ImportOptions{})
	if got := f.stop("a").Due.String(); got != "Mon, Tue, Wed, 2027-03-05" {
		t.Errorf("after a refused file and one without days, the stop is due on %s", got)
	}
}

func TestDueDaysImportBackUnchanged(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.imported(dueCSV, planning.ImportOptions{})
	for _, format := range []string{"csv", "xlsx", "geojson"} {
		file := must(f.ExportStops(f.ctx, f.depot.ID, format))
		other := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: format}))
		must(f.ImportStops(f.ctx, other.ID, format, file.Data, planning.ImportOptions{}))
		for id, want := range map[string]string{"a": "Mon, Tue, Wed, 2027-03-05", "b": "Sun", "c": "Every day"} {
			if got := must(f.StopByID(f.ctx, other.ID, id)).Due.String(); got != want {
				t.Errorf("%s: %s is due on %s, want %s", format, id, got, want)
			}
		}
	}
}

func TestOverviewCountsOnlyDueStops(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	sunday := must(planning.ParseDate("2027-03-07"))
	f.imported(dueCSV, planning.ImportOptions{})
	must(f.PublishPlan(f.ctx, f.finishedWith(planning.Settings{Date: sunday}, []int{1}, []int{2}), ""))
	if concerns := must(f.Overview(f.ctx, sunday))[0].Attention; len(concerns) != 0 {
		t.Errorf("a plan with all that is due raises %v", concerns)
	}
	f.imported("id,due_dates\na,2027-03-07\n", planning.ImportOptions{})
	if concerns := must(f.Overview(f.ctx, sunday))[0].Attention; len(concerns) != 1 || concerns[0].Kind != planning.StopsChanged {
		t.Errorf("a stop that has become due raises %v", concerns)
	}
}
