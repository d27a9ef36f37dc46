package planning_test

import (
	"fmt"
	"reflect"
	"strings"
	"sync"
	"testing"

	"evenroute/internal/importer"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// oddCSV has headings that no guess understands.
const oddCSV = "Ref7,Q1,Q2\nd,1,2\n"

var oddChoices = planning.UploadChoices{Fields: []importer.Field{importer.FieldID, importer.FieldY, importer.FieldX}}

func (f *fixture) imported(csv string, options planning.ImportOptions) planning.Import {
	return must(f.ImportStops(f.ctx, f.depot.ID, "stops.csv", []byte(csv), options))
}

func (f *fixture) upload(csv string) int64 {
	return must(f.CreateUpload(f.ctx, f.depot.ID, "stops.csv", []byte(csv)))
}

func (f *fixture) importUpload(id int64, choices planning.UploadChoices) error {
	_, _, err := f.ImportUpload(f.ctx, id, choices)
	return err
}

func (f *fixture) wantSummary(result planning.Import, want string) {
	f.t.Helper()
	if got := result.Summary(); got != "Stops: "+want {
		f.t.Errorf("got %q, want %q", got, want)
	}
}

func TestDryRunForetellsTheImport(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	const csv = "id,x,y\na,3,4\nb,5,5\nd,1,1\n"
	before := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{}))
	f.wantSummary(f.imported(csv, planning.ImportOptions{DryRun: true}), "1 added, 1 changed, 0 deactivated, 1 unchanged, 1 left out")
	tried := f.imported(csv, planning.ImportOptions{DryRun: true, DeactivateMissing: true})
	f.wantSummary(tried, "1 added, 1 changed, 1 deactivated, 1 unchanged, 0 left out")
	if after := must(f.Stops(f.ctx, f.depot.ID, planning.Paging{})); !reflect.DeepEqual(after, before) {
		t.Errorf("a dry run made the stops %+v", after)
	}
	if done := f.imported(csv, planning.ImportOptions{DeactivateMissing: true}); !reflect.DeepEqual(done, tried) {
		t.Errorf("did %+v, but foretold %+v", done, tried)
	}
	if c := f.stop("c"); c.Active || c.Name != "Gamma" || c.Point.Y != -10 {
		t.Errorf("the missing stop became %+v", c)
	}
}

func TestWhichStopsAnImportLeavesActive(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, step := range []struct {
		csv        string
		deactivate bool
		want       string
	}{
		{"id\na\n", true, "a"},
		{"id\nb\n", false, "a"},
		{"id\nb\nc\n", true, "bc"},
		{"id,active\na,true\nb,false\nc,\nd,false\n", false, "ac"},
		{"id,active\na,false\nb,\n", true, "b"},
	} {
		f.imported(step.csv, planning.ImportOptions{DeactivateMissing: step.deactivate})
		got := ""
		for _, stop := range must(f.Stops(f.ctx, f.depot.ID, planning.Paging{})).Items {
			if stop.Active {
				got += stop.ID
			}
		}
		if got != step.want {
			t.Fatalf("after %q, %q are active, want %q", step.csv, got, step.want)
		}
	}
}

func TestImportCanClearServiceTimes(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, step := range []struct {
		cell string
		want float64
	}{{"5", 300}, {"", 300}, {"0", 0}} {
		f.imported("id,service\na,"+step.cell+"\n", planning.ImportOptions{})
		if got := f.stop("a").Service; got != step.want {
			t.Errorf("after %q, the service time is %g, want %g", step.cell, got, step.want)
		}
	}
}

func TestImportWarnsOfOverwritingByNumber(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.imported("x,y\n1,1\n", planning.ImportOptions{})
	if got := f.imported("x,y\n2,2\n", planning.ImportOptions{}).Warnings; !strings.Contains(fmt.Sprint(got), "no column holds ids") {
		t.Errorf("the warnings are %q", got)
	}
}

func TestChosenColumnsAreRememberedForTheDepot(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.upload(oddCSV)
	if preview := must(f.PreviewUpload(f.ctx, id)); preview.Refusal == nil || len(preview.Columns) != 3 {
		t.Fatalf("got %+v, want a refusal and the columns", preview)
	}
	f.wantError(f.importUpload(id, oddChoices), planning.ErrNotPreviewed)
	f.wantError(f.ChooseForUpload(f.ctx, id, planning.UploadChoices{Fields: []importer.Field{"id", "colour", "x"}}), problem.ErrInvalid, "colour")
	check(f.ChooseForUpload(f.ctx, id, oddChoices))
	f.wantSummary(must(f.PreviewUpload(f.ctx, id)).Import, "1 added, 0 changed, 0 deactivated, 0 unchanged, 3 left out")
	// Only an import makes the choice last.
	f.wantError(errOf(f.ImportStops(f.ctx, f.depot.ID, "odd.csv", []byte(oddCSV), planning.ImportOptions{})), problem.ErrInvalid)
	check(f.importUpload(id, oddChoices))

	// A file with other headings neither suffers from the choice nor undoes it.
	check(f.importUpload(f.upload("id,x,y\ne,1,1\n"), planning.UploadChoices{Fields: []importer.Field{"id", "x", "y"}}))
	f.imported("Q2,Q1,Ref7\n8,9,d\n", planning.ImportOptions{})
	if got := *f.stop("d").Point; got != (problem.Point{X: 8, Y: 9}) {
		t.Errorf("the stop is at %v", got)
	}
	if preview := must(f.PreviewUpload(f.ctx, f.upload(oddCSV))); len(preview.Changed) != 1 {
		t.Errorf("the next preview is %+v", preview)
	}
	other := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Other"}))
	f.wantError(errOf(f.ImportStops(f.ctx, other.ID, "odd.csv", []byte(oddCSV), planning.ImportOptions{})), problem.ErrInvalid)
}

func TestAChoiceKeepsTheHeaderThatWasShown(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.upload(oddCSV)
	check(f.ChooseForUpload(f.ctx, id, oddChoices))
	check(f.importUpload(id, oddChoices))
	// Without the remembered headings, the title would pass for the header.
	id = f.upload("Name\n" + oddCSV)
	check(f.ChooseForUpload(f.ctx, id, planning.UploadChoices{Fields: oddChoices.Fields, DeactivateMissing: true}))
	f.wantSummary(must(f.PreviewUpload(f.ctx, id)).Import, "0 added, 0 changed, 3 deactivated, 1 unchanged, 0 left out")
}

func TestAnUploadIsImportedOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.upload(oddCSV)
	check(f.ChooseForUpload(f.ctx, id, oddChoices))
	var errs [2]error
	var both sync.WaitGroup
	for i := range errs {
		both.Go(func() { errs[i] = f.importUpload(id, oddChoices) })
	}
	both.Wait()
	if (errs[0] == nil) == (errs[1] == nil) || f.count("stops") != 4 || f.count("uploads") != 0 {
		t.Errorf("got %v, with %d stops and %d uploads", errs, f.count("stops"), f.count("uploads"))
	}
}

func TestAFailedImportSavesNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.upload(oddCSV + "a,7,7\n")
	choices := planning.UploadChoices{Fields: oddChoices.Fields, DeactivateMissing: true}
	check(f.ChooseForUpload(f.ctx, id, choices))
	// The database refuses the import's last write.
	must(f.pool.Exec(f.ctx, "ALTER TABLE column_choices ADD CHECK (false)"))
	if err := f.importUpload(id, choices); err == nil {
		t.Fatal("the import succeeded")
	}
	if f.count("stops") != 3 || f.count("stops WHERE active AND x <> 7") != 3 || f.count("uploads") != 1 {
		t.Error("a part of the import was saved")
	}
}

func TestUploadsExpire(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.upload(stopsCSV)
	must(f.pool.Exec(f.ctx, "UPDATE uploads SET expires_at = expires_at - $1::interval", planning.UploadLife))
	f.wantError(errOf(f.PreviewUpload(f.ctx, id)), planning.ErrNotFound)
	f.upload(stopsCSV)
	if n := f.count("uploads"); n != 1 {
		t.Errorf("%d uploads are kept, want only the new one", n)
	}
}

func TestTemplatesImportCleanly(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for metric, format := range map[problem.Metric]string{problem.Geographic: "xlsx", problem.Planar: "csv"} {
		f.depot = must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "New", Metric: metric, Point: &problem.Point{}}))
		done := f.imported(string(must(f.StopsTemplate(f.ctx, f.depot.ID, format)).Data), planning.ImportOptions{})
		if stop := f.stop("A1"); len(done.Warnings) > 0 || stop.Service != 600 || stop.Point == nil || stop.Notes != "Side door" {
			t.Errorf("%s: got %+v and the warnings %q", metric, stop, done.Warnings)
		}
	}
}
