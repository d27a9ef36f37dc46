package reporting_test

import (
	"errors"
	"fmt"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/reporting"
	"evenroute/internal/store"
)

func TestEveryViewAndColumnHasAComment(t *testing.T) {
	t.Parallel()
	wantRows(t, newDatabase(t, ""), `SELECT count(DISTINCT c.oid), array_agg(relname || '.' || attname)
		FILTER (WHERE col_description(c.oid, attnum) IS NULL OR obj_description(c.oid, 'pg_class') IS NULL)
		FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relnamespace = 'reporting'::regnamespace`, "(12,)")
}

func TestViews(t *testing.T) {
	t.Parallel()
	pool := newDatabase(t, fivePlans)
	// Gini is the mean difference of all ordered pairs over twice the mean: for plan 1, 120/9 over 80.
	wantRows(t, pool, `SELECT published, min_length, mean_length, spread, round(coefficient_of_variation::numeric, 4),
		round(gini::numeric, 4), bound_stop_id FROM reporting.plan_balance ORDER BY plan_id`,
		"(t,30,40,30,0.3536,0.1667,a) (t,0,30,60,0.8165,0.4444,a) (f,0,300,900,1.4142,0.6667,a)",
		"(t,100,100,0,0.0000,0.0000,a) (t,10,20,20,0.5000,0.2500,d)")
	wantRows(t, pool, `SELECT salesman, stops, length, return_leg FROM reporting.routes WHERE plan_id = 2 ORDER BY 1`,
		"(Ann,1,60,55) (Bob,3,30,15) (Cy,0,0,)")
	wantRows(t, pool, `SELECT salesman, position, stop_id, leg FROM reporting.route_stops WHERE plan_id = 1 ORDER BY 1, 2`,
		"(Ann,1,a,5) (Ann,2,b,5) (Bob,1,c,5) (Cy,1,d,5)")
	wantRows(t, pool, `SELECT * FROM reporting.plan_history ORDER BY seconds`, "(1,0.1,0,m,70,130) (1,0.5,9,m,60,120)")
	wantRows(t, pool, `SELECT fleet, local_date, outcome, plan_id FROM reporting.schedule_runs`, "(Bikes,2026-03-31,published,5)")
	wantRows(t, pool, `SELECT week, unit, days_worked, stops, length FROM reporting.workload_weekly WHERE salesman = 'Cy' ORDER BY 1`,
		"(2026-03-02,m,1,1,30) (2026-03-09,s,1,1,100)")

	// Neither a new name nor a removal splits a salesman, or makes a stop change hands.
	execute(t, pool, `UPDATE salesmen SET name = 'Anna' WHERE name = 'Ann'; UPDATE plan_salesmen SET name = 'Anna' WHERE plan_id > 1 AND name = 'Ann';
		DELETE FROM salesmen WHERE name IN ('Bob', 'Cy')`)
	wantRows(t, pool, `SELECT salesman, unit, stops, length FROM reporting.workload_monthly WHERE month = '2026-03-01' ORDER BY 1, 2`,
		"(Anna,m,3,120) (Anna,s,1,100) (Bob,m,4,60) (Bob,s,2,100) (Cy,m,1,30) (Cy,s,1,100)")
	wantRows(t, pool, `SELECT previous_plan_id, plan_id, stop_id, previous_salesman, salesman FROM reporting.stop_changes ORDER BY 1, 3`,
		"(1,2,b,Ann,Bob) (1,2,d,Cy,Bob) (2,4,d,Bob,Cy)")
}

func TestReadyQueries(t *testing.T) {
	t.Parallel()
	service := planning.New(store.New(newDatabase(t, fivePlans)), nil)
	day, bikes := reporting.Filter{From: "2026-03-03", To: "2026-03-03"}, reporting.Filter{FleetID: 2}
	for name, cases := range map[string]map[reporting.Filter]string{
		"overload": { // In metres, an even share of the vans' work is 40 + 30.
			{}: "[[Yard Vans Ann m 2 2 120 70 71.4] [Yard Bikes Di m 1 1 30 20 50] [Yard Vans Ann s 1 1 100 100 0] " +
				"[Yard Vans Bob s 1 1 100 100 0] [Yard Vans Cy s 1 1 100 100 0] [Yard Vans Bob m 2 0 60 70 -14.3] " +
				"[Yard Bikes Ed m 1 0 10 20 -50] [Yard Vans Cy m 1 0 30 70 -57.1]]",
			day:   "[[Yard Vans Ann m 1 1 60 30 100] [Yard Vans Bob m 1 0 30 30 0] [Yard Vans Cy m 0 0 0 30 -100]]",
			bikes: "[[Yard Bikes Di m 1 1 30 20 50] [Yard Bikes Ed m 1 0 10 20 -50]]",
		},
		"balance": { // The first week has variations of √200/40 and √600/30, and longest routes of 60/40 and 60/30.
			{}:    "[[2026-03-02 2 58.5 75] [2026-03-09 1 0 0] [2026-03-30 1 50 50]]",
			day:   "[[2026-03-02 1 81.6 100]]",
			bikes: "[[2026-03-30 1 50 50]]",
		},
		"bottlenecks": { // In plan 4, the round trip is only half the longest route.
			{}:    "[[Yard a A m 59 2026-03-03 2] [Yard d D m 30 2026-04-01 1]]",
			day:   "[[Yard a A m 58 2026-03-03 1]]",
			bikes: "[[Yard d D m 30 2026-04-01 1]]",
		},
	} {
		report, err := reporting.Named(name)
		check(t, err)
		for filter, want := range cases {
			table, err := service.Report(t.Context(), report, filter)
			check(t, err)
			if got := fmt.Sprint(table.Rows); got != want {
				t.Errorf("%s %v:\n got %s\nwant %s", name, filter, got, want)
			}
		}
	}
	for _, filter := range []reporting.Filter{{From: "March"}, {To: "2026-02-30"}, {To: "0000-01-01"}, {From: "2026-03-02", To: "2026-03-01"}} {
		if _, err := service.Report(t.Context(), reporting.Reports[0], filter); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%v: got %v, want a refusal", filter, err)
		}
	}
}
