package ui_test

import (
	"net/http"
	"testing"
)

func TestStopFormTakesNeeds(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	form := fields{"id": "a", "windows": "9-12, 14:00-", "demand": "2.5", "skills": "fridge; lift", "priority": "high"}
	form = v.post("/depots/1/stops/new", form).want(http.StatusUnprocessableEntity, "is not a whole number").form()
	form["priority"] = "3"
	const brief = "Open 09:00–12:00, from 14:00 · Demand 2.5 · Needs fridge, lift · Priority 3"
	v.post("/depots/1/stops/new", form).wantAt("/depots/1", brief)
	v.post("/stops/1/edit", v.get("/stops/1/edit").form()).wantAt("/depots/1", brief)
	v.upload("/depots/1/stops/import", nil, "stops.csv", "id,demand\na,4\n").want(http.StatusOK, "Demand: 2.5 → 4")
}

func TestSalesmansForm(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	const path = "/fleets/1/salesmen/1"
	v.post(path, fields{"start": "home"}).want(http.StatusUnprocessableEntity, "at home, which needs its x and y")
	v.post(path, fields{"home_x": "1", "home_y": "2"}).want(http.StatusUnprocessableEntity, "choose Home")
	v.post(path, fields{"break_from": "12"}).want(http.StatusUnprocessableEntity, "no length")
	v.post(path, fields{"shift_from": "17", "shift_to": "8"}).want(http.StatusUnprocessableEntity, "ends before it starts")
	brief := []string{"From home to the last stop", "08:00–16:30", "30 min break, beginning 12:00–13:00", "Carries 0 · At most 5 stops · Speed × 0.5", "fridge"}
	v.post(path, fields{
		"start": "home", "end": "none", "home_x": "1.25", "home_y": "2", "shift_from": "8", "shift_to": "16:30", "break_minutes": "30",
		"break_from": "12", "break_to": "13", "capacity": "0", "max_stops": "5", "speed_factor": "0.5", "skills": "fridge",
	}).wantAt("/fleets/1", brief...)
	v.post("/fleets/1/edit", fields{"name": "Vans", "salesman_id": "1", "salesman_name": "Renamed"}).wantAt("/fleets")
	v.get("/fleets/1").want(http.StatusOK, append(brief, "Renamed")...)
	v.post(path, v.get(path).form()).wantAt("/fleets/1", brief...)
}

func TestUploadingAFleet(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	form := fields{"depot": "1", "name": "Bikes"}
	v.upload("/fleets/import", form, "fleet.csv", "name,capacity\nCy,-4\n").want(http.StatusUnprocessableEntity, "row 2", "negative")
	v.upload("/fleets/import", form, "fleet.csv", "name,capacity\nCy,4\n").wantAt("/fleets/2", "1 added", "Carries 4")
	v.post("/fleets/2/import", fields{"rows": "name\tshift\nCy\t9-13\n"}).wantAt("/fleets/2", "1 updated", "Carries 4", "09:00–13:00")
	v.get("/fleets/2/export?format=csv").want(http.StatusOK, "09:00-13:00")
}
