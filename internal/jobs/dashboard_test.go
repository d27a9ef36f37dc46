package jobs

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/planning"
)

func (f *fixture) enqueue(task planning.Task) {
	f.t.Helper()
	queue, err := NewQueue(f.pool)
	f.check(err)
	f.check(pgx.BeginFunc(f.t.Context(), f.pool, func(tx pgx.Tx) error { return queue.EnqueueTask(f.t.Context(), tx, task) }))
}

func TestEndingAJobInRiversUI(t *testing.T) {
	t.Parallel()
	const (
		running    = "UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now();"
		awaitsLegs = "UPDATE plans SET roads = true;"
	)
	for _, c := range []struct {
		name, before, action, ids string
		status                    int
		after                     string
	}{
		{"cancel", "", "cancel", `"1"`, 200, "plans, river_job j WHERE status = 'cancelled' AND j.id = 1 AND state = 'cancelled'"},
		{"delete", "", "delete", `1`, 200, "plans WHERE status = 'cancelled' AND NOT EXISTS (SELECT FROM river_job WHERE id = 1)"},
		{"cancel a running one", running, "cancel", `"1"`, 200, "plans WHERE status = 'cancelled'"},
		{"delete a running one", running, "delete", `"1"`, 400, "plans WHERE status = 'queued'"},
		{"with one that is unknown", "", "delete", `"1", "99"`, 404, "plans WHERE status = 'queued'"},
		{"with nonsense", "", "cancel", `"1", {}`, 400, "plans WHERE status = 'queued'"},
		{"a lost one", running + "UPDATE plans SET generation = 2", "cancel", `"1"`, 200, "plans WHERE status = 'queued'"},
		{"the task for the legs", awaitsLegs, "delete", `"2"`, 200, "plans WHERE status = 'cancelled'"},
		{"a lost task", awaitsLegs + running + `UPDATE river_job SET metadata = '{"cancel_attempted_at": "2030-01-31T00:00:00Z"}'`,
			"cancel", `"2"`, 200, "plans WHERE status = 'queued'"},
		{"the task for the shapes", "INSERT INTO missing_shapes (plan_id) VALUES (1)", "cancel", `"3"`, 200, "missing_shapes WHERE failure LIKE '%administrator%'"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			id := f.queue()
			f.enqueue(planning.Task{Kind: planning.RoadsTask, ID: id})
			f.enqueue(planning.Task{Kind: planning.ShapesTask, ID: id})
			f.exec(c.before)
			queue, err := NewQueue(f.pool)
			f.check(err)
			dashboard, err := queue.Dashboard("/jobs", f.service, slog.New(slog.DiscardHandler))
			f.check(err)

			reply := httptest.NewRecorder()
			dashboard.ServeHTTP(reply, httptest.NewRequest(http.MethodPost, "/jobs/api/jobs/"+c.action, strings.NewReader(`{"ids": [`+c.ids+`]}`)))
			if reply.Code != c.status {
				t.Errorf("got %d %s, want %d", reply.Code, reply.Body, c.status)
			}
			f.await(c.after)
		})
	}
}
