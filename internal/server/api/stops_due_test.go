package api_test

import "testing"

func TestStopsDueDays(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	const set = `{"due_weekdays": ["Mon", "Tue", "Sun"], "due_dates": ["2027-03-04"]}`
	c.call("GET /depots/1/stops/a", "", 200, `{"due_weekdays": [], "due_dates": []}`)
	c.call("PATCH /depots/1/stops/a", `{"due_weekdays": ["sunday-tuesday"], "due_dates": ["2027-03-04"]}`, 200, set)
	c.call("PATCH /depots/1/stops/a", `{"due_dates": ["03/04/2027"]}`, 422, `{}`)
	c.call("PATCH /depots/1/stops/a", `{"name": "Shop"}`, 200, set)
	c.call("PATCH /depots/1/stops/a", `{"due_weekdays": []}`, 200, `{"due_weekdays": [], "due_dates": ["2027-03-04"]}`)
}
