package reporting_test

import (
	"fmt"
	"net/http"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/reporting"
	"evenroute/internal/store"
)

// plansUnderRules follows fivePlans with three of the bikes by share. Plan 8, a week later, serves nothing.
const plansUnderRules = `
INSERT INTO plans (depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_name, measure, objective,
    allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, status, finished_at,
    max_length, total_length, lower_bound, published, published_at, unassigned, breaches)
SELECT 1, 2, date, 'Yard', 'Bikes', 'planar', 30, '', 'share', 'total', true, 'csa-plus', 1, 1, 2, 2, '%', 's', '{}', 'done', now(),
    max, total, 0, true, now(), unassigned, breaches
FROM (VALUES (date '2026-05-04', 90, 120, 0, 2), ('2026-05-05', 70, 70, 1, 0), ('2026-05-11', 0, 0, 2, 0)) v (date, max, total, unassigned, breaches);
INSERT INTO plan_salesmen (plan_id, salesman, salesman_id, name, capacity, break_seconds)
    SELECT p.id, position, s.id, name, 5, 1800 FROM plans p JOIN salesmen s USING (fleet_id) WHERE p.id > 5;
INSERT INTO plan_locations (plan_id, location, id, name, address, notes, service_seconds, demand, priority)
    SELECT plan, n, id, upper(id), '', '', 0, 7 - n, n FROM generate_series(6, 8) plan, (VALUES (1, 'a'), (2, 'b')) l (n, id);
INSERT INTO routes VALUES (6, 0, 90, 10, 0, 5, 6, 28800, 36000, 600, 34000, 1), (6, 1, 30, 10, 0, 5, 5, 28800, 31000, 0, 28800, 0);
INSERT INTO routes VALUES (7, 0, 70, 10, 0, 5), (7, 1, 0, 0, 0, NULL), (8, 0, 0, 0, 0, NULL), (8, 1, 0, 0, 0, NULL);
INSERT INTO route_stops VALUES (6, 0, 1, 1, 5, 30000, 30600), (6, 1, 1, 2, 5, 30900, 30900), (7, 0, 1, 1, 5, NULL, NULL);
INSERT INTO route_breaches VALUES (6, 0, 1, 1, 'needs a skill'), (6, 0, 2, NULL, 'carries 6');
INSERT INTO unassigned_stops VALUES (7, 2, 'is too heavy'), (8, 1, 'is closed'), (8, 2, 'is too far');`

func TestViewsUnderRules(t *testing.T) {
	t.Parallel()
	pool := newDatabase(t, fivePlans+plansUnderRules)
	wantRows(t, pool, `SELECT stops, unassigned, breaches, waiting_seconds, coefficient_of_variation, gini
		FROM reporting.plan_balance WHERE plan_id > 5 ORDER BY plan_id`, "(2,0,2,600,0.5,0.25) (1,1,0,0,1,0.5) (0,2,0,0,0,0)")
	wantRows(t, pool, `SELECT leaves_at, returns_at, waiting_seconds, break_begins_at, break_seconds, load, capacity, breaches
		FROM reporting.routes WHERE plan_id IN (6, 8) AND salesman = 'Di' ORDER BY plan_id`, "(28800,36000,600,34000,1800,6,5,2) (,,0,,0,0,5,0)")
	wantRows(t, pool, `SELECT arrives_at, begins_at, waiting_seconds, demand, breaches FROM reporting.route_stops WHERE plan_id = 6 ORDER BY stop_id`,
		"(30000,30600,600,6,1) (30900,30900,0,5,0)")
	wantRows(t, pool, `SELECT salesman, stop_id, breach FROM reporting.breaches ORDER BY stop_id`, `(Di,a,"needs a skill") (Di,,"carries 6")`)
	wantRows(t, pool, `SELECT stop_id, demand, priority, reason FROM reporting.unassigned_stops WHERE plan_id = 7`, `(b,5,2,"is too heavy")`)
	wantRows(t, pool, `SELECT length, even_share FROM reporting.workload_weekly WHERE week = '2026-05-04' ORDER BY salesman`, "(80,47.5) (15,47.5)")
}

func TestReadyQueriesUnderRules(t *testing.T) {
	t.Parallel()
	pool := newDatabase(t, fivePlans+plansUnderRules)
	service := planning.New(store.New(pool), nil)
	for _, c := range []struct{ name, to, want string }{
		{"overload", "2026-05-10", "[[Yard Bikes Di % 2 2 80 47.5 68.4] [Yard Bikes Ed % 1 0 15 47.5 -68.4]]"},
		{"balance", "", "[[2026-05-04 2 75 75]]"},
		{"bottlenecks", "", "[]"},
		{"unassigned", "", "[[Yard b B is too far 2026-05-11 2] [Yard a A is closed 2026-05-11 1]]"},
		{"unassigned", "2026-05-10", "[[Yard b B is too heavy 2026-05-05 1]]"},
	} {
		report, err := reporting.Named(c.name)
		check(t, err)
		table, err := service.Report(t.Context(), report, reporting.Filter{From: "2026-05-01", To: c.to})
		check(t, err)
		if got := fmt.Sprint(table.Rows); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
	get := browse(t, pool)
	get(t, "report=unassigned&from=", http.StatusOK, "is too far", "b · B</text>")
	get(t, "from=2026-05-01&to=2026-05-10", http.StatusOK, "47.5%")
}
