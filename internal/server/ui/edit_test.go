package ui_test

import (
	"net/http"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestEditingByForm(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	for id, y := range map[string]float64{"a&1": 4, "b": 0} {
		_, err := v.planning.CreateStop(t.Context(), 1, planning.StopInput{ID: id, Point: &problem.Point{X: 3, Y: y}, Active: true})
		v.check(err)
	}
	v.startWorker()
	if links := v.await(v.post("/fleets/1/plan", v.get("/fleets/1/plan").form())).find("a.edit"); len(links) != 2 {
		t.Fatalf("the plan has %d links to edit a stop, want 2", len(links))
	}

	const first = "/plans/1/edit?stop=a%261"
	v.get(first).want(http.StatusOK, "Move or pin a&1", "Ann (1 stop")
	v.get("/plans/1/edit?stop=c").want(http.StatusNotFound)
	v.post(first, fields{"route": "2", "place": "x"}).want(http.StatusUnprocessableEntity, "not a whole number")
	v.post(first, fields{"route": "2", "pinned": "true"}).wantAt("/plans/2", "Revision 2", "Pinned", "Undo", "Re-optimise around the pins")

	if old := v.get("/plans/1").want(http.StatusOK, "Revision 2 is the newest"); len(old.find("a.edit"))+len(old.find("span.pin")) > 0 {
		t.Error("an earlier revision offers edits, or shows a later pin")
	}
	late := v.post("/plans/1/edit?stop=b", fields{"route": "2", "pinned": "true"}).want(http.StatusConflict, "Your change to b has not been made", "revision 2")
	forms := late.find("form")
	again, _ := attribute(forms[len(forms)-1], "action")
	v.post(again, late.form()).wantAt("/plans/3", "2 pins")
	v.post("/plans/2/undo", nil).want(http.StatusConflict, "Your undo has not been made")
	v.post("/plans/3/undo", nil).wantAt("/plans/4", "Went back to revision 2", "1 pin")
	v.get("/plans/1/revisions").want(http.StatusOK, "Revision 4", "As the search found it")

	if improved := v.await(v.post("/plans/4/improve", nil)); len(improved.find("span.pin")) != 1 {
		t.Errorf("the pin did not last: %s", text(improved.root))
	}
	v.get("/fleets/1/pins").want(http.StatusOK, "Pinned to Bob")
	v.post("/fleets/1/pins/remove?stop=a%261", nil).wantAt("/fleets/1/pins", "No pins")
}
