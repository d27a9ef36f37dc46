package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

func TestJourneyFromAPauseToTheAuditLog(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t)
	j := &journey{Browser: browsertest.New(t, browsertest.Desktop), t: t}
	const password = "a long made-up password"
	j.Open(link("setup"))
	j.Type(field("Username"), "dispatcher")
	j.Type(field("Password"), password)
	j.Type(field("Password again"), password)
	j.Follow(button("Create account"))
	site := strings.TrimSuffix(j.Address(), "/")

	j.Open(site + "/depots/new")
	j.Type(field("Name"), "Yard")
	j.Follow(css("main button.primary"))
	j.Open(site + "/fleets/new")
	j.Type(field("Name"), "Vans")
	j.Type(css("textarea"), "Ann")
	j.Follow(css("main button.primary"))
	j.Open(site + "/fleets/1/schedule")
	j.Type(field("Time zone"), "Europe/Berlin")
	j.Follow(button("Save the schedule"))
	j.Follow(button("Pause"))
	j.Audit("schedule-paused")

	j.Open(site + "/audit")
	j.Audit("audit")
	j.Follow(button("schedule 1"))
	if rows, got := j.Count("tbody tr"), j.Text(css("tbody tr")); rows != 2 || !strings.Contains(got, "dispatcher") || !strings.Contains(got, "Now paused") {
		t.Errorf("the schedule has %d entries, and the newest is %q", rows, got)
	}
}
