package backup

import (
	"fmt"
	"testing"

	"evenroute/internal/pgtest"
	"evenroute/migrations"
)

// schema13 is a published plan as migration 13 holds it.
const schema13 = `
INSERT INTO depots (name, metric, x, y, matrix_row, demo) VALUES ('Yard', 'planar', 0, 0, '', false);
INSERT INTO stops (depot_id, id, name, address, notes, x, y, service_seconds, active) VALUES (1, 'a', 'Alpha', '', '', 3, 4, 0, true);
INSERT INTO fleets (depot_id, name, speed_kmh) VALUES (1, 'Vans', 30);
INSERT INTO salesmen (fleet_id, position, name) VALUES (1, 0, 'Ann');
INSERT INTO plans (depot_id, fleet_id, date, depot_name, fleet_name, metric, speed_kmh, matrix_name, measure, objective,
    allow_idle, algorithm, seed, time_limit_seconds, stops, salesmen, unit, travel_unit, warnings, status, finished_at,
    max_length, total_length, lower_bound, bound_location, published, published_at)
VALUES (1, 1, '2026-03-02', 'Yard', 'Vans', 'planar', 30, '', 'distance', 'total', true, 'csa-plus', 1, 1, 1, 1, 'units', 'units', '{}',
    'done', now(), 10, 10, 10, 1, true, now());
INSERT INTO plan_locations VALUES (1, 0, 'depot', 'Yard', '', '', 0, 0, 0), (1, 1, 'a', 'Alpha', '', '', 3, 4, 0);
INSERT INTO plan_salesmen VALUES (1, 0, 1, 'Ann');
INSERT INTO routes VALUES (1, 0, 10, 10, 0, 5);
INSERT INTO route_stops VALUES (1, 0, 1, 1, 5);
INSERT INTO river_job (kind, args, max_attempts) VALUES ('plan', '{}', 4)`

func TestAnOldBackupBecomesWhatItsDatabaseWouldHave(t *testing.T) {
	t.Parallel()
	for _, schema := range []int64{13, migrations.Latest() - 1} {
		t.Run(fmt.Sprint(schema), func(t *testing.T) {
			t.Parallel()
			source := database{t, pgtest.Empty(t)}
			source.check(migrations.UpTo(t.Context(), source.pool, 13))
			source.exec(schema13)
			source.check(migrations.UpTo(t.Context(), source.pool, schema))
			data := source.backUp()
			source.check(migrations.Up(t.Context(), source.pool))

			target := newOwned(t, "")
			const own = "CREATE VIEW reporting.own AS SELECT sum(length) FROM reporting.routes"
			source.exec(own)
			target.exec(own)
			target.exec("INSERT INTO idempotency_keys VALUES ('a', 'b', 1, now())") // a table that the older backup lacks
			must(target.restore(data, true))(t)
			target.wantContents(source.contents())
			if _, result, err := target.service().Plan(t.Context(), 1); err != nil || result.Max != 10 {
				t.Errorf("the plan opens as %+v, %v", result, err)
			}
		})
	}
}
