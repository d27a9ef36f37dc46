package reporting_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/pgtest"
)

// insertPlans turns the rows of a table "wanted" into finished plans.
const insertPlans = `
INSERT INTO plans (depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_name, measure, objective,
    allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, status, finished_at,
    max_length, total_length, lower_bound, bound_location, published, published_at)
SELECT 1, fleet, date, 'Yard', name, 'planar', 30, '', 'distance', 'total', true, 'csa-plus', 1, 1, stops, salesmen, unit, unit,
    '{}', 'done', now(), max, total, bound, 1, published, now()
FROM wanted JOIN fleets ON fleets.id = fleet ORDER BY n;
INSERT INTO plan_salesmen SELECT p.id, position, s.id, name FROM plans p JOIN salesmen s USING (fleet_id);`

const insertDepot = `INSERT INTO depots (name, metric, matrix_row, demo) VALUES ('Yard', 'planar', '', false);`

// fivePlans are small enough to work out by hand. Plan 3 is a draft, and plan 4 is in seconds.
// Each letter is a stop, and each leg is 5 long but for the last.
const fivePlans = insertDepot + `
INSERT INTO fleets (depot_id, name, speed_kmh) VALUES (1, 'Vans', 30), (1, 'Bikes', 15);
INSERT INTO salesmen (fleet_id, position, name) VALUES (1, 0, 'Ann'), (1, 1, 'Bob'), (1, 2, 'Cy'), (2, 0, 'Di'), (2, 1, 'Ed');
WITH wanted (n, fleet, date, published, unit, stops, salesmen, max, total, bound) AS (VALUES
    (1, 1, date '2026-03-02', true, 'm', 4, 3, 60, 120, 60),
    (2, 1, '2026-03-03', true, 'm', 4, 3, 60, 90, 58),
    (3, 1, '2026-03-03', false, 'm', 4, 3, 900, 900, 900),
    (4, 1, '2026-03-09', true, 's', 4, 3, 100, 300, 50),
    (5, 2, '2026-04-01', true, 'm', 2, 2, 30, 40, 30))` + insertPlans + `
CREATE TEMP TABLE given (plan, salesman, length, stops) AS VALUES
    (1, 0, 60, 'ab'), (1, 1, 30, 'c'), (1, 2, 30, 'd'),
    (2, 0, 60, 'a'), (2, 1, 30, 'bcd'), (2, 2, 0, ''),
    (3, 0, 900, 'abcd'), (3, 1, 0, ''), (3, 2, 0, ''),
    (4, 0, 100, 'a'), (4, 1, 100, 'bc'), (4, 2, 100, 'd'),
    (5, 0, 30, 'd'), (5, 1, 10, 'a');
INSERT INTO routes SELECT plan, salesman, length, length, 0, nullif(length - 5 * length(stops), 0) FROM given;
CREATE TEMP TABLE visits AS SELECT plan, salesman, n, id, row_number() OVER (PARTITION BY plan ORDER BY salesman, n) AS location
    FROM given, string_to_table(stops, NULL) WITH ORDINALITY AS letters (id, n);
INSERT INTO plan_locations SELECT plan, location, id, upper(id), '', '', 0, 0, 0 FROM visits;
INSERT INTO route_stops SELECT plan, salesman, n, location, 5 FROM visits;
INSERT INTO plan_history VALUES (1, 0, 0.1, 0, 70, 130), (1, 1, 0.5, 9, 60, 120);
INSERT INTO schedules (fleet_id, local_time, time_zone, weekdays, next_day, publish, matrix_id, measure, objective, allow_idle,
    time_limit_seconds, stable, tolerance, fair, next_date, next_run_at)
VALUES (2, '02:30', 'UTC', '{Tue}', true, true, 0, 'distance', 'total', false, 1, false, 0, false, '2026-04-07', now());
INSERT INTO schedule_runs (schedule_id, local_date, plan_date, outcome, plan_id) VALUES (1, '2026-03-31', '2026-04-01', 'published', 5);`

func newDatabase(t testing.TB, script string) *pgxpool.Pool {
	t.Helper()
	pool := pgtest.New(t)
	execute(t, pool, script)
	return pool
}

func execute(t testing.TB, pool *pgxpool.Pool, script string) {
	t.Helper()
	_, err := pool.Exec(t.Context(), script)
	check(t, err)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantRows compares a query's rows, written as Postgres writes them and joined by spaces.
func wantRows(t *testing.T, pool *pgxpool.Pool, query string, want ...string) {
	t.Helper()
	rows, err := pool.Query(t.Context(), fmt.Sprintf("SELECT q::text FROM (%s\n) q", query))
	check(t, err)
	got, err := pgx.CollectRows(rows, pgx.RowTo[string])
	check(t, err)
	if strings.Join(got, " ") != strings.Join(want, " ") {
		t.Errorf("%s\n got %s\nwant %s", query, got, want)
	}
}
