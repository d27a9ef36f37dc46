package reporting_test

import (
	"net/http"
	"testing"
)

// withTravel makes an estimate of plan 1 and of the draft, and puts plan 2 on roads.
const withTravel = fivePlans + `
UPDATE plans SET metric = 'geographic', detour = 1.3, roads = id = 2 WHERE id <= 3;`

func TestViewsTellEstimates(t *testing.T) {
	t.Parallel()
	pool := newDatabase(t, withTravel)
	wantRows(t, pool, `SELECT travel_source, detour_factor FROM reporting.plan_balance ORDER BY plan_id`,
		"(estimate,1.3) (roads,) (estimate,1.3) (plane,) (plane,)")
	for _, view := range []string{"routes", "route_stops", "workload_daily"} {
		wantRows(t, pool, `SELECT DISTINCT plan_id, travel_source FROM reporting.`+view+` WHERE plan_id <= 2 ORDER BY 1`, "(1,estimate) (2,roads)")
	}
	for _, view := range []string{"workload_weekly", "workload_monthly"} {
		wantRows(t, pool, `SELECT days_worked, days_estimated FROM reporting.`+view+` WHERE salesman = 'Ann' AND unit = 'm'`, "(2,1)")
	}
}

func TestReportsTellEstimates(t *testing.T) {
	t.Parallel()
	get := browse(t, newDatabase(t, withTravel))
	get(t, "from=", http.StatusOK, "estimated from straight lines in 1 of 4 published plans")
	get(t, "from=&fleet=1&format=csv", http.StatusOK,
		"percent_over_share,travel_note\nYard,Vans,Ann,m,2,2,120,70,71.4,Travel is estimated from straight lines in 1 of 3 published plans.\n")
	get(t, "from=2026-03-03&format=csv", http.StatusOK, "percent_over_share\n")
}
