package ui_test

import (
	"net/http"
	"strings"
	"testing"
)

func TestArrivalsFollowTheChosenStartAndUnits(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	v.importStops("id,service_minutes\na,10\nb,0\n")
	// At the fleet's 30 km/h, a kilometre takes two minutes.
	v.upload("/matrices/new", fields{"depot": "1", "name": "Roads", "unit": "km"}, "m.csv", "id,depot,a,b\ndepot,0,15,3\na,30,0,40\nb,3,40,0\n").wantAt("/matrices")
	plan := v.await(v.post("/fleets/1/plan", fields{"seconds": "1", "matrix": "1", "measure": "distance"})).wantAt("/plans/1",
		"Longest route 45.0 km", "1 a 15.0 km 08:30", "Back to Yard 30.0 km 09:40", "estimated at 30 km/h")
	if len(plan.find("figure")) > 0 || len(plan.find("div.no-map")) != 1 {
		t.Error("a plan without positions keeps room for a map")
	}

	v.post("/plans/1/display", fields{"start": "23:15", "units": "miles"}).wantAt("/plans/1",
		"Longest route 28.0 mi", "1 a 9.3 mi 23:45", "Back to Yard 18.6 mi 00:55 +1 d", "estimated at 18.6 mph")
	v.post("/plans/1/display", fields{"start": "25:00"}).want(refused, "not a time")
	v.post("/plans/1/display", fields{"units": "leagues"}).want(refused, "neither km nor miles")
	v.get("/plans").want(http.StatusOK, "28.0 mi")
	v.post("/plans/1/display", fields{"units": "km"}).wantAt("/plans/1", "1 a 15.0 km 23:45")
}

func TestFarStopOffersToEvenOutTheRest(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	v.importStops(twoArms)
	const explanation, offer = "The round trip to Far east alone is 60", "Even out the rest"
	v.await(v.post("/fleets/1/plan", fields{"seconds": "1"})).wantAt("/plans/1", explanation, offer)
	even := v.await(v.post("/plans/1/improve", fields{"objective": "even"})).wantAt("/plans/2", explanation, "Then prefers Even routes")
	if strings.Contains(text(even.root), offer) {
		t.Error("the offer stands after it was taken")
	}
}
