package ui_test

import "testing"

func TestStablePlanShowsWhatChangedHands(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.startWorker()
	v.importStops(twoArms)
	v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2", "stable": "true", "fair": "true"})).
		wantAt("/plans/1", "No published plan to start from", "Fair over weeks")
	_, err := v.planning.PublishPlan(t.Context(), 1, "test")
	v.check(err)
	v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2", "stable": "true"})).
		wantAt("/plans/2", "0 stops changed hands since plan 1", "Within 2%")
	v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2", "stable": "true", "tolerance": "0"})).wantAt("/plans/3", "Within 0%")
	form := v.post("/fleets/1/plan", fields{"stable": "true", "tolerance": "200"}).want(refused, "not between 0 and 100").form()
	if form["stable"] != "true" || form["tolerance"] != "200" {
		t.Errorf("the form came back as %v", form)
	}
}
