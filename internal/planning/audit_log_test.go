package planning_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"evenroute/internal/audit"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func (f *fixture) entries(filter audit.Filter) []audit.Entry {
	return must(f.AuditLog(f.ctx, filter, planning.Paging{Limit: planning.MaxPageSize})).Items
}

func TestAChangeAndItsEntryAreKeptTogetherOrNotAtAll(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	plan := f.finishPlan(f.queue(planning.Settings{}).PlanID)
	before := f.count("audit_entries")

	// The import is recorded before its upload fails to go.
	upload := f.upload("id,x,y\nd,1,1\n")
	must(f.pool.Exec(f.ctx, "CREATE TABLE holds (upload_id bigint REFERENCES uploads); INSERT INTO holds SELECT id FROM uploads"))
	var choices planning.UploadChoices
	for _, column := range must(f.PreviewUpload(f.ctx, upload)).Columns {
		choices.Fields = append(choices.Fields, column.Field)
	}
	if err := f.importUpload(upload, choices); err == nil || f.count("audit_entries") != before {
		t.Errorf("an import that failed with %v left %d entries", err, f.count("audit_entries")-before)
	}

	must(f.pool.Exec(f.ctx, "DROP TABLE holds; ALTER TABLE audit_entries ADD CHECK (false) NOT VALID"))
	for _, err := range []error{
		errOf(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Dock"})),
		errOf(f.PublishPlan(f.ctx, plan, "ada")),
		f.SetWebhook(f.ctx, "http://127.0.0.1/hook", "sixteen letters!"),
		f.DeleteDepot(f.ctx, f.depot.ID),
	} {
		if err == nil || !strings.Contains(err.Error(), "audit log") {
			t.Errorf("got the error %v, want that of the audit log", err)
		}
	}
	if got := fmt.Sprint(f.count("depots"), f.count("stops"), f.count("plans WHERE published"), f.count("webhook")); got != "1 3 0 0" {
		t.Errorf("the depots, stops, published plans and webhooks number %s", got)
	}
}

func TestTheAuditLogIsFilteredAndPaged(t *testing.T) {
	t.Parallel()
	f := newFixture(t) // Its depot, import and fleet are the entries 1 to 3.
	must(f.CreateDepot(audit.WithActor(f.ctx, audit.Actor{Kind: audit.ByUser, Name: "Ada"}), planning.DepotInput{Name: "100% Dock"}))
	check(f.DeleteDepot(audit.WithActor(f.ctx, audit.Actor{Kind: audit.ByToken, Name: "nightly"}), 2))
	must(f.pool.Exec(f.ctx, "UPDATE audit_entries SET occurred_at = '2030-01-01 00:00Z'::timestamptz + id * interval '12 hours'"))
	second := instant("2030-01-02 00:00")

	ids := func(entries []audit.Entry) (ids []int64) {
		for _, e := range entries {
			ids = append(ids, e.ID)
		}
		return ids
	}
	for filter, want := range map[audit.Filter][]int64{
		{}:                              {5, 4, 3, 2, 1},
		{Actor: "ADA"}:                  {4},
		{Actor: "token"}:                {5},
		{Action: audit.Imported}:        {2},
		{Kind: audit.Depot}:             {5, 4, 2, 1},
		{Kind: audit.Depot, ThingID: 2}: {5, 4},
		{Text: "%"}:                     {5, 4},
		{Text: "STOPS.CSV"}:             {2},
		{From: second, To: second}:      {3, 2},
		{Actor: "Ada", To: second}:      nil,
	} {
		if got := ids(f.entries(filter)); !slices.Equal(got, want) {
			t.Errorf("%+v gives %v, want %v", filter, got, want)
		}
	}
	first := must(f.AuditLog(f.ctx, audit.Filter{Kind: audit.Depot}, planning.Paging{Limit: 3}))
	last := must(f.AuditLog(f.ctx, audit.Filter{Kind: audit.Depot}, planning.Paging{Limit: 3, After: first.Next}))
	if got := fmt.Sprint(ids(first.Items), ids(last.Items), last.Next); got != "[5 4 2] [1] 0" {
		t.Errorf("the pages are %s", got)
	}

	for filter, want := range map[audit.Filter]string{
		{Action: "publish"}: "use one of created, imported",
		{Kind: "plans"}:     "unknown kind of thing",
		{ThingID: 1}:        "needs the kind",
		{Text: "a\x00"}:     "one line",
		{Actor: "\xff"}:     "one line",
		{From: second, To: second.AddDate(0, 0, -1)}: "before the first",
	} {
		f.wantError(errOf(f.AuditLog(f.ctx, filter, planning.Paging{})), problem.ErrInvalid, want)
	}
}

func TestAnEntryIsOneShortLineWhateverTheFileIsCalled(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	must(f.ImportStops(f.ctx, f.depot.ID, "a\n\x1b[2J\x00\xff\u202e"+strings.Repeat("é", 600), []byte(stopsCSV), planning.ImportOptions{}))
	got := f.entries(audit.Filter{})[0].Summary
	if !strings.Contains(got, "from a  [2J \ufffd é") || !strings.HasSuffix(got, "é…") || utf8.RuneCountInString(got) != 500 {
		t.Errorf("the summary is %q", got)
	}
}
