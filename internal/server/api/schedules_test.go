package api_test

import "testing"

func TestSchedules(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("POST /schedules", `{"fleet_id": 1, "time": "02:30", "time_zone": "Europe/Berlin", "time_limit_seconds": 0.1}`, 201,
		`{"id": 1, "stable": true, "tolerance_percent": 2, "publish": false, "weekdays": ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]}`)
	c.call("POST /schedules", `{"fleet_id": 9, "time": "02:30", "time_zone": "UTC"}`, 422, `{}`)
	c.call("PATCH /schedules/1", `{"weekdays": ["sun"], "fair": true}`, 200, `{"time": "02:30", "weekdays": ["Sun"], "fair": true}`)
	c.call("PATCH /schedules/1", `{"tolerance_percent": 101}`, 422, `{}`)
	c.call("PATCH /schedules/1", `{"paused": true}`, 200, `{"paused": true, "next_run_at": null}`)
	c.call("PATCH /schedules/1", `{"next_day": false}`, 200, `{"paused": true}`)
	c.call("PATCH /schedules/1", `{"paused": false}`, 200, `{"paused": false}`)
	if schedule := c.call("GET /schedules/1", "", 200, `{}`); schedule["next_run_at"] == nil {
		t.Errorf("the resumed schedule has no next run: %v", schedule)
	}
	c.call("POST /schedules/1/runs", "", 202, `{"manual": true, "outcome": "planning", "plan_id": 1}`)
	c.call("GET /plans/1", "", 200, `{"time_limit_seconds": 0.1, "stable": true, "fair": true}`)
	c.call("DELETE /schedules/1", "", 204, `{}`)
	c.call("GET /schedules/1/runs", "", 404, `{}`)
	c.call("GET /schedules", "", 200, `{"items": []}`)
}
