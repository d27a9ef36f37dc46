package store_test

import (
	"context"
	"io"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/pgtest"
	"evenroute/internal/store"
)

func TestOnlyOurStalledWritersAreEnded(t *testing.T) {
	t.Parallel()
	ctx, st := t.Context(), store.New(pgtest.Empty(t))
	check := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	begin := func(name, statement string) *pgx.Conn {
		conn, err := pgx.ConnectConfig(ctx, st.Pool.Config().ConnConfig)
		check(nil, err)
		t.Cleanup(func() { _ = conn.Close(context.Background()) })
		check(conn.Exec(ctx, "SET application_name = "+name+"; BEGIN; "+statement))
		return conn
	}
	const write = "INSERT INTO numbers VALUES (1)"
	check(st.Pool.Exec(ctx, "CREATE TABLE numbers (n int)"))
	idle, copying, busy := begin("evenroute", write), begin("evenroute", write), begin("evenroute", write)
	reader, stranger := begin("evenroute", "SELECT FROM numbers"), begin("psql", write)

	rows, more := io.Pipe()
	copied := make(chan error)
	go func() {
		_, err := copying.PgConn().CopyFrom(ctx, rows, "COPY numbers FROM STDIN")
		copied <- err
	}()
	stalls := st.WatchStalls()
	for ended, deadline := 0, time.Now().Add(time.Minute); ended < 2; time.Sleep(20 * time.Millisecond) {
		check(busy.Exec(ctx, write))
		n, err := stalls.End(ctx, 200*time.Millisecond)
		check(nil, err)
		if ended += n; time.Now().After(deadline) {
			t.Fatalf("%d transactions were ended, want 2", ended)
		}
	}
	check(nil, more.Close())

	_, err := idle.Exec(ctx, "SELECT pg_sleep(10)")
	for _, err := range []error{err, <-copied} {
		if !store.IsOutage(err) {
			t.Errorf("a stalled transaction got %v, want an outage", err)
		}
	}
	for _, conn := range []*pgx.Conn{busy, reader, stranger} {
		check(conn.Exec(ctx, "COMMIT"))
	}
	if _, err := busy.Exec(ctx, "SELECT 1/0"); err == nil || store.IsOutage(err) {
		t.Errorf("a refused query gives %v, which must be no outage", err)
	}
}
