package api_test

import "testing"

func TestEditsUnderRules(t *testing.T) {
	t.Parallel()
	c := newYardClient(t)
	c.call("POST /depots/1/stops", `{"id": "a", "x": 3, "y": 4}`, 201, `{}`)
	c.call("POST /depots/1/stops", `{"id": "b", "x": 3, "y": 0}`, 201, `{}`)
	c.call("PATCH /fleets/1/salesmen/2/terms", `{"max_stops": 1}`, 200, `{}`)
	c.refused("POST /plans", `{"fleet_id": 1, "algorithm": "csa"}`, 422, "CSA+")
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.2}`, 202, `{"rules": ["limits on stops"]}`)
	c.await("GET /plans/1")
	c.call("GET /plans/1", "", 200, `{"max": 10, "unassigned_count": 0, "breach_count": 0, "unassigned": []}`)

	c.call("POST /plans/1/edit", `{"stop_id": "a", "route": 2, "pinned": true}`, 201, `{}`)
	c.call("POST /plans/2/edit", `{"stop_id": "b", "route": 2, "pinned": true}`, 201, `{"max": 12, "breach_count": 1, "lower_bound": 0}`)
	c.call("POST /plans/3/edit", `{"stop_id": "a", "unassign": true}`, 201, `{"max": 6, "breach_count": 0, "unassigned_count": 1, "stop_count": 2}`)
	c.call("GET /plans/4", "", 200, `{"unassigned": [{"stop": "a", "reason": "was taken off its route by hand"}], "proven": false}`)
	c.call("GET /plans/4/compare?with=1", "", 200, `{"served": 0, "unserved": 1, "dropped": 0}`)
	c.call("GET /plans/4/progress", "", 200, `{"stop_count": 1, "unassigned_count": 1}`)
	c.call("POST /plans/4/edit", `{"stop_id": "b", "unassign": true}`, 201, `{"max": 0, "total": 0, "unassigned_count": 2}`)
	c.call("POST /plans/5/publish", "", 200, `{"published": true}`)
	c.call("GET /plans/5", "", 200, `{"max": 0, "proven": false}`)
}

func TestARouteShowsItsDay(t *testing.T) {
	t.Parallel()
	c := newYardClient(t)
	c.call("POST /depots/1/stops", `{"id": "a", "x": 3, "y": 4, "demand": 2, "service_seconds": 60, "windows": [{"from": "09:00", "to": "10:00"}]}`, 201, `{}`)
	c.call("POST /depots/1/matrices?unit=min", "id,Yard,a\nYard,0,90\na,90,0\n", 201, `{}`)
	c.call("PATCH /fleets/1", `{"salesmen": [{"name": "Ann", "terms": {"shift": {"from": "08:00", "to": "17:00"}, "capacity": 3,
		"break": {"seconds": 600, "window": {"from": "09:00", "to": "10:00"}}}}]}`, 200, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "matrix_id": 1, "measure": "share", "time_limit_seconds": 0.05}`, 202, `{"unit": "%"}`)
	route := c.await("GET /plans/1")["routes"].([]any)[0].(object)
	if day := route["day"].(object); day["break"] == nil || fieldOf(day["visits"].([]any), "stop") != "a" {
		t.Errorf("the route is %v", route)
	}
}
