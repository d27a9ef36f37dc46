package api_test

import (
	"math"
	"net/http"
	"strings"
	"testing"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/roads/roadstest"
)

// newTownClient has a fleet of one with a detour factor, and one stop a tenth of a degree east of the depot.
func newTownClient(t *testing.T, outside planning.Outside) *client {
	t.Helper()
	c := newClient(t, outside)
	c.call("POST /depots", `{"name": "Yard", "lat": 0, "lon": 10}`, 201, `{}`)
	c.call("POST /depots/1/stops", `{"id": "a", "lat": 0, "lon": 10.1}`, 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 1}`, 201, `{"detour_factor": 1}`)
	c.call("PATCH /fleets/1", `{"detour_factor": 1.5}`, 200, `{"detour_factor": 1.5}`)
	return c
}

func TestEstimates(t *testing.T) {
	t.Parallel()
	c := newTownClient(t, planning.Outside{})
	for _, bad := range []string{"0", "0.9", "11"} {
		c.call("PATCH /fleets/1", `{"detour_factor": `+bad+`}`, 422, `{}`)
	}
	c.call("PATCH /fleets/1", `{"name": "Cars"}`, 200, `{"detour_factor": 1.5}`)
	c.call("GET /roads", "", 200, `{"has_router": false, "leg_count": 0, "oldest_asked_at": null}`)
	c.call("POST /plans", `{"fleet_id": 1, "roads": true}`, 422, `{}`)

	const estimate = `{"roads": false, "travel_source": "estimate", "detour_factor": 1.5}`
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.05}`, 202, estimate)
	c.await("GET /plans/1")
	c.call("PATCH /fleets/1", `{"detour_factor": 2}`, 200, `{}`)
	plan := c.call("GET /plans/1", "", 200, estimate)
	if want := 1.5 * 0.2 * problem.EarthRadius * math.Pi / 180; math.Abs(plan["max"].(float64)-want) > 0.01 {
		t.Errorf("the route is %v m long, want %v", plan["max"], want)
	}
	listed := c.call("GET /plans", "", 200, `{}`)["items"].([]any)[0].(object)
	if note, _ := listed["travel_note"].(string); !strings.Contains(note, "estimated") || listed["legs"] != nil {
		t.Errorf("the list has %v", listed)
	}
}

func TestRoads(t *testing.T) {
	t.Parallel()
	router := roadstest.New(t, roadstest.Map{})
	c := newTownClient(t, planning.Outside{Router: router.Client()})
	const onRoads = `{"fleet_id": 1, "roads": true, "time_limit_seconds": 0.05}`
	c.call("POST /plans", onRoads, 202, `{"status": "queued", "travel_source": "roads", "legs": {"pending": true, "fetched": 0, "wanted": 0}}`)
	c.await("GET /plans/1")
	plan := c.call("GET /plans/1", "", 200, `{"status": "done", "roads": true, "unit": "s", "legs": {"pending": false, "fetched": 4, "wanted": 4}}`)
	if plan["travel_note"] != nil || plan["detour_factor"] != nil {
		t.Errorf("a plan on roads has the marks of an estimate: %v", plan)
	}
	c.call("GET /roads", "", 200, `{"has_router": true, "leg_count": 4, "position_count": 2}`)
	c.call("POST /plans/1/shapes", "", 200, `{"id": 1, "travel_source": "roads"}`)

	c.call("POST /roads/refresh", "", 403, `{}`)
	c.become(auth.Admin)
	c.call("POST /roads/refresh", "", 200, `{"leg_count": 0}`)

	router.FailAlways(roadstest.Status(http.StatusBadGateway))
	c.call("POST /plans", `{"fleet_id": 1, "roads": true, "allow_estimates": true, "time_limit_seconds": 0.05}`, 202, `{}`)
	c.await("GET /plans/2")
	plan = c.call("GET /plans/2", "", 200, `{"status": "done", "roads": true, "travel_source": "estimate", "detour_factor": 1.5}`)
	c.call("POST /plans/2/shapes", "", 422, `{}`)
	if reason, _ := plan["fallback_reason"].(string); !strings.Contains(reason, "502") {
		t.Errorf("the reason for the estimates is %q", reason)
	}
}

func TestASchedulesRoadsOutlastAPatch(t *testing.T) {
	t.Parallel()
	c := newTownClient(t, planning.Outside{Router: roadstest.New(t, roadstest.Map{}).Client()})
	c.call("POST /schedules", `{"fleet_id": 1, "time": "02:00", "time_zone": "UTC", "roads": true}`, 201, `{"roads": true, "allow_estimates": false}`)
	c.call("PATCH /schedules/1", `{"allow_estimates": true}`, 200, `{"roads": true, "allow_estimates": true}`)
}
