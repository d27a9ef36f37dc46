package ui_test

import (
	"encoding/csv"
	"net/http"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/demo"
)

const (
	refused = http.StatusUnprocessableEntity
	// twoArms is best planned as one route to the east, of 60, and one to the west, of 40.
	twoArms = "id,name,x,y\ne1,Near east,10,0\ne2,Far east,30,0\nw1,West,-20,0\n"
)

func TestSignIn(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	v.get("/plans").wantAt("/sign-in", "no administrator yet")
	v.post("/depots/new", fields{"name": "Yard"}).wantAt("/sign-in")
	v.get("/setup?key=wrong").want(http.StatusGone)

	link := v.setupLink()
	v.post(link, fields{"username": "ada", "password": password, "repeated": "another"}).want(refused, "passwords differ")
	v.post(link, fields{"username": "ada", "password": password, "repeated": password}).wantAt("/", "ada", "Add a depot")
	v.get(link).want(http.StatusGone)
	v.post("/sign-out", nil).wantAt("/sign-in")

	form := v.get("/fleets").wantAt("/sign-in").form()
	form["username"], form["password"] = "ada", "not the password"
	form = v.post("/sign-in", form).want(refused, "password is wrong").form()
	if form["username"] != "ada" || form["password"] != "" {
		t.Errorf("the form came back as %v, want the username and no password", form)
	}
	form["password"] = password
	v.post("/sign-in", form).wantAt("/fleets")

	// This server under its full address stands for any other site.
	for _, next := range []string{v.origin + "/fleets", strings.TrimPrefix(v.origin, "http:") + "/fleets", `/\fleets`} {
		form["next"] = next
		v.post("/sign-in", form).wantAt("/")
	}
}

func TestDemoLinkOpensItsPlanOnce(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	_, err := demo.Add(t.Context(), v.planning)
	v.check(err)
	key, err := v.auth.CreateDemoLink(t.Context(), "/plans/1")
	v.check(err)
	v.get("/demo?key="+key).wantAt("/plans/1", "Delivery vans", "Waiting for a worker")
	v.post("/demo/remove", nil).wantAt("/sign-in")
	v.get("/demo?key=" + key).want(http.StatusGone)
}

func TestPositionsAreTakenAsPeopleTypeThem(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	save := func(lat, lon string) page {
		return v.post("/depots/1/edit", fields{"name": "Yard", "metric": "geographic", "y": lat, "x": lon})
	}
	for lat, lon := range map[string]string{"39.4699, -0.3763": "", "39.4699,-0.3763": " ", "39,4699": "-0,3763"} {
		save(lat, lon).wantAt("/depots/1", "39.46990, -0.37630")
	}
	save("39,46", "").want(refused, "Give both")
	save("39.4699, -0.3763", "2").want(refused, `"39.4699, -0.3763", is not a number`)
}

func TestRefusedFormsKeepWhatWasTyped(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	for _, c := range []struct {
		path, reason string
		typed        fields
	}{
		{"/depots/new", "Latitude 91", fields{"name": "North", "metric": "geographic", "y": "91", "x": "2.50", "matrix_row": "hq"}},
		{"/depots/1/edit", `"east", is not a number`, fields{"name": "Renamed", "metric": "planar", "y": "1", "x": "east"}},
		{"/depots/1/stops/new", "NaN", fields{"id": "a", "name": "Shop", "address": "1 Road", "notes": "Side door", "x": "NaN", "y": "1", "minutes": "5", "active": "true"}},
		{"/fleets/new", "salesm", fields{"depot": "1", "name": "Bikes", "added": "", "speed": "12"}},
		{"/fleets/new", "clear one of the two", fields{"depot": "1", "name": "Bikes", "added": "Cy", "size": "3", "speed": "12"}},
		{"/fleets/1/plan", "no stops", fields{
			"date": "2030-01-31", "seconds": "2.5", "measure": "stops", "objective": "even", "allow_idle": "true", "algorithm": "csa", "seed": "7",
		}},
	} {
		form := v.post(c.path, c.typed).want(refused, c.reason).form()
		for name, typed := range c.typed {
			if form[name] != typed {
				t.Errorf("%s: %s came back as %q, want %q", c.path, name, form[name], typed)
			}
		}
	}
}

func TestUploads(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)

	typed := fields{"depot": "1", "name": "Roads", "unit": "km"}
	form := v.upload("/matrices/new", typed, "roads.csv", "id,depot,e1\ndepot,0,1\ne1,-1,0\n").want(refused, "roads.csv", "row 3", "negative").form()
	if form["name"] != "Roads" || form["unit"] != "km" {
		t.Errorf("the form came back as %v", form)
	}
	v.upload("/matrices/new", typed, "roads.csv", "id,depot,e1\ndepot,0,1\ne1,1,0\n").wantAt("/matrices", "Roads", "2 locations")
	if form := v.post("/fleets/1/plan", fields{"seconds": "1", "matrix": "1"}).want(refused, "Roads", "e2").form(); form["matrix"] != "1" {
		t.Errorf("the form came back as %v", form)
	}
}

func TestPlanPage(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)
	queued := v.post("/fleets/1/plan", v.get("/fleets/1/plan").form()).wantAt("/plans/1", "Waiting for a worker")
	v.startWorker()
	done := v.await(queued).wantAt("/plans/1", "Longest route 60", "Total 100", "Ann", "Bob", "Seed 1",
		"Proven optimal The round trip to stop", "Far east")

	var routes []string
	for _, route := range done.find("details.route") {
		routes = append(routes, text(route))
	}
	east := func(route string) bool {
		return strings.Contains(route, "1 Near east e1 10 Edit 2 Far east e2 20 Edit Back to Yard 30") ||
			strings.Contains(route, "1 Far east e2 30 Edit 2 Near east e1 20 Edit Back to Yard 10")
	}
	if len(routes) != 2 || !slices.ContainsFunc(routes, east) {
		t.Errorf("the routes are %q, want two, and one to the east", routes)
	}
	for _, frame := range []string{"div.map-frame", "div.chart-frame"} {
		if found := done.find(frame); len(found) != 1 || found[0].FirstChild.Data != "svg" {
			t.Errorf("there is no drawing in %s", frame)
		}
	}

	v.post("/stops/2/remove", nil).wantAt("/depots/1")
	v.get("/plans/1").wantAt("/plans/1", "Longest route 60", "Far east")
	v.post("/plans/1/remove", nil).wantAt("/plans")
	v.get("/plans/1").want(http.StatusNotFound)
}

func TestPlanFormSteersThePlan(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	// Both stops lie on one line, so a second salesman only adds travel.
	v.importStops("id,x,y\nnear,10,0\nfar,30,0\n")
	plan := func(form fields) page {
		form["seconds"] = "10"
		return v.await(v.post("/fleets/1/plan", form))
	}
	plan(fields{}).wantAt("/plans/1", "Total 80", "Idle salesmen Not allowed")
	plan(fields{"allow_idle": "true"}).wantAt("/plans/2", "Total 60", "gives this salesman no stops")
	plan(fields{"measure": "stops", "objective": "even"}).wantAt("/plans/3", "Longest route 1 stop", "Then prefers Even routes")
}

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	const markup = `"'></title></textarea><marquee>&amp;`
	var file strings.Builder
	v := newDispatcher(t)
	v.check(csv.NewWriter(&file).WriteAll([][]string{
		{"id", "name", "address", "notes", "x", "y"}, {markup, markup, markup, markup, "30", "0"}, {"b", "", "", "", "0", "10"},
	}))
	v.startWorker()
	pages := []page{
		v.post("/depots/1/edit", fields{"name": markup, "metric": "planar", "x": "0", "y": "0"}).wantAt("/depots/1"),
		v.post("/fleets/1/edit", fields{"name": markup, "added": markup + "\nBob", "speed": "30"}).wantAt("/fleets"),
		v.importStops(file.String()),
		v.upload("/matrices/new", fields{"depot": "1", "name": markup, "unit": "m"}, "m.csv", "id,depot,b\ndepot,0,1\nb,1,0\n").wantAt("/matrices"),
		v.post("/fleets/1/plan", fields{"seconds": markup}).want(refused),
		v.await(v.post("/fleets/1/plan", fields{"seconds": "10"})).wantAt("/plans/1", "Longest route 60"),
	}
	for _, path := range []string{
		"/", "/plans", "/plans/1/remove", "/depots", "/depots/1/edit", "/depots/1/remove", "/stops/1/edit", "/stops/1/remove",
		"/fleets/1/edit", "/fleets/1/remove", "/matrices/1/rename", "/matrices/1/replace", "/matrices/1/remove",
	} {
		pages = append(pages, v.get(path).wantAt(path))
	}
	for _, p := range pages {
		if len(p.find("marquee")) > 0 {
			t.Errorf("%s: the text became markup", p.path)
		}
		if !strings.Contains(text(p.root), markup) && p.form()["name"] != markup {
			t.Errorf("%s: the text is not shown as it was typed", p.path)
		}
	}
}
