package api_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/exporter"
	"evenroute/internal/importer"
)

func TestFromAFileToRoutes(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "x": 0, "y": 0}`, 201, `{"id": 1, "metric": "planar"}`)
	c.call("POST /depots/1/stops/import", "id,x,y\na,3,4\nb,3,0\nc,0,-10\n", 200, `{"created": 3, "updated": 0, "warnings": []}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 2}`, 201, `{"id": 1, "size": 2}`)
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.2, "date": "2030-01-31", "seed": 7}`, 202,
		`{"id": 1, "status": "queued", "measure": "distance", "started_at": null}`)
	c.await("GET /plans/1")
	plan := c.call("GET /plans/1", "", 200, `{"status": "done", "max": 20, "total": 32, "lower_bound": 20, "unit": "units",
		"algorithm": "csa-plus", "seed": 7, "date": "2030-01-31", "warnings": [], "unassigned": []}`)
	for field := range reflect.TypeFor[exporter.PlanJSON]().Fields() {
		if name, options, _ := strings.Cut(field.Tag.Get("json"), ","); plan[name] == nil && options == "" {
			t.Errorf("the plan lacks %q of solve's JSON", name)
		}
	}

	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.01}`, 202, `{"id": 2, "seed": 1}`)
	c.call("GET /plans?fleet_id=1&limit=1", "", 200, `{"next": "2"}`)
	last := c.call("GET /plans?fleet_id=1&limit=1&after=2", "", 200, `{"next": null}`)["items"].([]any)[0].(object)
	if last["id"] != 1.0 || last["max"] != 20.0 || last["routes"] != nil {
		t.Errorf("the list has %v", last)
	}
	c.call("GET /plans?fleet_id=9", "", 200, `{"items": [], "next": null}`)
	c.call("DELETE /plans/1", "", 204, `{}`)
	c.call("GET /plans/1", "", 404, `{"detail": "plan 1 was not found"}`)
}

func TestUploadsArePlannedWithAndWithoutAMatrix(t *testing.T) {
	t.Parallel()
	const size = 30
	stations, matrix := []byte("id,lat,lon\n"), []byte("from")
	for i := range size {
		stations = fmt.Appendf(stations, "s%d,39.4%d,-0.3%d\n", i, 5+i%5, 4+i/5)
		matrix = fmt.Appendf(matrix, ",s%d", i)
	}
	for i := range size {
		matrix = fmt.Appendf(matrix, "\ns%d", i)
		for j := range size {
			matrix = fmt.Appendf(matrix, ",%d", (j-i+size)%size*100)
		}
	}
	c := newClient(t)
	c.call("POST /depots", `{"name": "Valencia", "lat": 39.47, "lon": -0.376}`, 201, `{}`)
	created := c.call("POST /depots/1/stops/import", string(stations), 200, `{}`)["created"]
	c.call("POST /depots/1/matrices?unit=m", string(matrix), 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 6}`, 201, `{}`)
	for i, matrixID := range []string{"null", "1"} {
		c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.2, "matrix_id": `+matrixID+`}`, 202, `{"unit": "m"}`)
		plan := c.await(fmt.Sprint("GET /plans/", i+1))
		routes, _ := plan["routes"].([]any)
		visits := 0
		for _, route := range routes {
			visits += len(route.(object)["stops"].([]any))
		}
		if len(routes) != 6 || float64(visits) != created {
			t.Errorf("with the matrix %s: %d routes visit %d of %v stops (%v)", matrixID, len(routes), visits, created, plan["error"])
		}
	}
}

func TestEditing(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "lat": 50, "lon": 8}`, 201, `{"metric": "geographic"}`)
	c.call("PATCH /depots/1", `{"lat": 51, "matrix_row": "hq"}`, 200, `{"name": "Yard", "lat": 51, "lon": 8, "matrix_row": "hq"}`)

	for id, path := range map[string]string{"a/b c": "a%2Fb%20c", "100%": "100%25", "Ünï": "%C3%9Cn%C3%AF", "import": "import"} {
		stop := fmt.Sprintf(`{"id": %q, "lat": 1, "lon": 2}`, id)
		c.call("POST /depots/1/stops", stop, 201, `{"active": true}`)
		c.call("PATCH /depots/1/stops/"+path, `{"active": false, "service_seconds": 90}`, 200, stop)
		c.call("GET /depots/1/stops/"+path, "", 200, `{"active": false, "service_seconds": 90}`)
		c.call("DELETE /depots/1/stops/"+path, "", 204, `{}`)
	}
	c.call("GET /depots/1/stops", "", 200, `{"items": []}`)

	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "salesmen": ["Ann", {"name": "Bo"}]}`, 201, `{"size": 2, "speed_kmh": 30}`)
	c.call("PATCH /fleets/1", `{"salesmen": ["Bo", {"id": 1, "name": "Anna"}]}`, 200, `{"name": "Vans"}`)
	c.call("PATCH /fleets/1", `{"size": 3}`, 200, `{"size": 3}`)
	c.call("PATCH /fleets/1", `{"speed_kmh": 12}`, 200, `{"speed_kmh": 12}`)
	c.call("GET /fleets/1", "", 200, `{"salesmen": [{"id": 2, "name": "Bo"}, {"id": 1, "name": "Anna"}, {"id": 3, "name": "3"}]}`)

	c.call("POST /depots/1/matrices?name=Roads&unit=km", "id,a,b\na,0,1\nb,2,0\n", 201, `{"id": 1, "unit": "m", "location_count": 2}`)
	c.call("PUT /matrices/1/cells?unit=min", "id,a,b\na,0,1\nb,2,0\n", 200, `{"name": "Roads", "unit": "s"}`)
	c.call("PATCH /matrices/1", `{"name": "Times"}`, 200, `{"name": "Times"}`)

	for _, things := range []string{"/matrices", "/fleets", "/depots"} {
		if items := c.call("GET "+things, "", 200, `{"next": null}`)["items"].([]any); len(items) != 1 {
			t.Errorf("%s lists %v", things, items)
		}
		c.call("GET "+things+"/1", "", 200, `{"id": 1}`)
		c.call("DELETE "+things+"/1", "", 204, `{}`)
		c.call("GET "+things+"/1", "", 404, `{}`)
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Yard", "lat": 50, "lon": 8}`, 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "size": 1}`, 201, `{}`)
	for _, r := range []struct {
		line, body string
		status     int
		detail     string
	}{
		{"POST /depots", `null`, 400, "JSON object"},
		{"POST /depots", `{"name": "D"`, 400, "cannot read"},
		{"POST /depots", `{"name": "D"} {}`, 400, "more after"},
		{"POST /depots", `{"name": "D", "lng": 1}`, 400, `unknown field "lng"`},
		{"POST /depots", `{"name": "D", "lat": "1"}`, 400, `"lat" must be a number`},
		{"POST /depots", `{"name": "D", "lat": 1}`, 422, `"lon"`},
		{"POST /depots", `{"name": "D", "lat": 1, "lon": 181}`, 422, "longitude 181"},
		{"PATCH /depots/1", `{"x": 1, "y": 1}`, 422, "not both"},
		{"POST /depots/1/stops", `{"id": "a", "x": 1, "y": 1}`, 422, "latitude and longitude"},
		{"POST /depots/1/stops/import?filename=s.csv", "id,lat,lon\na,1,1\na,2,2\n", 422, "s.csv, row 3"},
		{"POST /depots/9/stops/import", "id,lat,lon\na,1,1\n", 404, "depot 9"},
		{"POST /depots/1/matrices", "id,a,b\na,0,-1\nb,1,0\n", 422, "negative"},
		{"POST /depots/1/matrices?units=km", "", 400, `"units"`},
		{"POST /fleets", `{"name": "F", "size": 1}`, 422, "depot_id"},
		{"POST /fleets", `{"depot_id": 9, "name": "F", "size": 1}`, 422, "depot 9"},
		{"POST /fleets", `{"depot_id": 1, "name": "F", "size": 0}`, 422, "no salesmen"},
		{"POST /fleets", `{"depot_id": 1, "name": "F", "size": 9000000000}`, 422, "limit"},
		{"POST /fleets", `{"depot_id": 1, "name": "F", "size": 2, "salesmen": ["A"]}`, 422, "lists 1"},
		{"POST /fleets", `{"depot_id": 1, "name": "F", "salesmen": [{"nmae": "A"}]}`, 400, "nmae"},
		{"POST /plans", `{}`, 422, "fleet_id"},
		{"POST /plans", `{"fleet_id": 1}`, 422, "no stops"},
		{"POST /plans", `{"fleet_id": 1, "matrix_id": 9}`, 422, "matrix 9"},
		{"POST /plans", `{"fleet_id": 1, "time_limit_seconds": 1e300}`, 422, "time limit"},
		{"POST /plans", `{"fleet_id": 1, "date": "31.1.2030"}`, 422, "not a date"},
		{"GET /plans?fleet_id=", "", 400, "fleet_id"},
		{"GET /plans?limit=0", "", 400, "limit"},
		{"POST /depots/1/stops/import?dry_run=true;x", "id,lat,lon\na,1,1\n", 400, "cannot read the query"},
		{"DELETE /depots/1", `[1]`, 400, "takes no body"},
		{"GET /plans/latest", "", 404, "not an id"},
		{"GET /nothing", "", 404, "Not Found"},
	} {
		if detail := c.call(r.line, r.body, r.status, `{}`)["detail"].(string); !strings.Contains(detail, r.detail) {
			t.Errorf("%s %s: %q lacks %q", r.line, r.body, detail, r.detail)
		}
	}

	huge := c.request("POST /depots/1/stops/import", "")
	huge.ContentLength = importer.MaxFileSize + 1
	c.send(huge, 413)
	form := c.request("POST /depots/1/stops/import", "")
	form.Header.Set("Content-Type", "multipart/form-data; boundary=x")
	c.send(form, 415)
}
