package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

func TestJourneyOfAColleague(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t)
	admin, bo := browsertest.New(t, browsertest.Desktop), browsertest.New(t, browsertest.Desktop)
	choosePassword := func(b *browsertest.Browser, password, save string) {
		t.Helper()
		b.Type(field("Password"), password)
		b.Type(field("Password again"), password)
		b.Follow(button(save))
	}
	admin.Open(link("setup"))
	admin.Type(field("Username"), "ana")
	choosePassword(admin, "a long made-up password", "Create account")

	admin.Follow(named("nav a", "Admin"))
	admin.Follow(button("Invite a user"))
	admin.Type(field("Username"), "bo")
	admin.Audit("user-form")
	admin.Follow(button("Make the link"))
	admin.Audit("password-link")
	bo.Open(admin.Text(css(".secret")))
	admin.Follow(button("Done"))
	admin.Audit("users")

	bo.Audit("set-password")
	choosePassword(bo, "the first password of bo", "Save and sign in")
	bo.Follow(named("nav a", "Depots"))
	if offered := bo.Count(`a[href="/depots/new"], a[href="/users"]`); offered > 0 {
		t.Errorf("a viewer is offered %d pages that they cannot open", offered)
	}

	admin.Follow(button("bo"))
	admin.Audit("user")
	admin.Click(field("Planner"))
	admin.Follow(button("Save role"))
	bo.Follow(named("nav a", "Depots"))
	bo.Follow(button("Add a depot"))

	bo.Follow(button("bo"))
	bo.Audit("account")
	bo.Type(field("Current password"), "the first password of bo")
	choosePassword(bo, "one that bo soon forgets", "Change password")
	bo.Await(named(".notice", "Your password is changed"))

	admin.Follow(button("bo"))
	admin.Follow(button("Reset password"))
	bo.Follow(named("nav a", "Depots"))
	bo.Await(named("h1", "Sign in"))
	bo.Open(admin.Text(css(".secret")))
	choosePassword(bo, "the third password of bo", "Save and sign in")

	admin.Follow(named("nav a", "Tokens"))
	admin.Follow(button("Make a token"))
	admin.Type(field("Name"), "nightly")
	admin.Choose(field("Expires"), "In 90 days")
	admin.Audit("token-form")
	admin.Follow(button("Make the token"))
	admin.Audit("token-new")
	if token := admin.Text(css(".secret")); !strings.HasPrefix(token, "evr_") {
		t.Errorf("the token reads %q", token)
	}
	admin.Follow(button("Done"))
	admin.Audit("tokens")
	admin.Follow(button("Revoke"))
	admin.Audit("token-revoke")
	admin.Follow(button("Revoke"))
	admin.Await(named("h2", "No tokens"))
}
