package api_test

import (
	"testing"
	"time"

	"evenroute/internal/auth"
	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
)

func TestReviewingAddresses(t *testing.T) {
	t.Parallel()
	server := geocodertest.New(t, geocoder.Photon,
		geocodertest.Place{Number: "1", Street: "Mill Lane", Town: "Ashby", Lat: 48.6, Lon: 11.4})
	c := newClient(t, planning.Outside{Geocoder: server.Client()})
	awaitLookups := func() {
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
			if c.call("GET /depots/1/review", "", 200, `{}`)["waiting"] == 0.0 {
				return
			}
		}
		t.Fatal("the lookups did not end")
	}
	c.call("POST /depots", `{"name": "Yard", "lat": 48.5, "lon": 11.5}`, 201, `{}`)
	c.call("POST /depots/1/stops/import", "id,address\na,\"1 Mill Lane, Ashby\"\nb,\"2 Mill Lane, Ashby\"\n", 200, `{}`)
	awaitLookups()
	c.call("GET /depots/1/stops/a", "", 200, `{"lat": 48.6, "lon": 11.4}`)
	c.call("GET /depots/1/review", "", 200, `{"geocoder": true, "located": 1, "stops": [{
		"id": "b", "name": "", "address": "2 Mill Lane, Ashby", "active": true, "lookup": "doubtful", "reason": "only a similar address was found",
		"matches": [{"lat": 48.6, "lon": 11.4, "label": "1 Mill Lane, Ashby", "precision": "house"}]}]}`)

	c.call("POST /depots/1/review/again", "", 204, `{}`)
	awaitLookups()
	c.call("POST /depots/1/review/accept", `{}`, 422, `{}`)
	c.call("POST /depots/1/review/accept", `{"ids": ["a", "b"]}`, 200, `{"placed": 1}`)
	c.call("GET /depots/2/review", "", 404, `{}`)

	c.become(auth.Viewer)
	c.call("GET /depots/1/review", "", 200, `{"located": 2, "stops": []}`)
	c.call("POST /depots/1/review/again", "", 403, `{}`)
}
