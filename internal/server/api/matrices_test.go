package api_test

import "testing"

func TestAnOSRMReplyIsAMatrix(t *testing.T) {
	t.Parallel()
	const reply = `{"code": "Ok", "durations": [[0, 1], [2, 0]], "distances": [[0, 10], [20, 0]]}`
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "lat": 50, "lon": 8}`, 201, `{}`)
	c.call("POST /depots/1/matrices", reply, 201, `{"unit": "s", "location_count": 2}`)
	c.call("PUT /matrices/1/cells?unit=m", reply, 200, `{"unit": "m"}`)
}
