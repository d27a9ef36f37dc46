package planning_test

import (
	"log/slog"
	"testing"

	"evenroute/internal/jobs"
	"evenroute/internal/planning"
)

func TestPruningTakesOnlyOldDrafts(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	finished := func() int64 { return f.finishedWith(planning.Settings{}, []int{1, 2}, []int{3}) }
	kept := map[string]int64{"replaced": finished(), "withdrawn": finished(), "published": finished()}
	must(f.PublishPlan(f.ctx, kept["replaced"], ""))
	must(f.PublishPlan(f.ctx, kept["withdrawn"], ""))
	must(f.UnpublishPlan(f.ctx, kept["withdrawn"]))
	must(f.PublishPlan(f.ctx, kept["published"], ""))
	running := f.queue(planning.Settings{})
	must(f.StartRun(f.ctx, running))
	kept["running"], kept["queued"], kept["for a day to come"] = running.PlanID, f.queue(planning.Settings{}).PlanID, finished()
	draft := finished()
	kept["just made for an old date"] = finished()
	must(f.pool.Exec(f.ctx, "UPDATE plans SET date = date - 40 WHERE id <> $1", kept["for a day to come"]))
	must(f.pool.Exec(f.ctx, `UPDATE plans SET created_at = created_at - interval '40 days', finished_at = finished_at - interval '40 days'
		WHERE id <> $1`, kept["just made for an old date"]))

	jobs.PruneDrafts(f.ctx, f.Service, 0, slog.Default())
	for _, step := range []struct{ days, want int }{{50, 0}, {30, 1}, {30, 0}} {
		if got := must(f.PruneDrafts(f.ctx, planning.Today().AddDate(0, 0, -step.days))); got != step.want {
			t.Errorf("keeping %d days pruned %d plans, want %d", step.days, got, step.want)
		}
	}
	_, _, err := f.Plan(f.ctx, draft)
	f.wantError(err, planning.ErrNotFound)
	for what, id := range kept {
		if _, _, err := f.Plan(f.ctx, id); err != nil {
			t.Errorf("the plan that is %s: %v", what, err)
		}
	}
}
