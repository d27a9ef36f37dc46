package api_test

import "testing"

func TestStablePlans(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots/1/stops/import", "id,x,y\na,3,4\nb,3,0\nc,0,-10\n", 200, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 2}`, 201, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.2, "stable": true, "fair": true}`, 202,
		`{"stable": true, "tolerance_percent": 2, "fair": true, "previous_id": null}`)
	c.await("GET /plans/1")
	c.call("POST /plans/1/publish", "", 200, `{"changed_hands": null}`)
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.2, "stable": true, "tolerance_percent": 7}`, 202,
		`{"tolerance_percent": 7, "previous_id": 1, "changed_hands": null}`)
	c.await("GET /plans/2")
	c.call("GET /plans/2", "", 200, `{"changed_hands": 0}`)
	c.call("POST /plans", `{"fleet_id": 1, "tolerance_percent": 7}`, 422, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "stable": true, "tolerance_percent": -1}`, 422, `{}`)
}
