package ui_test

import (
	"net/http"
	"testing"
)

func TestAnEstimateIsLabelledForDispatcherAndSalesman(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "y": "-16.8", "x": "179.99"}).wantAt("/depots/1")
	v.post("/fleets/new", fields{"depot": "1", "name": "Vans", "added": "Ann", "speed": "30", "detour": "1.5"}).wantAt("/fleets")
	v.importStops("id,lat,lon\neast,-16.8,-179.99\n")
	v.startWorker()

	const label = "Travel is estimated from straight lines with a detour factor of 1.5, not measured on roads."
	v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2"})).wantAt("/plans/1", label, "6.4 km travel, estimated")
	v.get("/plans/1/sheets").want(http.StatusOK, label)
	v.post("/plans/1/publish", nil).wantAt("/plans/1")
	links, err := v.planning.CreateRouteLinks(t.Context(), 1, 0)
	v.check(err)
	v.get(links[0].Path()).want(http.StatusOK, label)
	v.post("/plans/1/shapes", nil).want(http.StatusUnprocessableEntity, "no routes on roads")
}
