package api_test

import "testing"

func TestPublishingAndHandingOut(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots/1/stops/import", "id,x,y\na,3,4\nb,3,0\nc,0,-10\n", 200, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 2}`, 201, `{}`)
	for _, path := range []string{"GET /plans/1", "GET /plans/2"} {
		c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 5, "date": "2030-01-31"}`, 202, `{}`)
		c.await(path)
	}
	c.call("POST /plans/1/links", "", 422, `{}`)
	if plan := c.call("POST /plans/1/publish", "", 200, `{"published": true}`); plan["published_by"] == nil {
		t.Error("the plan does not name the token that published it")
	}
	c.call("POST /plans/2/publish", "", 200, `{"published": true}`)
	c.call("GET /plans/1", "", 200, `{"published": false}`)
	c.call("GET /plans/2/compare?with=1", "", 200, `{"max_change": 0, "total_change": 0, "added": 0, "dropped": 0}`)
	c.call("GET /plans/2/compare", "", 400, `{}`)
	if links := c.call("POST /plans/2/links", "", 200, `{}`)["items"].([]any); len(links) != 2 {
		t.Errorf("got the links %v, want two", links)
	}
	c.call("GET /plans/2/progress", "", 200, `{"stop_count": 3, "done_count": 0}`)
	c.call("DELETE /plans/2/links/1", "", 204, `{}`)
	c.call("DELETE /plans/2/links/1", "", 404, `{}`)
	c.call("POST /plans/2/unpublish", "", 200, `{"published": false}`)
}
