package ui_test

import "testing"

// The plan is large enough for its drawn parts to be kept in several pieces.
func TestAKeptPlanPageIsWholeAndFollowsThePlan(t *testing.T) {
	t.Parallel()
	const stops = 300
	v := newVisitor(t)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "x": "-1.75", "y": "52.25"}).wantAt("/depots/1")
	v.post("/fleets/new", fields{"depot": "1", "name": "Vans", "size": "3", "speed": "30"}).wantAt("/fleets")
	v.importStops(scatteredStops(stops))
	v.startWorker()
	first := v.await(v.post("/fleets/1/plan", fields{"seconds": "0.05"}))

	again := v.get("/plans/1")
	if got := len(again.find("a.edit")); got != stops || text(again.find("section.routes")[0]) != text(first.find("section.routes")[0]) {
		t.Errorf("the second time, the page offers to edit %d stops, or its routes differ", got)
	}
	v.post("/plans/1/publish", nil).wantAt("/plans/1", "Published", "Hand out")
	v.post("/plans/1/edit?stop=C7", fields{"route": "2", "pinned": "true"}).wantAt("/plans/2", "Pinned")
	if got := len(v.get("/plans/1").find("a.edit")); got != 0 {
		t.Errorf("a revision that is no longer the newest offers to edit %d stops", got)
	}
}
