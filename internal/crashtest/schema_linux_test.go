package crashtest

import (
	"fmt"
	"strings"
	"testing"

	"evenroute/internal/pgtest"
	"evenroute/migrations"
)

// wantOneSetUp checks a database that two servers have both migrated and added the demo to.
func wantOneSetUp(t *testing.T, url string, servers ...*process) {
	t.Helper()
	c := connect(t, url)
	check(t, migrations.Check(t.Context(), c.pool))
	c.wantNone("migrations that ran twice", "(SELECT FROM goose_db_version GROUP BY version_id HAVING count(*) > 1) AS repeated")
	if demos, plans := c.count("depots WHERE demo"), c.count("plans"); demos != 1 || plans != 1 {
		t.Errorf("there are %d demos, with %d plans", demos, plans)
	}
	// Each takes a file, the second one after the first has gone, perhaps with its Postgres.
	depotID := c.addFleet(3).DepotID
	var clients []client
	for _, server := range servers {
		clients = append(clients, c.client(server))
	}
	for i, server := range servers {
		await(t, "a server to accept a file", func() bool { return clients[i].importFile(t.Context(), depotID, "file") })
		server.stop()
	}
}

func TestTwoServersMigrateAnOutsidePostgresAtOnce(t *testing.T) {
	t.Parallel()
	url := pgtest.Empty(t).Config().ConnString()
	first := evenroute.start(t, "DATABASE_URL="+url, "serve", "--demo", "--workers=0")
	second := evenroute.start(t, "DATABASE_URL="+url, "serve", "--demo", "--workers=0")
	first.origin()
	second.origin()
	wantOneSetUp(t, url, first, second)
}

func TestTwoServersStartOnAFreshFolderAtOnce(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first, second := serveFolder(t, dir, "--demo", "--workers=0"), serveFolder(t, dir, "--demo", "--workers=0")
	first.origin()
	second.origin()
	wantOneSetUp(t, folderURL(t, dir), first, second)
}

func TestAnOlderProgramRefusesANewerSchema(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	c.queue(shortLimit)
	c.exec("INSERT INTO goose_db_version (version_id, is_applied) VALUES ($1, true)", migrations.Latest()+1)
	want := fmt.Sprintf("upgraded by a newer Evenroute: its schema is at version %d, and this program knows only up to %d", migrations.Latest()+1, migrations.Latest())
	for _, command := range []string{"serve --demo", "worker", "token create --name=late --role=viewer"} {
		p := c.start(strings.Fields(command)...)
		if status := p.wait(); status != 1 || !strings.Contains(p.output(), want) {
			t.Errorf("%s ended with status %d", command, status)
		}
	}
	c.wantNone("plans that were run", "plans WHERE status <> 'queued'")
	c.wantNone("demos", "depots WHERE demo")
	c.wantNone("tokens", "api_tokens")
}
