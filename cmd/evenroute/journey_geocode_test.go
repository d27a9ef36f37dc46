package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"evenroute/internal/browsertest"
	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
)

func TestJourneyFromAddresses(t *testing.T) {
	browsertest.Require(t)
	server := geocodertest.New(t, geocoder.Nominatim,
		geocodertest.Place{Number: "4", Street: "Mill Lane", Town: "Sampleton", Lat: 48.51, Lon: 11.52},
		geocodertest.Place{Street: "Long Road", Town: "Sampleton", Lat: 48.55, Lon: 11.45})
	link := serveHere(t, "--geocoder=nominatim", "--geocoder-url", server.URL, "--geocoder-rate=1000")
	b := browsertest.New(t, browsertest.Desktop)
	setUpTown(t, b, link("setup"))

	path := filepath.Join(t.TempDir(), "new.csv")
	file := "id,name,street,house_number,city\nN1,Mill,Mill Lane,4,Sampleton\nN2,Kiosk,Long Road,9,Sampleton\nN3,Lost shop,No Such Way,1,Nowhere\n"
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	origin, _, _ := strings.Cut(link("setup"), "/setup")
	b.Open(origin + "/depots/1/stops/import")
	b.Attach(field("File"), path)
	b.Follow(button("Preview"))
	b.Audit("addresses-preview")
	b.Follow(button("Import"))

	b.Open(origin + "/depots/1/review")
	b.Await(css(`#review-state[data-waiting="0"][data-stops="2"]`))
	b.Open(origin + "/depots/1/review")
	b.Audit("addresses-review")
	b.Click(css(".review-map .map-frame"))
	b.Await(css(".review-pin"))
	if lat := b.Property(field("Latitude"), "value"); !strings.HasPrefix(lat, "48.") {
		t.Errorf("a click on the map gave the latitude %q", lat)
	}
	b.Follow(button("Save position"))
	b.Await(named("#open-stop h2", "Lost shop"))

	b.Open(origin + "/fleets/1/plan")
	b.Click(named("summary", "Advanced"))
	b.Type(field("Search time"), "0.2")
	b.Follow(button("Plan routes"))
	b.Await(css("details.route"))
	if plan := b.Text(css("#plan")); !strings.Contains(plan, "Lost shop") || !strings.Contains(plan, "address that was not found") {
		t.Errorf("the plan does not list the stop that was left out: %s", plan)
	}
	if routed := b.Count("details.route tr[data-stop]"); routed != journeyStops+2 {
		t.Errorf("the routes have %d stops, want %d", routed, journeyStops+2)
	}
	b.Audit("addresses-plan")
}
