package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

// The demo's engineers have terms, and their stops have needs. One closes before any shift starts.
func TestJourneyThroughAWorkingDay(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t, "--demo")
	b := browsertest.New(t, browsertest.Desktop)
	const early = `tr[data-stop-id="J136"]`
	want := func(selector string, texts ...string) {
		t.Helper()
		got := b.Text(css(selector))
		for _, text := range texts {
			if !strings.Contains(got, text) {
				t.Errorf("%s lacks %q: %s", selector, text, got)
			}
		}
	}

	b.Open(link("demo"))
	b.Await(css("details.route"))
	b.Follow(button("Evenroute"))
	b.Follow(css(`a[href^="/fleets/2/plan"]`))
	b.Click(field("Share of shift"))
	b.Click(named("summary", "Advanced"))
	b.Type(field("Search time"), "0.3")
	b.Click(button("Plan routes"))
	b.Await(css("details.route"))
	want("#unassigned "+early, "closes at 07:00; the earliest arrival is")
	if broken := b.Count("#breaches, .breach, .map-breach"); broken > 0 {
		t.Errorf("the search's plan has %d marks of broken rules", broken)
	}
	b.Audit("rules-plan")

	b.Drag(css(early), css(`.workload a[href="#route-2"]`))
	b.Await(css("#breaches"))
	want("#breaches", "closes at 07:00; the arrival is")
	want("#route-2 summary", "broken rule")
	want("#route-2 "+early, "Closes at 07:00")
	b.Audit("rules-broken")

	// Hugo starts and ends at home, which the map must not count among his stops.
	last := css("#route-2 tr[data-stop-id]:not(:has(~ [data-stop-id])) .stop-name")
	b.Click(last)
	want(".map-callout", b.Text(last))

	b.Follow(button("Publish"))
	plan := b.Address()
	b.Follow(button("Sheets to print"))
	want("main", "Leave Hugo's home", "Back to Hugo's home", "Break of 30 min", "Closes at 07:00", "Finish, with no return")
	b.Audit("rules-sheets")

	b.Open(plan + "/handout")
	b.Follow(button("Make links"))
	b.Open(b.Property(named("p", "Hugo"), `querySelector("a").href`))
	want("main", "Leave Hugo's home at", "Closes at 07:00")
	b.Audit("rules-phone")
}
