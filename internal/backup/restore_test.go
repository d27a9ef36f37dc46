package backup

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
	"evenroute/internal/reporting"
)

func TestDataIsOverwrittenOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	source, target := newDatabase(t), newOwned(t, "")
	source.addFleet("Yard")
	data := source.backUp()
	target.addFleet("First")
	target.addFleet("Second")
	before := target.contents()

	if _, err := target.restore(data, false); !errors.Is(err, ErrHasData) {
		t.Fatalf("got %v", err)
	}
	target.wantContents(before)

	must(target.restore(data, true))(t)
	target.addFleet("Later")
	if got := target.text("SELECT string_agg(id || name, ' ' ORDER BY id) FROM depots"); got != "1Yard 3Later" {
		t.Errorf("the depots are %s; want the backup's, and no id used twice", got)
	}
}

func TestARestoreThatFailsLateChangesNothing(t *testing.T) {
	t.Parallel()
	source, target := newDatabase(t), newDatabase(t)
	source.addFleet("Yard")
	source.addFleet("Quay")
	source.exec("SET session_replication_role = replica; UPDATE stops SET depot_id = 99 WHERE key = 1; RESET session_replication_role")
	target.addFleet("Kept")
	before := target.contents()
	if _, err := target.restore(source.backUp(), true); err == nil || !strings.Contains(err.Error(), "stops_depot_id_fkey") {
		t.Fatalf("a stop without a depot gives %v", err)
	}
	target.wantContents(before)
}

func TestUnfinishedPlansFinishOnAWorkerThatWasThereBefore(t *testing.T) {
	t.Parallel()
	source, target := newDatabase(t), newOwned(t, "")
	fleet := source.addFleet("Yard")
	running, queued := source.queue(fleet, 100*time.Millisecond), source.queue(fleet, 100*time.Millisecond)
	// This is how a backup of an hour ago holds a plan that was running.
	source.exec(fmt.Sprintf(`
		UPDATE plans SET status = 'running', started_at = now() - interval '1h', heartbeat_at = now() - interval '1h' WHERE id = %[1]d;
		UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 minute' WHERE args->>'plan_id' = '%[1]d'`, running))

	must(auth.New(target.pool).CreateSetupLink(t.Context()))(t)
	target.work()
	target.await("river_leader")
	data := source.backUp()
	must(target.restore(data, false))(t)
	for _, id := range []int64{running, queued, target.queue(fleet, 100*time.Millisecond)} {
		target.await(fmt.Sprintf("plans WHERE id = %d AND finished_at IS NOT NULL", id))
		if plan, result, err := target.service().Plan(t.Context(), id); err != nil || plan.Status != planning.Done || result.Max != 20 {
			t.Errorf("plan %d is %s (%s) with %+v, %v", id, plan.Status, plan.Failure, result, err)
		}
	}
	// Lost jobs stay marked as running, which must not pass for work.
	target.exec(`INSERT INTO river_job (kind, args, max_attempts, state, attempted_at, metadata)
		VALUES ('task', '{}', 1, 'running', now(), jsonb_build_object('cancel_attempted_at', now()))`)
	must(target.restore(data, true))(t)
}

func TestARunningJobHoldsOffARestoreUnlessItsWorkerIsGone(t *testing.T) {
	t.Parallel()
	data, target := newDatabase(t).backUp(), newOwned(t, "")
	target.queue(target.addFleet("Yard"), time.Second)
	target.exec("UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now()")
	worker := target.connectAs("")
	worker.check(worker.pool.Ping(t.Context()))
	if _, err := target.restore(data, true); !errors.Is(err, errWorking) {
		t.Fatalf("got %v", err)
	}
	worker.pool.Close()
	must(target.restore(data, true))(t)
	if got := target.text("SELECT count(*) FROM plans"); got != "0" {
		t.Errorf("%s plans are left", got)
	}
}

func TestAWriteThatIsUnderWayCountsAsData(t *testing.T) {
	t.Parallel()
	data, target := newDatabase(t).backUp(), newDatabase(t)
	tx := must(target.pool.Begin(t.Context()))(t)
	defer tx.Rollback(t.Context())
	must(tx.Exec(t.Context(), "INSERT INTO webhook (url, secret) VALUES ('http://127.0.0.1:1', 'secret')"))(t)
	result := make(chan error, 1)
	go func() {
		_, err := target.restore(data, false)
		result <- err
	}()
	target.await("pg_locks WHERE NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())")
	target.check(tx.Commit(t.Context()))
	if err := <-result; !errors.Is(err, ErrHasData) {
		t.Errorf("got %v", err)
	}
}

func TestTheLoginForReports(t *testing.T) {
	t.Parallel()
	source := newDatabase(t)
	must(reporting.ReaderURL(t.Context(), source.pool))(t)
	// In a cluster of its own, the target would not have the role.
	source.exec("UPDATE report_reader SET name = name || '_elsewhere'")
	data, reader := source.backUp(), source.text("SELECT name FROM report_reader")

	unable := newOwned(t, "")
	if warnings := must(unable.restore(data, false))(t).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "db url") {
		t.Errorf("an owner who cannot make roles is warned of %q", warnings)
	}

	able := newOwned(t, "CREATEROLE")
	must(reporting.ReaderURL(t.Context(), able.pool))(t)
	replaced := able.connectAs(able.text("SELECT name FROM report_reader"))
	const report = "TABLE reporting.plan_balance"
	replaced.exec(report)
	if warnings := must(able.restore(data, true))(t).Warnings; warnings != nil {
		t.Fatal(warnings)
	}
	able.connectAs(reader).exec(report)
	if _, err := replaced.pool.Exec(t.Context(), report); err == nil {
		t.Error("the login of the replaced data still reads reports")
	}
}

func TestUsersOwnTablesDoNotStandInTheWay(t *testing.T) {
	t.Parallel()
	source, target := newDatabase(t), newDatabase(t)
	source.addFleet("Yard")
	source.exec("CREATE TABLE budgets AS SELECT 1 AS n")
	target.exec("CREATE TABLE notes AS SELECT 2 AS n")
	if warnings := must(target.restore(source.backUp(), true))(t).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], `"budgets"`) {
		t.Errorf("the warnings are %q", warnings)
	}
	if got := target.text("SELECT name || n FROM depots, notes"); got != "Yard2" {
		t.Errorf("got %s", got)
	}
}
