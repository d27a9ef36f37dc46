package jobs

import (
	"log/slog"
	"testing"
	"time"
)

// steadySweeper has had the database's answers for an hour.
func (f *fixture) steadySweeper() *sweeper {
	f.t.Helper()
	worker, err := NewWorker(f.pool, f.service, Config{Logger: slog.New(slog.DiscardHandler)})
	f.check(err)
	worker.sweeper.firstAnswer, worker.sweeper.lastAnswer = time.Now().Add(-time.Hour), time.Now()
	return worker.sweeper
}

// silence makes every job seem to have lost its worker in mid-run.
func (f *fixture) silence() {
	f.t.Helper()
	f.exec(`UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 minute';
		UPDATE plans SET status = 'running', heartbeat_at = now() - interval '1 minute'`)
}

func (f *fixture) wantGeneration(id int64, want int) {
	f.t.Helper()
	var got int
	f.check(f.pool.QueryRow(f.t.Context(), "SELECT generation FROM plans WHERE id = $1", id).Scan(&got))
	if got != want {
		f.t.Errorf("plan %d is at generation %d, want %d", id, got, want)
	}
}

func TestSilenceDuringAnOutageDoesNotCount(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queue()
	f.silence()
	s := f.steadySweeper()
	s.lastAnswer = time.Now().Add(-time.Minute)
	f.check(s.sweep(t.Context()))
	f.wantGeneration(id, 1)

	s.firstAnswer, s.lastAnswer = s.firstAnswer.Add(-reconnectBeats*heartbeatInterval), time.Now()
	f.check(s.sweep(t.Context()))
	f.wantGeneration(id, 2)
}

func TestALockedOrBrokenPlanDoesNotHoldUpTheSweep(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	locked, broken, lost := f.queue(), f.queue(), f.queue()
	f.silence()
	f.exec("ALTER TABLE plans ADD CHECK (id <> 2 OR generation = 1)")
	tx, err := f.pool.Begin(t.Context())
	f.check(err)
	defer tx.Rollback(t.Context())
	_, err = tx.Exec(t.Context(), "SELECT FROM plans WHERE id = $1 FOR UPDATE", locked)
	f.check(err)

	if err := f.steadySweeper().sweep(t.Context()); err == nil {
		t.Error("the broken plan is not reported")
	}
	f.wantGeneration(locked, 1)
	f.wantGeneration(broken, 1)
	f.wantGeneration(lost, 2)
}
