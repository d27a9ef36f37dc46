package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

// The demo fills the pages that the journey sees empty, or not at all.
func TestTourOfTheDemo(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t, "--demo")
	b := browsertest.New(t, browsertest.Desktop)

	b.Open(link("demo"))
	b.Await(css("details.route"))
	b.Audit("demo-plan")

	b.Click(css(`.workload a[href="#route-2"]`))
	stop := css("#route-2 a.stop-name")
	b.Click(stop)
	if got, want := b.Text(css(".map-callout")), b.Text(stop); !strings.Contains(got, want) {
		t.Errorf("the map names the chosen stop %q, want %q", got, want)
	}
	b.Audit("demo-plan-chosen")

	for _, list := range []string{"Fleets", "Plans", "Depots"} {
		b.Follow(named("nav a", list))
		b.Audit("demo-" + strings.ToLower(list))
	}
	b.Follow(button("Example Coffee Roasters"))
	b.Audit("demo-depot")

	b.Follow(button("Evenroute"))
	b.Audit("demo-home")
	b.Follow(button("Absences"))
	b.Audit("demo-absences")

	b.Follow(button("Evenroute"))
	b.Follow(button("What if"))
	b.Audit("demo-what-if-form")
	b.Type(field("Fewest salesmen"), "4")
	b.Type(field("Most salesmen"), "6")
	b.Click(named("summary", "Advanced"))
	b.Type(field("Search time"), "0.1")
	b.Click(button("Plan each size"))
	b.Await(css("html:not(:has(.badge.queued, .badge.running)) .sizes-chart"))
	b.Audit("demo-what-if")
}
