package main

import (
	"fmt"
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

var (
	css    = browsertest.CSS
	named  = browsertest.Named
	button = browsertest.Button
	field  = browsertest.Field
)

// journey is a dispatcher's first morning. Each step starts where the last one ended.
type journey struct {
	*browsertest.Browser
	t *testing.T
	// pinned is the id of a stop that is pinned to Cleo, the third salesman.
	pinned string
}

func TestJourneyFromSignInToATickedStop(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t)
	j := &journey{Browser: browsertest.New(t, browsertest.Desktop), t: t}

	j.signIn(link("setup"))
	j.visitEmptyLists()
	j.upload()
	j.planAndWatch()
	j.dragAndUndo()
	j.pinAndReoptimise()
	j.publishAndHandOut()
}

func (j *journey) signIn(setupLink string) {
	const password = "a long made-up password"
	j.Open(setupLink)
	j.Audit("setup")
	j.Type(field("Username"), "dispatcher")
	j.Type(field("Password"), password)
	j.Type(field("Password again"), password)
	j.Follow(button("Create account"))
	j.Follow(button("Sign out"))

	j.Audit("sign-in")
	j.Type(field("Username"), "dispatcher")
	j.Type(field("Password"), password)
	j.Follow(button("Sign in"))
	j.Audit("home-empty")
}

func (j *journey) visitEmptyLists() {
	for _, list := range []string{"Depots", "Fleets", "Matrices", "Plans"} {
		j.Follow(named("nav a", list))
		j.Audit(strings.ToLower(list) + "-empty")
	}
	j.Follow(button("Evenroute"))
}

func (j *journey) upload() {
	j.Follow(button("Add a depot"))
	j.Audit("depot-form")
	j.Type(field("Name"), "Sample depot")
	j.Type(field("Latitude"), "48.5")
	j.Type(field("Longitude"), "11.5")
	j.Follow(button("Save depot"))
	j.Audit("depot-empty")

	j.Follow(button("Upload stops"))
	j.Audit("upload")
	j.Attach(field("File"), writeCustomers(j.t))
	j.Follow(button("Preview"))
	j.Audit("preview")
	j.Follow(button("Import"))
	j.Audit("depot")
}

func (j *journey) planAndWatch() {
	j.Follow(button("Add a fleet"))
	j.Audit("fleet-form")
	j.Type(field("Name"), "Vans")
	j.Type(field("Salesmen"), "Ada\rBen\rCleo")
	j.Follow(button("Save fleet"))

	j.Follow(button("Evenroute"))
	j.Follow(button("Make a plan"))
	j.Click(named("summary", "Advanced"))
	j.Audit("plan-form")
	// The search outlasts the test, so it is still running however slow the machine is.
	j.Type(field("Search time"), "3600")
	j.Click(button("Plan routes"))

	j.awaitSearch()
	used := j.Property(css("progress"), `getAttribute("value")`)
	j.Await(css(fmt.Sprintf(`progress:not([value=%q])`, used)))
	j.Audit("plan-running")
	j.stopSearch()
	j.Audit("plan")
}

func (j *journey) awaitSearch() {
	j.Await(css(`[data-waiting="running"] ~ #live-best #map svg`))
}

func (j *journey) stopSearch() {
	j.Click(button("Stop and keep the best"))
	j.Await(css("details.route"))
	if got := j.Count("tr[data-stop-id]"); got != journeyStops {
		j.t.Fatalf("the plan lists %d stops, want %d", got, journeyStops)
	}
}

// stopRow selects a stop, if it is on the route of that number.
func stopRow(route int, id string) string {
	return fmt.Sprintf(`#route-%d tr[data-stop-id=%q]`, route, id)
}

func (j *journey) dragAndUndo() {
	figures := j.Text(css(".figures"))
	last := css("#route-1 tr[data-stop-id]:nth-last-child(2)")
	id := j.Property(last, "dataset.stopId")

	j.Drag(last, css("#route-2 tr[data-stop-id]"))
	j.Await(css(stopRow(2, id)))
	if j.Text(css(".figures")) == figures {
		j.t.Errorf("after a move, the figures are still %q", figures)
	}
	j.Audit("plan-edited")

	j.Click(button("Undo"))
	j.Await(css(stopRow(1, id)))
	if got := j.Text(css(".figures")); got != figures {
		j.t.Errorf("after an undo, the figures are %q, want %q", got, figures)
	}
}

func (j *journey) pinAndReoptimise() {
	j.pinned = j.Property(css("#route-1 tr[data-stop-id]"), "dataset.stopId")
	j.Follow(named(stopRow(1, j.pinned)+" a", "Edit"))
	j.Audit("edit-form")
	j.Choose(field("Salesman"), "Cleo")
	j.Click(field("Pin to this salesman"))
	j.Follow(button("Save"))
	j.Await(named(stopRow(3, j.pinned)+" span", "Pinned"))

	j.Click(button("Re-optimise around the pins"))
	j.awaitSearch()
	j.stopSearch()
	j.Await(named(stopRow(3, j.pinned)+" span", "Pinned"))
}
