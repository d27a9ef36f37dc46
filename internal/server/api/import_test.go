package api_test

import (
	"testing"
	"time"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
)

func TestImportOptions(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	const line, again = "POST /depots/1/stops/import", "id,x,y\na,3,4\nb,5,5\nd,1,1\n"
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call(line, "id,x,y\na,3,4\nb,3,0\nc,0,-10\n", 200, `{"created": 3, "dry_run": false}`)
	c.call(line+"?dry_run=true", again, 200, `{"dry_run": true, "created": 1, "updated": 2, "changed": 1, "left_out": 1, "deactivated": 0}`)
	c.call(line+"?dry_run", again, 400, `{}`)
	c.call("GET /depots/1/stops/d", "", 404, `{}`)
	c.call(line+"?deactivate_missing=true", again, 200, `{"created": 1, "left_out": 0, "deactivated": 1}`)
	c.call("GET /depots/1/stops/c", "", 200, `{"active": false}`)
}

func TestImportOfAddresses(t *testing.T) {
	t.Parallel()
	server := geocodertest.New(t, geocoder.Nominatim, geocodertest.Place{Number: "2", Street: "Mill St", Town: "Leeds", Lat: 53.82, Lon: -1.5})
	c := newClient(t, planning.Outside{Geocoder: server.Client()})
	const line, rows = "POST /depots/1/stops/import", "id,street,town\na,9 Lost Lane,Hull\nb,2 Mill St,Leeds\n"
	c.call("POST /depots", `{"name": "Yard", "lat": 53.8, "lon": -1.5}`, 201, `{}`)
	c.call(line, rows, 200, `{"created": 2, "to_locate": 2, "to_review": 0, "warnings": []}`)
	for deadline := time.Now().Add(time.Minute); c.call("GET /depots/1/stops/b", "", 200, `{}`)["lookup"] == nil; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the stop was not looked up")
		}
	}
	c.call("GET /depots/1/stops/a", "", 200, `{"lookup": "not_found"}`)
	c.call(line, rows, 200, `{"changed": 0, "to_locate": 0, "to_review": 1}`)
	c.call("PATCH /depots/1/stops/b", `{"name": "Bakery", "lookup": "failed"}`, 200, `{"lookup": "found", "lat": 53.82}`)
}
