package backup

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"time"

	"evenroute/internal/auth"
	"evenroute/internal/demo"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/migrations"
)

// awkward stands for a future migration: a cycle of references, a generated
// column, a sequence of its own, a trigger that must not fire, and one that is off.
const awkward = `
CREATE TABLE "odd ""hen""" (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, egg_id bigint NOT NULL, gone int,
    "the text" text, size int GENERATED ALWAYS AS (length("the text")) STORED);
ALTER TABLE "odd ""hen""" DROP gone;
CREATE TABLE eggs (id bigint PRIMARY KEY, hen_id bigint NOT NULL REFERENCES "odd ""hen""",
    numbers float8[], bytes bytea, moment timestamptz, day date, span interval);
ALTER TABLE "odd ""hen""" ADD FOREIGN KEY (egg_id) REFERENCES eggs;
CREATE SEQUENCE clutches;
CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'a trigger fired'; END $$`

const awkwardRows = `
WITH hens AS (
    INSERT INTO "odd ""hen""" (egg_id, "the text")
    VALUES (1, '\.'), (1, E'a\n\\.\n\tb\r'), (1, '\N'), (1, NULL), (1, ''), (1, 'Café 東京 🚚'), (1, repeat('long\', 500000))
) INSERT INTO eggs VALUES (1, 1, '{0.30000000000000004, 5e-324, Infinity, NaN, NULL}', '\x00ff0a5c2e0a',
    '2026-03-04 01:02:03.456789+05:30', '2026-03-04', '-1 day -02:03:04');
SELECT setval('clutches', 41)`

const awkwardTriggers = `
CREATE TRIGGER guard BEFORE INSERT OR TRUNCATE ON eggs EXECUTE FUNCTION refuse();
CREATE TRIGGER asleep BEFORE UPDATE ON eggs EXECUTE FUNCTION refuse();
ALTER TABLE eggs ENABLE ALWAYS TRIGGER guard, DISABLE TRIGGER asleep`

func TestEverythingComesBackForAnOrdinaryOwner(t *testing.T) {
	t.Parallel()
	ctx, source := t.Context(), newDatabase(t)
	service := source.service()
	source.exec("INSERT INTO webhook (url, secret) VALUES ('http://127.0.0.1:1', 'secret')")
	plan := source.queue(source.addFleet("Yard"), 100*time.Millisecond)
	stop := source.work()
	source.await("plans WHERE status = 'done'")
	stop()
	must(service.EditPlan(ctx, plan, planning.Edit{StopID: "c", Route: 1}))(t)
	source.exec("UPDATE plans SET published = true, published_at = now() WHERE revision = 2")
	must(demo.Add(ctx, service))(t)
	token := must(auth.New(source.pool).CreateToken(ctx, "nightly", auth.Planner))(t)
	source.exec(awkward + ";" + awkwardRows + ";" + awkwardTriggers)
	want := source.contents()
	for _, name := range []string{"public.route_stops", "public.river_job", "public.webhook_deliveries", "reporting.plan_balance"} {
		if want[name] == "" {
			t.Fatalf("the source has nothing in %s", name)
		}
	}

	// Were the source's own habits to shape the file, its dates and numbers would change.
	source.exec(strings.ReplaceAll("ALTER DATABASE ? SET DateStyle = 'SQL, DMY'; ALTER DATABASE ? SET extra_float_digits = 0;"+
		"ALTER DATABASE ? SET IntervalStyle = sql_standard", "?", source.text("current_database()")))
	data := source.connectAs("").backUp()

	target := newOwned(t, "")
	target.exec(awkward + ";" + awkwardTriggers)
	if summary := must(target.restore(data, false))(t); summary.Warnings != nil || summary.Rows < 100 {
		t.Errorf("the summary is %+v", summary)
	}
	target.wantContents(want)
	if got := target.text("SELECT count(*) FROM api_tokens WHERE secret_hash = sha256('" + token + "')"); got != "1" {
		t.Errorf("%s tokens match the old one", got)
	}
	target.addFleet("A new depot")
}

// writerFunc lets a test act in the middle of a backup.
type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestABackupShowsOneMoment(t *testing.T) {
	t.Parallel()
	source, target := newDatabase(t), newDatabase(t)
	source.addFleet("Yard")
	want := source.contents()
	var data bytes.Buffer
	must(Write(t.Context(), source.pool, writerFunc(func(p []byte) (int, error) {
		if data.Len() == 0 { // gzip's header, before any table is read
			source.exec("DELETE FROM depots")
		}
		return data.Write(p)
	})))(t)
	must(target.restore(data.Bytes(), false))(t)
	target.wantContents(want)
}

func TestWhatCannotBeBackedUp(t *testing.T) {
	t.Parallel()
	if _, err := Write(t.Context(), pgtest.Empty(t), io.Discard); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("an unused database gives %v", err)
	}
	d, full := newDatabase(t), errors.New("the disk is full")
	if _, err := Write(t.Context(), d.pool, writerFunc(func([]byte) (int, error) { return 0, full })); !errors.Is(err, full) {
		t.Errorf("a full disk gives %v", err)
	}
	d.exec("INSERT INTO goose_db_version (version_id, is_applied) VALUES (99999, true)")
	if _, err := Write(t.Context(), d.pool, io.Discard); !errors.Is(err, migrations.ErrNewer) {
		t.Errorf("a newer schema gives %v", err)
	}
}
