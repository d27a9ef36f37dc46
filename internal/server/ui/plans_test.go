package ui_test

import (
	"net/http"
	"strings"
	"testing"

	"evenroute/internal/planning"
)

func TestTodaysPlanIsListedAboveAPastThatWasPlannedLater(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops("id,x,y\na,3,4\n")
	for days := range planning.DefaultPageSize + 1 {
		_, err := v.planning.CreatePlan(t.Context(), 1, planning.Settings{Date: planning.Today().AddDate(0, 0, -days)})
		v.check(err)
	}
	for path, want := range map[string]string{"/": "Vans · 1 ", "/plans": "Vans · 1 ", nextPage(v.get("/plans")): "Vans · 101 "} {
		bodies := v.get(path).want(http.StatusOK).find("tbody")
		if got := text(bodies[len(bodies)-1]); !strings.HasPrefix(got, want) {
			t.Errorf("%s lists %.60q first, want %q", path, got, want)
		}
	}
}

// The two routes take 24.0% and 20.8% of their shifts, and 24.0% and 0% without the dairy.
func TestSharesOfShiftsAreAveragedAndNeverAddedUp(t *testing.T) {
	t.Parallel()
	v, plan := planWorkingDay(t, "share")
	plan.want(http.StatusOK, "Average 22.4%", "Average , %")
	v.post("/plans/1/edit?stop=dairy", fields{"route": "-1"}).wantAt("/plans/2", "average 12% (was 22.4%)")
	v.get("/plans").want(http.StatusOK, "12% on average")
	v.get("/plans/2/revisions").want(http.StatusOK, "Longest route Average", "24% 22.4%")
	v.get("/plans/2/compare?with=1").want(http.StatusOK, "Average −10.4% 22.4% on average → 12% on average")
}
