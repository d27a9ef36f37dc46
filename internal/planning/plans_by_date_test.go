package planning_test

import (
	"fmt"
	"testing"

	"evenroute/internal/planning"
)

func TestPlansByDatePutThePastLastHoweverLateItWasPlanned(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, days := range []int{0, -2, -1, 0, -1} {
		f.queue(planning.Settings{Date: auditDay.AddDate(0, 0, days)})
	}
	var pages [][]int64
	for paging := (planning.Paging{Limit: 3}); ; {
		page := must(f.PlansByDate(f.ctx, f.fleet.ID, paging))
		var ids []int64
		for _, plan := range page.Items {
			ids = append(ids, plan.ID)
		}
		if pages = append(pages, ids); page.Next == 0 {
			break
		}
		check(f.DeletePlan(f.ctx, page.Next))
		paging.After, paging.AfterText = page.Next, page.NextText
	}
	if got := fmt.Sprint(pages); got != "[[4 1 5] [3 2]]" {
		t.Errorf("the pages hold %s", got)
	}
	if other := must(f.PlansByDate(f.ctx, f.fleet.ID+1, planning.Paging{})); len(other.Items) != 0 {
		t.Errorf("another fleet has %d plans", len(other.Items))
	}
}
