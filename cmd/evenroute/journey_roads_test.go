package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

// A river with one bridge runs through the customers' town.
func TestJourneyOnRoads(t *testing.T) {
	browsertest.Require(t)
	router, release := roadstest.New(t, roadstest.Map{Bridge: new(problem.LatLon(48.55, 11.55))}), make(chan struct{})
	link := serveHere(t, "--osrm", router.URL)
	b := browsertest.New(t, browsertest.Desktop)
	setUpTown(t, b, link("setup"))
	want := func(selector, text string) {
		t.Helper()
		if got := b.Text(css(selector)); !strings.Contains(got, text) {
			t.Errorf("%s lacks %q: %s", selector, text, got)
		}
	}
	plan := func() {
		b.Click(named("summary", "Advanced"))
		b.Type(field("Search time"), "0.2")
		b.Follow(button("Plan routes"))
	}

	router.Fail(roadstest.Hold(release))
	b.Follow(button("Plan Vans"))
	b.Audit("roads-plan-form")
	plan()
	b.Await(css(`progress[max="961"]`)) // the depot and 30 stops, each to each
	b.Audit("roads-measuring")
	close(release)
	b.Await(css("details.route"))
	b.Audit("roads-plan")

	b.Follow(button("Plan again"))
	b.Click(field("Estimated"))
	plan()
	b.Await(css("details.route"))
	want("#plan", "detour factor of 1.3")
	b.Follow(button("Evenroute"))
	want(".days", "estimated")
	b.Audit("roads-home")

	b.Follow(named("nav a", "Schedules"))
	b.Follow(button("For Vans"))
	b.Type(field("Time zone"), "Europe/Berlin")
	b.Click(field("Use estimates if the router is down"))
	b.Audit("roads-schedule-form")
	b.Follow(button("Save the schedule"))
	want(".page-head", "On roads. If the router is down, it uses estimates")

	b.Follow(named("nav a", "Admin"))
	b.Follow(named("nav a", "Roads"))
	want(".facts", "961")
	b.Audit("roads")
	b.Follow(button("Refresh everything"))
	want("main", "No legs are stored")
}

// setUpTown makes an account, a depot with customers and a fleet, and ends on the list of fleets.
func setUpTown(t *testing.T, b *browsertest.Browser, setupLink string) {
	t.Helper()
	const password = "a long made-up password"
	b.Open(setupLink)
	b.Type(field("Username"), "dispatcher")
	b.Type(field("Password"), password)
	b.Type(field("Password again"), password)
	b.Follow(button("Create account"))

	b.Follow(button("Add a depot"))
	b.Type(field("Name"), "Sample depot")
	b.Type(field("Latitude"), "48.5")
	b.Type(field("Longitude"), "11.5")
	b.Follow(button("Save depot"))
	b.Follow(button("Upload stops"))
	b.Attach(field("File"), writeCustomers(t))
	b.Follow(button("Preview"))
	b.Follow(button("Import"))

	b.Follow(button("Add a fleet"))
	b.Type(field("Name"), "Vans")
	b.Type(field("Salesmen"), "Ada\rBen\rCleo")
	b.Type(field("Detour factor"), "1.3")
	b.Follow(button("Save fleet"))
}
