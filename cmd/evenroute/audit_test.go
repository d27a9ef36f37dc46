package main

import (
	"strings"
	"testing"

	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/store"
)

func TestAuditCommand(t *testing.T) {
	url := pgtest.URL(t)
	t.Setenv("DATABASE_URL", url)
	st, err := store.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	want := func(line string, wantStatus, wantLines int, parts ...string) {
		t.Helper()
		status, stdout, stderr := runLine(t, line)
		if lines := strings.Count(stdout, "\n"); status != wantStatus || lines != wantLines {
			t.Fatalf("%s: status %d and %d lines, want %d and %d: %s", line, status, lines, wantStatus, wantLines, stderr)
		}
		wantText(t, stdout+stderr, parts...)
	}
	want("audit", exitDone, 1, "Time (UTC)")
	if _, err := planning.New(st, nil).CreateDepot(t.Context(), planning.DepotInput{Name: "=Yard"}); err != nil {
		t.Fatal(err)
	}
	want("import @stops-clean.csv --depot 1", exitDone, 1)
	want("audit --actor command_line --action imported", exitDone, 2, "Command line", "depot 1: =Yard", "from stops-clean.csv")
	want("audit --action created --thing depot --thing-id 1 --format csv", exitDone, 2, ",system,0,Evenroute,created,depot,1,'=Yard,")
	want("audit --to 2020-01-01", exitDone, 1)

	if _, err := st.Pool.Exec(t.Context(), `INSERT INTO audit_entries (actor_kind, actor_id, actor_name, action, thing_kind, thing_id, thing_name, summary)
		SELECT 'user', 1, 'ada', 'edited', 'stop', n, 'Kiosk', '' FROM generate_series(1, 1500) n`); err != nil {
		t.Fatal(err)
	}
	want("audit", exitDone, 101, "stop 1500: Kiosk", "stop 1401: Kiosk", "There are older entries")
	want("audit --limit 1001", exitDone, 1002, "stop 500: Kiosk")
	want("audit --limit 0 --search kiosk", exitDone, 1501, "stop 1: Kiosk")

	for flags, text := range map[string]string{
		"--action publish": "unknown action", "--from soon": "not a date", "--limit -1": "below 0", "--format pdf": "table or csv", "--thing-id 1": "needs the kind",
	} {
		want("audit "+flags, exitInvalid, 0, text)
	}
}
