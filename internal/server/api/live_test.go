package api_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http/httptest"
	"strings"
	"testing"
)

// startLongPlan queues plan 1, which has too many stops to end by itself.
func (c *client) startLongPlan() {
	c.t.Helper()
	random, stops := rand.New(rand.NewPCG(1, 2)), []byte("id,x,y\n")
	for i := range 200 {
		stops = fmt.Appendf(stops, "s%d,%d,%d\n", i, random.IntN(1000), random.IntN(1000))
	}
	c.call("POST /depots", `{"name": "Yard", "x": 500, "y": 500}`, 201, `{}`)
	c.call("POST /depots/1/stops/import", string(stops), 200, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 3}`, 201, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 600}`, 202, `{}`)
}

// follow reads a plan's events to their end, and calls act at its first best routes. It returns the last event of each kind.
func (c *client) follow(id int, act func()) map[string]object {
	c.t.Helper()
	site := httptest.NewServer(c.echo)
	defer site.Close()
	request := c.request(fmt.Sprintf("GET /plans/%d/events", id), "")
	request.RequestURI, request.URL.Scheme, request.URL.Host = "", "http", site.Listener.Addr().String()
	reply, err := site.Client().Do(request)
	c.check(err)
	defer reply.Body.Close()
	events, name := map[string]object{}, ""
	for lines := bufio.NewScanner(reply.Body); lines.Scan(); {
		switch field, value, _ := strings.Cut(lines.Text(), ": "); field {
		case "event":
			name = value
		case "data":
			if name == "best" && events[name] == nil {
				act()
			}
			var data object
			c.check(json.Unmarshal([]byte(value), &data))
			events[name] = data
		}
	}
	return events
}

func TestWatchStopImproveCancel(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("GET /plans/1/events", "", 404, `{}`)
	c.call("POST /plans/1/stop", "", 404, `{}`)
	c.startLongPlan()
	first := c.follow(1, func() { c.call("POST /plans/1/stop", "", 202, `{"status": "running"}`) })
	best, end := first["best"], first["end"]
	if end["status"] != "done" || end["max"].(float64) > best["max"].(float64) || len(best["routes"].([]any)) != 3 || first["progress"]["time_limit_seconds"] != 600.0 {
		t.Fatalf("the events were %v", first)
	}
	c.call("POST /plans/1/stop", "", 200, `{"status": "done"}`)
	c.call("POST /plans/1/cancel", "", 422, `{}`)
	c.call("POST /plans/1/improve", `{"objective": "fair"}`, 422, `{}`)
	c.call("POST /plans/1/improve", `{"time_limit_seconds": 0}`, 422, `{}`)

	c.call("POST /plans/1/improve", `{"time_limit_seconds": 0.05}`, 202, `{"id": 2, "seed": 2}`)
	if improved := c.await("GET /plans/2"); improved["max"].(float64) > end["max"].(float64)+1e-6 {
		t.Errorf("improving %v gave %v", end["max"], improved["max"])
	}

	c.call("POST /plans/1/improve", "", 202, `{"id": 3, "time_limit_seconds": 600}`)
	if end := c.follow(3, func() { c.call("POST /plans/3/cancel", "", 200, `{"status": "cancelled"}`) })["end"]; end["status"] != "cancelled" {
		t.Errorf("the end was %v", end)
	}
	c.call("POST /plans/1/improve", "", 202, `{"id": 4}`)
	if events := c.follow(4, func() { c.call("DELETE /plans/4", "", 204, `{}`) }); events["removed"] == nil {
		t.Error("the stream did not say that its plan was removed")
	}
}

func TestAStreamEndsWithItsToken(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.startLongPlan()
	if events := c.follow(1, func() { c.check(c.auth.RevokeToken(t.Context(), 1)) }); events["end"] != nil {
		t.Errorf("the stream went on to %v", events["end"])
	}
	c.refused("GET /plans/1/events", "", 401, "revoked")
}
