package migrations_test

import (
	"crypto/rand"
	"fmt"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/store"
	"evenroute/migrations"
)

// beforeRules is a published plan as migration 13 holds it, with a user's own view, and a reader without default privileges.
const beforeRules = `
INSERT INTO depots (name, metric, x, y, matrix_row, demo) VALUES ('Yard', 'planar', 0, 0, '', false);
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active)
    VALUES (1, 'a', 'Alpha', '1 First St', '', 3, 4, 0, true), (1, 'b', 'Beta', '', '', 3, 0, 0, true);
INSERT INTO fleets (depot_id, name, speed_kmh) VALUES (1, 'Vans', 30);
INSERT INTO salesmen (fleet_id, position, name) VALUES (1, 0, 'Ann'), (1, 1, 'Bo');
INSERT INTO plans (depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_name, measure, objective,
    allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, status, finished_at,
    max_length, total_length, lower_bound, bound_location, published, published_at)
VALUES (1, 1, '2026-03-02', 'Yard', 'Vans', 'planar', 30, '', 'distance', 'total', true, 'csa-plus', 1, 1, 2, 2, 'units', 'units', '{}',
    'done', now(), 12, 12, 10, 1, true, now());
INSERT INTO plan_locations VALUES (1, 0, 'depot', 'Yard', '', '', 0, 0, 0);
INSERT INTO plan_locations SELECT 1, key, id, name, address, notes, x, y, service_seconds FROM stops;
INSERT INTO plan_salesmen SELECT 1, position, id, name FROM salesmen;
INSERT INTO routes VALUES (1, 0, 12, 12, 0, 3), (1, 1, 0, 0, 0, NULL);
INSERT INTO route_stops VALUES (1, 0, 1, 1, 5), (1, 0, 2, 2, 4);
INSERT INTO plan_history VALUES (1, 1, 0.5, 9, 12, 12);
CREATE VIEW reporting.own AS SELECT sum(length) FROM reporting.routes;
CREATE ROLE %[1]s; GRANT USAGE ON SCHEMA reporting TO %[1]s; GRANT SELECT ON ALL TABLES IN SCHEMA reporting TO %[1]s`

func TestPlansFromBeforeRulesOpenWhole(t *testing.T) {
	t.Parallel()
	ctx, pool, reader := t.Context(), pgtest.Empty(t), "reader_"+strings.ToLower(rand.Text())
	check := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	conn := stdlib.OpenDB(*pool.Config().ConnConfig)
	defer conn.Close()
	withoutRiver := goose.WithGoMigrations(goose.NewGoMigration(1, nil, nil))
	provider, err := goose.NewProvider(goose.DialectPostgres, conn, migrations.FS, withoutRiver)
	check(nil, err)
	check(provider.UpTo(ctx, 13))
	check(pool.Exec(ctx, fmt.Sprintf(beforeRules, reader)))
	check(nil, migrations.Up(ctx, pool))

	service := planning.New(store.New(pool), nil)
	plan, result, err := service.Plan(ctx, 1)
	check(nil, err)
	ann := result.Routes[0]
	got := fmt.Sprintln(plan.Published, plan.Rules, plan.Unassigned, plan.Breaches, result.Max, result.LowerBound, result.BoundStop,
		len(result.History), result.Unassigned, ann.Salesman, ann.Stops[0].Address, ann.Stops[1].Leg, ann.ReturnLeg, ann.Day, ann.Terms.Shift)
	if want := "true [] 0 0 12 10 a 1 [] Ann 1 First St 4 3 <nil> <nil>\n"; got != want {
		t.Errorf("the plan opens as\n%swant\n%s", got, want)
	}
	if days, err := service.Overview(ctx, plan.Date); err != nil || len(days[0].Attention) != 0 {
		t.Errorf("the overview is %+v, %v; want no concerns", days, err)
	}
	edited, err := service.EditPlan(ctx, 1, planning.Edit{StopID: "b", Route: 2})
	if err != nil || edited.Max != 10 || edited.Total != 16 || edited.LowerBound != 10 || edited.Rules != nil {
		t.Errorf("an edit gives %+v, %v", edited, err)
	}

	var readable, views int
	check(nil, pool.QueryRow(ctx, `SELECT count(*) FILTER (WHERE has_table_privilege($1, oid, 'SELECT')), count(*)
		FROM pg_class WHERE relnamespace = 'reporting'::regnamespace`, reader).Scan(&readable, &views))
	if readable != views || views < 13 {
		t.Errorf("the reader may read %d of %d views", readable, views)
	}
}
