package reporting_test

import (
	"io"
	"log/slog"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
	"evenroute/internal/reporting"
	"evenroute/internal/server"
	"evenroute/internal/store"
)

// browse signs in to a server on pool. Its result fetches the Reports page, and checks its status and texts.
func browse(t testing.TB, pool *pgxpool.Pool) func(t testing.TB, query string, status int, texts ...string) {
	t.Helper()
	accounts := auth.New(pool)
	site := httptest.NewServer(server.New(server.Deps{
		Planning: planning.New(store.New(pool), nil), Auth: accounts, Logger: slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError})),
	}))
	t.Cleanup(site.Close)
	key, err := accounts.CreateSetupLink(t.Context())
	check(t, err)
	client := site.Client()
	client.Jar, err = cookiejar.New(nil)
	check(t, err)
	reply, err := client.PostForm(site.URL+"/setup?key="+key, url.Values{"username": {"ada"}, "password": {"a long password"}, "repeated": {"a long password"}})
	check(t, err)
	check(t, reply.Body.Close())

	return func(t testing.TB, query string, status int, texts ...string) {
		t.Helper()
		reply, err := client.Get(site.URL + "/reports?" + query)
		check(t, err)
		defer reply.Body.Close()
		body, err := io.ReadAll(reply.Body)
		check(t, err)
		if reply.StatusCode != status {
			t.Fatalf("%s: got %s, want %d", query, reply.Status, status)
		}
		for _, text := range texts {
			if !strings.Contains(string(body), text) {
				t.Errorf("%s: no %q in\n%s", query, text, body)
			}
		}
	}
}

func TestPage(t *testing.T) {
	t.Parallel()
	get := browse(t, newDatabase(t, fivePlans+`UPDATE salesmen SET name = '=<b>Ed' WHERE name = 'Ed'`))
	get(t, "from=", http.StatusOK, "Who was overloaded?", "71.4%", "120 m", "<td>=&lt;b&gt;Ed</td>", "=&lt;b&gt;Ed · Bikes</text>")
	get(t, "report=balance&to=2026-03-31", http.StatusOK, "<polyline", "58.5%")
	get(t, "report=bottlenecks&from=", http.StatusOK, "a · A</text>", "59 m")
	get(t, "from=2026-04-02", http.StatusOK, "Nothing to report")
	get(t, "from=&fleet=2&format=csv", http.StatusOK, "percent_over_share\nYard,Bikes,Di,m,1,1,30,20,50\nYard,Bikes,'=<b>Ed,m,1,0,10,20,-50\n")
	get(t, "from=2026-04-02&to=2026-04-01", http.StatusUnprocessableEntity, "is before the first", `value="2026-04-02"`)
	for _, query := range []string{"fleet=9", "fleet=x", "report=x"} {
		get(t, query, http.StatusNotFound)
	}
}

// aYear has 365 published plans for each of 20 fleets, with 300 stops on routes, one unassigned, and 6 salesmen.
// Foreign keys go unchecked, for speed.
const aYear = `SET LOCAL session_replication_role = replica;` + insertDepot + `
INSERT INTO fleets (depot_id, name, speed_kmh) SELECT 1, 'Fleet ' || f, 30 FROM generate_series(1, 20) f;
INSERT INTO salesmen (fleet_id, position, name) SELECT id, s, 'Salesman ' || s FROM fleets, generate_series(0, 5) s;
WITH wanted (n, fleet, date, published, unit, stops, salesmen, max, total, bound) AS (
    SELECT n, n % 20 + 1, date '2026-01-01' + n / 20, true, 'm', 300, 6, 50500, 301500, 50000 FROM generate_series(0, 7299) n)` + insertPlans + `
INSERT INTO routes SELECT plan_id, salesman, length, length, 0, length - 45000
    FROM plan_salesmen, LATERAL (SELECT 50000 + (plan_id + salesman) % 6 * 100 AS length) l ORDER BY 1, 2;
INSERT INTO plan_locations SELECT id, l, (id + l) % 301, 'Customer', '', '', 0, 0, 0 FROM plans, generate_series(0, 300) l ORDER BY 1, 2;
INSERT INTO route_stops SELECT plan_id, (location - 1) / 50, (location - 1) % 50 + 1, location, 900 FROM plan_locations WHERE location > 0;
INSERT INTO plan_locations SELECT id, 301, 'far ' || id % 50, 'Customer', '', '', 0, 0, 0 FROM plans;
INSERT INTO unassigned_stops SELECT id, 301, 'fits no shift' FROM plans;
UPDATE plans SET stops = 301, unassigned = 1;
ANALYZE`

// BenchmarkReportPage fetches each report over a whole year and all fleets. The target is 300 ms.
func BenchmarkReportPage(b *testing.B) {
	get := browse(b, newDatabase(b, aYear))
	for _, report := range reporting.Reports {
		b.Run(report.Name, func(b *testing.B) {
			for b.Loop() {
				get(b, "from=2026-01-01&to=2026-12-31&report="+report.Name, http.StatusOK, "<td>")
			}
		})
	}
}
