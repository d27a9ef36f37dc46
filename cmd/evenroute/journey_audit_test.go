package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

func TestJourneyFromAPauseToTheAuditLog(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t)
	b := browsertest.New(t, browsertest.Desktop)
	const password = "a long made-up password"
	b.Open(link("setup"))
	b.Type(field("Username"), "dispatcher")
	b.Type(field("Password"), password)
	b.Type(field("Password again"), password)
	b.Follow(button("Create account"))
	site := strings.TrimSuffix(b.Address(), "/")

	b.Open(site + "/depots/new")
	b.Type(field("Name"), "Yard")
	b.Follow(css("main button.primary"))
	b.Open(site + "/fleets/new")
	b.Type(field("Name"), "Vans")
	b.Type(css("textarea"), "Ann")
	b.Follow(css("main button.primary"))
	b.Open(site + "/fleets/1/schedule")
	if b.Property(field("Time zone"), "value") == "" || b.Count("#zones option") == 0 {
		t.Error("the form offers no time zone")
	}
	b.Type(field("Time zone"), "Europe/Berlin")
	b.Follow(button("Save the schedule"))
	b.Follow(button("Pause"))
	b.Audit("schedule-paused")

	b.Open(site + "/audit")
	b.Audit("audit")
	b.Follow(button("schedule 1"))
	if rows, got := b.Count("tbody tr"), b.Text(css("tbody tr")); rows != 2 || !strings.Contains(got, "dispatcher") || !strings.Contains(got, "Now paused") {
		t.Errorf("the schedule has %d entries, and the newest is %q", rows, got)
	}
}
