package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

// The browser fails the test on anything that the content security policy blocks.
func TestAnAdministratorCancelsAPlanInRiversUI(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t, "--demo", "--workers=0")
	j := &journey{Browser: browsertest.New(t, browsertest.Desktop), t: t}
	j.signIn(link("setup"))
	origin, _, _ := strings.Cut(link("setup"), "/setup")

	j.Follow(named("nav a", "Admin"))
	j.Follow(named("nav a", "Jobs"))
	j.Click(named("a", "Available"))
	j.Click(css(`a[href^="/jobs/jobs/1"]`))
	j.Await(named("dt, h2, h3", "Args"))
	j.Click(named("button", "Cancel"))
	j.Await(named("button:disabled", "Cancel"))
	j.Open(origin + "/jobs/queues")
	j.Await(named("th", "Name"))

	j.Open(origin + "/plans/1")
	j.Await(css("h1 .badge.cancelled"))
}
