package api_test

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"evenroute/internal/auth"
)

const quickPlan = `{"fleet_id": 1, "time_limit_seconds": 0.01}`

func (c *client) keyed(key, line, body string) *http.Request {
	r := c.request(line, body)
	r.Header.Set("Idempotency-Key", key)
	return r
}

// creates checks that a request with a key is answered with the thing of that id.
func (c *client) creates(key, line, body string, id float64) {
	c.t.Helper()
	if got := c.send(c.keyed(key, line, body), 202)["id"]; got != id {
		c.t.Errorf("%s with the key %s gave %v, want %v", line, key, got, id)
	}
}

func (c *client) count(table string) (rows int) {
	c.t.Helper()
	c.check(c.pool.QueryRow(c.t.Context(), "SELECT count(*) FROM "+table).Scan(&rows))
	return rows
}

func TestARetryGetsTheSamePlan(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.creates("monday", "POST /plans", quickPlan, 1)
	c.await("GET /plans/1")
	entries := c.count("audit_entries")
	if plan := c.send(c.keyed("monday", "POST /plans", `{"time_limit_seconds":0.01,"fleet_id":1}`), 202); plan["id"] != 1.0 || plan["status"] != "done" {
		t.Errorf("the retry got %v", plan)
	}
	if c.count("audit_entries") != entries {
		t.Error("the retry is in the audit log")
	}
	c.send(c.keyed("monday", "POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.02}`), 422)
	c.creates("tuesday", "POST /plans", quickPlan, 2)

	c.call("DELETE /plans/1", "", 204, `{}`)
	c.send(c.keyed("monday", "POST /plans", quickPlan), 409)

	c.become(auth.Planner) // another token of the same name
	c.creates("monday", "POST /plans", quickPlan, 3)
}

func TestRetriesAtOnceCreateOnePlan(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	var retries sync.WaitGroup
	for range 12 {
		retries.Go(func() {
			w := httptest.NewRecorder()
			c.echo.ServeHTTP(w, c.keyed("k", "POST /plans", quickPlan))
			if w.Code != http.StatusAccepted || w.Header().Get("Location") != prefix+"/plans/1" {
				t.Errorf("got %d %v %s", w.Code, w.Header(), w.Body)
			}
		})
	}
	retries.Wait()
	if plans := c.count("plans"); plans != 1 {
		t.Errorf("there are %d plans", plans)
	}
}

func TestAFailedRequestLeavesItsKeyUnused(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.send(c.keyed("k", "POST /plans", `{"fleet_id": 9}`), 422)
	c.send(c.keyed("k", "POST /plans", `{"fleet_id": `), 400)
	c.creates("k", "POST /plans", quickPlan, 1)
}

func TestKeysExpire(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	age := func(by string) {
		_, err := c.pool.Exec(t.Context(), `UPDATE idempotency_keys SET expires_at = expires_at - $1::interval`, by)
		c.check(err)
	}
	c.creates("a", "POST /plans", quickPlan, 1)
	c.creates("b", "POST /plans", quickPlan, 2)
	age("23 hours")
	c.creates("a", "POST /plans", quickPlan, 1)
	age("1 hour")
	const another = `{"fleet_id": 1, "time_limit_seconds": 0.02}`
	c.creates("a", "POST /plans", another, 3)
	c.creates("a", "POST /plans", another, 3)
	if keys := c.count("idempotency_keys"); keys != 1 {
		t.Errorf("%d keys are stored, want only the one that is in force", keys)
	}
}

func TestBadKeys(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.send(c.keyed("", "POST /plans", quickPlan), 400)
	c.send(c.keyed(strings.Repeat("k", 256), "POST /plans", quickPlan), 400)
	twice := c.keyed("a", "POST /plans", quickPlan)
	twice.Header.Add("Idempotency-Key", "b")
	c.send(twice, 400)
	c.creates(strings.Repeat("k", 255), "POST /plans", quickPlan, 1)
}

func TestEveryOperationThatTakesAKeyKeepsIt(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("POST /schedules", `{"fleet_id": 1, "time": "02:30", "time_zone": "UTC", "time_limit_seconds": 0.01, "paused": true}`, 201, `{}`)
	c.creates("taken", "POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.02}`, 1)
	c.await("GET /plans/1")
	bodies := map[string]string{"POST /plans": quickPlan, "POST /what-ifs": `{"fleet_id": 1, "to": 1, "time_limit_seconds": 0.01}`}
	for line, route := range operations {
		if !slices.Contains(parameters(route, "header"), "Idempotency-Key") {
			continue
		}
		request, plans := firstOfEach(line), c.count("plans")
		c.creates(line, request, bodies[line], c.send(c.keyed(line, request, bodies[line]), 202)["id"].(float64))
		c.send(c.keyed("taken", request, bodies[line]), 422)
		if added := c.count("plans") - plans; added != 1 {
			t.Errorf("%s and its retry made %d plans", line, added)
		}
	}
}
