package planning_test

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"evenroute/internal/planning"
)

func TestARunThatGetsNoPlanIsReported(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	check(f.SetWebhook(f.ctx, "http://127.0.0.1/hook", "sixteen letters!"))
	id := f.nightly("2030-01-01 00:00", fourInUTC, false).ID
	must(f.SetAbsent(f.ctx, f.fleet.ID, instant("2030-01-02 00:00"), []int64{1, 2}))
	f.tickTogether(instant("2030-01-02 04:00"))

	// A plan that fails has its own event and no other, and a day without stops has none.
	f.tickTogether(instant("2030-01-03 04:00"))
	check(f.FailRun(f.ctx, planning.Run{PlanID: 1, Generation: 1}, "no luck"))
	must(f.SwitchMatchingStops(f.ctx, f.depot.ID, planning.StopSearch{}, false))
	f.tickTogether(instant("2030-01-04 04:00"))
	f.wantRuns(id, "01-01 missed no worker ran until the day was over",
		`01-02 failed all salesmen of "Vans" are absent on 2030-01-02`, "01-03 failed no luck", "01-04 nothing_to_plan")

	var got []string
	receive := func(_ context.Context, request planning.WebhookRequest) (string, bool) {
		var message struct {
			Event string
			Run   map[string]any
		}
		check(json.Unmarshal([]byte(request.Body), &message))
		got = append(got, fmt.Sprint(message.Event, " ", message.Run))
		return "HTTP 200", true
	}
	for sent := true; sent; {
		sent = must(f.DeliverNext(f.ctx, receive))
	}
	const failure = "schedule.failed map[depot_id:1 depot_name:Yard fleet_id:1 fleet_name:Vans id:%d local_date:%s manual:false outcome:%s plan_date:%[2]s reason:%[4]s schedule_id:1]"
	if want := []string{
		fmt.Sprintf(failure, 1, "2030-01-01", "missed", "no worker ran until the day was over"),
		fmt.Sprintf(failure, 2, "2030-01-02", "failed", `all salesmen of "Vans" are absent on 2030-01-02`),
		"plan.failed map[]",
	}; !slices.Equal(got, want) {
		t.Errorf("the webhook got\n%q\nwant\n%q", got, want)
	}
	if d := must(f.Webhook(f.ctx)).Deliveries; d[0].PlanID != 1 || d[0].ScheduleID != 0 || d[1].PlanID != 0 || d[1].ScheduleID != id {
		t.Errorf("the deliveries are %+v", d)
	}
}
