package api_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"evenroute/internal/auth"
)

func TestExports(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.call("POST /depots", `{"name": "Old \"Yard\"", "metric": "planar", "x": 0, "y": 0}`, 201, `{}`)
	c.call("POST /depots/1/stops", `{"id": "a", "name": "=1+1", "x": 3, "y": 4}`, 201, `{}`)
	c.call("POST /depots/1/matrices?name=Roads&unit=km", "id,depot,a\ndepot,0,1.5\na,2,0\n", 201, `{}`)
	c.call("POST /fleets", `{"depot_id": 1, "name": "Vans", "salesmen": [{"name": "Ann"}]}`, 201, `{}`)
	c.call("POST /plans", `{"fleet_id": 1, "date": "2030-05-06"}`, 202, `{}`)
	c.await("GET /plans/1")
	c.become(auth.Viewer)

	for _, want := range []struct{ path, name, mediaType, text string }{
		{"/plans/1/export", "plan-1-2030-05-06-vans.csv", "text/csv", "Ann,1,stop,a,'=1+1,,,3,4,5,5,units,0\n"},
		{"/plans/1/export?format=svg", "plan-1-2030-05-06-vans.svg", "image/svg+xml", "Ann, stop 1: =1+1"},
		{"/depots/1/export?format=geojson", "stops-old-yard.geojson", "application/geo+json", `"name":"=1+1"`},
		{"/plans/1/export?format=json", "plan-1-2030-05-06-vans.json", "application/json", `"salesman": "Ann"`},
		{"/plans/1/export?format=table", "plan-1-2030-05-06-vans.txt", "text/plain", "Ann"},
		{"/fleets/1/export?format=xlsx", "fleet-vans.xlsx", "application/vnd.openxmlformats", "xl/workbook.xml"},
		{"/matrices/1/export?format=csv", "matrix-roads.csv", "text/csv", "from (m),depot,a\ndepot,0,1500\na,2000,0\n"},
	} {
		w := httptest.NewRecorder()
		c.echo.ServeHTTP(w, c.request("GET "+want.path, ""))
		if w.Code != http.StatusOK || !strings.Contains(w.Body.String(), want.text) ||
			!strings.HasPrefix(w.Header().Get("Content-Type"), want.mediaType) ||
			w.Header().Get("Content-Disposition") != `attachment; filename="`+want.name+`"` {
			t.Errorf("%s: got %d %v %s", want.path, w.Code, w.Header(), w.Body)
		}
	}
	c.call("GET /plans/1/export?format=gpx", "", 422,
		`{"detail": "GPX needs latitude and longitude, but these stops are placed by x and y; use csv instead"}`)
	c.call("GET /matrices/1/export?format=svg", "", 422, `{"detail": "unknown format \"svg\": use csv or xlsx"}`)
	for _, kind := range []string{"plans", "depots", "matrices"} {
		c.call("GET /"+kind+"/9/export", "", 404, `{}`)
	}
}
