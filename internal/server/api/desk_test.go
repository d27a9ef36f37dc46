package api_test

import "testing"

// newDeskClient has a fleet of two, and stops whose best plans have a longest route of 100 for one salesman and 60 for more.
func newDeskClient(t *testing.T) *client {
	t.Helper()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots/1/stops/import", "id,name,x,y\na,Near east,10,0\nb,Far east,30,0\nc,West,-20,0\n", 200, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 2}`, 201, `{}`)
	return c
}

func TestSearchAndSwitchStops(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("PATCH /depots/1/stops", `{"active": false, "matching": "east"}`, 200, `{"changed": 2}`)
	page := c.call("GET /depots/1/stops?active=false&sort=name&limit=1", "", 200, `{"next": "1"}`)
	if first := page["items"].([]any)[0].(object); first["id"] != "b" {
		t.Errorf("the first is %v, want b", first)
	}
	c.call("PATCH /depots/1/stops", `{"active": true, "ids": ["a", "c"]}`, 200, `{"changed": 1}`)
	c.call("GET /depots/1/stops?q=far&active=true", "", 200, `{"items": []}`)
	c.call("PATCH /depots/1/stops", `{"active": false}`, 422, `{}`)
	c.call("PATCH /depots/1/stops", `{"ids": ["a"]}`, 422, `{}`)
	c.call("GET /depots/1/stops?active=yes", "", 400, `{}`)
}

func TestAbsencesAndOverview(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("PUT /fleets/1/absences/2030-01-31", `{"salesman_ids": [2]}`, 200, `{"salesman_ids": [2]}`)
	c.call("PUT /fleets/1/absences/2030-01-31", `{}`, 422, `{}`)
	c.call("GET /fleets/1/absences?from=2030-01-31", "", 200, `{"items": [{"date": "2030-01-31", "salesman_ids": [2]}]}`)
	c.call("GET /fleets/1/absences?from=2030-02-01", "", 200, `{"items": []}`)
	c.call("GET /fleets/2/absences", "", 404, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "date": "2030-01-31", "time_limit_seconds": 0.1}`, 202, `{"salesman_count": 1}`)
	c.await("GET /plans/1")
	day := c.call("GET /overview?date=2030-01-31", "", 200, `{}`)["items"].([]any)[0].(object)
	if day["shortest"] != 100.0 || day["attention"].([]any)[0].(object)["kind"] != "not_published" {
		t.Errorf("the day is %v", day)
	}
}

func TestWhatIf(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("POST /what-ifs", `{"fleet_id": 1, "to": 2, "time_limit_seconds": 0.1}`, 202, `{"id": 1, "pending": true}`)
	c.await("GET /plans/1")
	c.await("GET /plans/2")
	c.call("GET /what-ifs/1?within=60", "", 200, `{"pending": false, "need": {"verdict": "fewest", "salesman_count": 2, "plan_id": 2}}`)
	c.call("GET /what-ifs/1?within=59", "", 200, `{"need": {"verdict": "out_of_reach", "salesman_count": null, "plan_id": null}}`)
	c.call("GET /what-ifs/1?within=soon", "", 400, `{}`)
	c.call("POST /what-ifs", `{"fleet_id": 1, "from": 2, "to": 3}`, 202, `{"id": 2}`)
	c.call("GET /fleets/1/what-ifs?limit=1", "", 200, `{"next": "2"}`)
	c.call("DELETE /what-ifs/1", "", 204, `{}`)
	c.call("GET /fleets/1/what-ifs?after=2", "", 200, `{"items": []}`)
}
