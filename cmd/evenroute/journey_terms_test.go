package main

import (
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

func TestSettingASalesmansTerms(t *testing.T) {
	browsertest.Require(t)
	link := serveHere(t, "--demo", "--workers=0")
	b := browsertest.New(t, browsertest.Desktop)

	b.Open(link("demo"))
	b.Follow(named("nav a", "Depots"))
	b.Follow(button("Example Machine Workshop"))
	b.Follow(button("Service engineers"))
	b.Audit("terms-fleet")

	b.Follow(css(`a[aria-label="Edit the terms of Hugo"]`))
	b.Audit("terms-form")
	b.Choose(field("Ends at"), "Example Coffee Roasters (demo)")
	b.Follow(button("Save terms"))
	row := b.Text(css(".items li:nth-child(2)"))
	for _, want := range []string{"From home to Example Coffee Roasters", "07:30–16:00", "30 min break", "Carries 16", "boilers"} {
		if !strings.Contains(row, want) {
			t.Errorf("the row %q lacks %q", row, want)
		}
	}
	b.Follow(button("Upload salesmen"))
	b.Audit("terms-upload")
}
