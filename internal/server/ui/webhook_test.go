package ui_test

import (
	"context"
	"net/http"
	"testing"

	"evenroute/internal/planning"
)

func TestWebhookPage(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	// No worker runs, so nothing is sent.
	const address = "http://127.0.0.1/hook"
	v.post("/webhook", fields{"url": address, "secret": "short"}).want(http.StatusUnprocessableEntity, "at least 16 characters")
	saved := v.post("/webhook", fields{"url": address, "secret": "sixteen letters!"}).wantAt("/webhook", "No plan has been published")
	if form := saved.form(); form["url"] != address || form["secret"] != "" {
		t.Errorf("the form holds %v", form)
	}

	_, err := v.planning.ImportStops(t.Context(), 1, "stops.csv", []byte("id,x,y\na,3,4\n"), planning.ImportOptions{})
	v.check(err)
	plan, err := v.planning.CreatePlan(t.Context(), 1, planning.Settings{})
	v.check(err)
	v.check(v.planning.FailRun(t.Context(), planning.Run{PlanID: plan.ID, Generation: 1}, "no luck"))
	_, err = v.planning.DeliverNext(t.Context(), func(context.Context, planning.WebhookRequest) (string, bool) { return "HTTP 503", false })
	v.check(err)
	v.get("/webhook").wantAt("/webhook", "plan.failed, plan 1", "attempt 1: HTTP 503", "next attempt", "Pending")

	v.post("/fleets/1/schedule", fields{"time": "02:30", "time_zone": "UTC", "weekday": "Mon", "measure": "share"}).wantAt("/schedules/1")
	v.post("/schedules/1/run", nil).wantAt("/schedules/1", "has no shift")
	v.get("/webhook").wantAt("/webhook", "schedule.failed, schedule 1")
	v.post("/webhook/remove", nil).wantAt("/webhook", "Removed")
}

func TestAPlannerCannotSeeOrSetTheWebhook(t *testing.T) {
	t.Parallel()
	v := newVisitor(t)
	key, err := v.auth.CreateDemoLink(t.Context(), "/plans")
	v.check(err)
	v.get("/demo?key=" + key).wantAt("/plans")
	for _, path := range []string{"/webhook", "/webhook/remove"} {
		v.get(path).want(http.StatusForbidden)
		v.post(path, nil).want(http.StatusForbidden)
	}
}
