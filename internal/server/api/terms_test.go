package api_test

import (
	"strings"
	"testing"
)

func (c *client) refused(line, body string, status int, detail string) {
	c.t.Helper()
	if got, _ := c.call(line, body, status, `{}`)["detail"].(string); !strings.Contains(got, detail) {
		c.t.Errorf("%s %s: got %q, want %q", line, body, got, detail)
	}
}

func newYardClient(t *testing.T) *client {
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots", `{"name": "North", "x": 0, "y": 9}`, 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "salesmen": ["Ann", "Bo"]}`, 201, `{}`)
	return c
}

func TestStopsNeeds(t *testing.T) {
	t.Parallel()
	c := newYardClient(t)
	const stop = "PATCH /depots/1/stops/a"
	const set = `{"windows": [{"from": "09:00", "to": "12:00"}, {"from": "14:30", "to": null}], "demand": 2.5, "skills": ["fridge"], "priority": 7}`
	c.call("POST /depots/1/stops", `{"id": "a"}`, 201, `{"windows": [], "demand": 0, "skills": [], "priority": 0}`)
	c.call(stop, `{"windows": [{"from": "2:30 pm"}, {"from": "9", "to": "12"}], "demand": 2.5, "skills": ["fridge"], "priority": 7}`, 200, set)
	c.refused(stop, `{"windows": [{"from": "12:00", "to": "09:00"}]}`, 422, "ends before it starts")
	c.refused(stop, `{"windows": [{"form": "12:00"}]}`, 400, "form")
	c.refused(stop, `{"demand": -1}`, 422, "negative")
	c.refused(stop, `{"priority": 65543}`, 422, "priority")
	c.refused(stop, `{"skills": ["a\u0000"]}`, 422, "not text")
	c.call(stop, `{"name": "Shop"}`, 200, set)
	c.call(stop, `{"windows": [{"from": "13:00"}]}`, 200, `{"windows": [{"from": "13:00", "to": null}]}`)
}

func TestSalesmensTerms(t *testing.T) {
	t.Parallel()
	c := newYardClient(t)
	const terms = "/fleets/1/salesmen/1/terms"
	const set = `{"start": {"depot_id": 2}, "end": {"x": 1, "y": 2}, "shift": {"from": "08:00", "to": "17:00"},
		"break": {"seconds": 1800, "window": {"from": "12:00", "to": "13:00"}}, "capacity": 0, "max_stops": 5, "speed_factor": 0.5, "skills": ["fridge"]}`
	c.call("PATCH "+terms, set, 200, set)
	for body, detail := range map[string]string{
		`{"start": {"depot_id": 9}}`:                  "does not exist",
		`{"start": {"depot_id": 2, "none": true}}`:    "only one of",
		`{"end": {"lat": 1, "lon": 2}}`:               "x and y",
		`{"shift": {"from": "14:00", "to": "17:00"}}`: "does not fit the shift",
		`{"max_stops": 0}`:                            "cannot be 0",
		`{"capacity": -1}`:                            "negative",
	} {
		c.refused("PATCH "+terms, body, 422, detail)
	}
	c.refused("GET /fleets/1/salesmen/9/terms", "", 404, "salesman")
	for _, old := range []string{`{"name": "Cars"}`, `{"size": 3}`, `{"salesmen": ["Bo", "Ann"]}`, `{"salesmen": [{"id": 1, "name": "Anna"}]}`} {
		c.call("PATCH /fleets/1", old, 200, `{}`)
		c.call("GET "+terms, "", 200, set)
	}
	whole := `{"salesmen": [{"id": 1, "name": "Anna", "terms": ` + set + `}]}`
	c.call("PATCH /fleets/1", whole, 200, whole)
	c.refused("DELETE /depots/2", "", 422, "Anna (Cars, Yard)")
	c.refused("PATCH /depots/2", `{"x": null, "y": null, "lat": 1, "lon": 1}`, 422, "Anna (Cars, Yard)")
	c.call("PATCH "+terms, `{"start": {"none": true}, "capacity": null}`, 200, `{"start": {"none": true}, "capacity": null, "max_stops": 5}`)
	c.call("PATCH /fleets/1", `{"salesmen": [{"name": "Anna", "terms": {}}]}`, 200, `{"salesmen": [{"id": 1, "name": "Anna"}]}`)
	c.send(c.request("DELETE /depots/2", ""), 204)
}

func TestFleetImport(t *testing.T) {
	t.Parallel()
	c := newYardClient(t)
	c.call("POST /fleets/1/import?remove_missing=true", "name,start\nAnn,north\nCy,\n", 200, `{"created": 1, "updated": 1, "removed": 1, "left_out": 0}`)
	c.call("GET /fleets/1/salesmen/1/terms", "", 200, `{"start": {"depot_id": 2}, "end": {"depot_id": 2}}`)
	c.call("POST /fleets/1/import", "name,start\nAnn,own depot\n", 200, `{"left_out": 1}`)
	c.call("GET /fleets/1/salesmen/1/terms", "", 200, `{"start": null, "end": null}`)
	c.call("POST /depots/2/fleets/import?name=Bikes", "name,capacity\nDi,4\n", 201, `{"created": 1}`)
	c.refused("POST /depots/2/fleets/import", "name,capacity\nDi,4\n", 422, "name is missing")
}
