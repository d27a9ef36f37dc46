package api_test

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"evenroute/internal/auth"
)

func TestEditsAndPins(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "metric": "planar", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots/1/stops", `{"id": "a/1", "x": 3, "y": 4}`, 201, `{}`)
	c.call("POST /depots/1/stops", `{"id": "b", "x": 3, "y": 0}`, 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "salesmen": [{"name": "Ann"}, {"name": "Bo"}]}`, 201, `{}`)
	c.call("POST /plans", `{"fleet_id": 1}`, 202, `{"revision": 1, "source_id": null, "published": false}`)
	c.await("GET /plans/1")

	c.call("POST /plans/1/edit", `{"stop_id": "a/1", "route": 2, "pinned": true}`, 201, `{"id": 2, "revision": 2, "source_id": 1, "status": "done"}`)
	c.call("POST /plans/2/edit", `{"stop_id": "b", "route": 2, "pinned": true}`, 201, `{"id": 3, "max": 12, "total": 12}`)
	c.call("GET /plans/3", "", 200, `{"pins": {"a/1": 2, "b": 2}}`)
	c.call("GET /plans/1", "", 200, `{"max": 10, "total": 16}`)
	c.call("POST /plans/3/edit", `{"stop_id": "b", "route": 1}`, 422, `{"detail": "b is pinned to Bo: change its pin to move it"}`)

	w := httptest.NewRecorder()
	c.echo.ServeHTTP(w, c.request("POST /plans/1/edit", `{"stop_id": "b", "pinned": true}`))
	if w.Code != http.StatusConflict || w.Header().Get("Location") != prefix+"/plans/3" {
		t.Errorf("a stale edit got %d %v %s", w.Code, w.Header(), w.Body)
	}

	c.call("POST /plans/3/undo", "", 201, `{"id": 4, "edit": "Went back to revision 2"}`)
	if items, _ := c.call("GET /plans/1/revisions", "", 200, `{}`)["items"].([]any); len(items) != 4 {
		t.Errorf("the revisions are %v", items)
	}
	c.call("GET /fleets/1/pins", "", 200, `{"items": [{"stop_id": "a/1", "stop_name": "", "salesman_id": 2, "salesman_name": "Bo"}]}`)
	c.call("POST /plans", `{"fleet_id": 1, "salesman_ids": [1]}`, 202, `{"warnings": ["1 pin is set aside, as this plan is without Bo"]}`)
	c.send(c.request("DELETE /fleets/1/pins/a%2F1", ""), 204)
	c.call("GET /fleets/1/pins", "", 200, `{"items": []}`)
	c.become(auth.Viewer)
	c.call("POST /plans/4/undo", "", 403, `{}`)
}
