package planning_test

import (
	"strings"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// found returns the ids on a page of a search, with a space between them.
func (f *fixture) found(search planning.StopSearch, paging planning.Paging) string {
	page, _, err := f.SearchStops(f.ctx, f.depot.ID, search, paging)
	check(err)
	var ids []string
	for _, stop := range page.Items {
		ids = append(ids, stop.ID)
	}
	return strings.Join(ids, " ")
}

func TestSearchStops(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "10", Name: "école 100%", Service: 60}))
	must(f.CreateStop(f.ctx, f.depot.ID, planning.StopInput{ID: "9", Name: "delta", Service: 600, Active: true}))
	for search, want := range map[planning.StopSearch]string{
		{}: "a b c 10 9", {Text: " TWICE first "}: "a", {Text: "twice second"}: "", {Text: "%"}: "10", {Text: "_"}: "",
		{Active: new(false)}: "10", {Sort: "id"}: "9 a b c 10", {Sort: "-id"}: "10 c b a 9", {Sort: "-service"}: "9 10 a b c",
		{Sort: "name", Active: new(true)}: "a b 9 c", {Sort: "-name", Text: "st"}: "c b a",
	} {
		if got := f.found(search, planning.Paging{}); got != want {
			t.Errorf("%+v found %q, want %q", search, got, want)
		}
	}

	sorted := planning.StopSearch{Sort: "id"}
	first, matches, err := f.SearchStops(f.ctx, f.depot.ID, sorted, planning.Paging{Limit: 3})
	check(err)
	if rest := f.found(sorted, planning.Paging{After: first.Next}); matches != 5 || rest != "c 10" {
		t.Errorf("of %d matches, the second page has %q", matches, rest)
	}
	for _, bad := range []planning.StopSearch{{Sort: "colour"}, {Text: "\x00"}} {
		_, _, err := f.SearchStops(f.ctx, f.depot.ID, bad, planning.Paging{})
		f.wantError(err, problem.ErrInvalid)
	}
}

func TestSwitchStops(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	other := must(f.CreateDepot(f.ctx, planning.DepotInput{Name: "Other"}))
	namesake := must(f.CreateStop(f.ctx, other.ID, planning.StopInput{ID: "a", Active: true}))
	want := func(changed, wantChanged int, wantActive string) {
		t.Helper()
		if active := f.found(planning.StopSearch{Active: new(true)}, planning.Paging{}); changed != wantChanged || active != wantActive {
			t.Errorf("%d changed and %q are active, want %d and %q", changed, active, wantChanged, wantActive)
		}
	}
	f.wantError(errOf(f.SwitchStops(f.ctx, f.depot.ID, []string{"b", "z"}, false)), problem.ErrInvalid, `"z"`)
	want(must(f.SwitchStops(f.ctx, f.depot.ID, []string{"a"}, false)), 1, "b c")
	want(must(f.SwitchMatchingStops(f.ctx, f.depot.ID, planning.StopSearch{Text: "nowhere"}, false)), 0, "b c")
	want(must(f.SwitchMatchingStops(f.ctx, f.depot.ID, planning.StopSearch{}, false)), 2, "")
	want(must(f.SwitchMatchingStops(f.ctx, f.depot.ID, planning.StopSearch{Text: "third"}, true)), 1, "c")
	if !must(f.Stop(f.ctx, namesake.Key)).Active {
		t.Error("another depot's stop was switched")
	}
}
