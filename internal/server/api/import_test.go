package api_test

import "testing"

func TestImportOptions(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	const line, again = "POST /depots/1/stops/import", "id,x,y\na,3,4\nb,5,5\nd,1,1\n"
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{}`)
	c.call(line, "id,x,y\na,3,4\nb,3,0\nc,0,-10\n", 200, `{"created": 3, "dry_run": false}`)
	c.call(line+"?dry_run=true", again, 200, `{"dry_run": true, "created": 1, "updated": 2, "changed": 1, "left_out": 1, "deactivated": 0}`)
	c.call(line+"?dry_run", again, 400, `{}`)
	c.call("GET /depots/1/stops/d", "", 404, `{}`)
	c.call(line+"?deactivate_missing=true", again, 200, `{"created": 1, "left_out": 0, "deactivated": 1}`)
	c.call("GET /depots/1/stops/c", "", 200, `{"active": false}`)
}
