package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"evenroute/internal/planning"
)

// patience is how long an urgent plan is left to idle workers, before a busy one makes way for it.
// It is also how often a busy one looks.
const patience = 500 * time.Millisecond

// claimWaiting marks one plan's job that is more urgent than $2, and that no worker has taken within $3.
// The mark lets each such job displace one plan, and not one on every worker.
const claimWaiting = `
UPDATE river_job SET metadata = metadata || '{"way_made": true}'
WHERE id = (
	SELECT id FROM river_job
	WHERE state = 'available' AND queue = $1 AND priority < $2 AND scheduled_at < now() - $3::interval
		AND NOT metadata ? 'way_made'
		AND NOT EXISTS (SELECT FROM river_queue WHERE name = $1 AND paused_at IS NOT NULL)
	ORDER BY priority, scheduled_at, id LIMIT 1 FOR UPDATE SKIP LOCKED
)`

var errGaveWay = errors.New("a more urgent plan is waiting")

// turns surrounds each turn of a plan on this worker. It logs and measures the turn, and cuts it short for a more urgent plan.
type turns struct {
	river.MiddlewareDefaults
	pool     *pgxpool.Pool
	planning *planning.Service
	config   Config
	metrics  turnMetrics
}

// Work implements [rivertype.WorkerMiddleware].
func (t *turns) Work(ctx context.Context, job *rivertype.JobRow, work func(context.Context) error) error {
	var args planArgs
	if job.Kind != args.Kind() || json.Unmarshal(job.EncodedArgs, &args) != nil {
		return work(ctx)
	}
	start, priority := time.Now(), priorityOf(job)
	waited := max(0, start.Sub(job.ScheduledAt))
	t.config.Logger.Info("plan started", "plan", args.PlanID, "priority", priority.String(), "waited", waited.Round(time.Millisecond))
	t.metrics.waits.WithLabelValues(priority.String()).Observe(waited.Seconds())

	turn, end := context.WithCancelCause(ctx)
	var watching sync.WaitGroup
	if priority != planning.PersonPriority {
		watching.Go(func() { t.makeWay(turn, job, end) })
	}
	err := work(turn)
	end(nil)
	watching.Wait()

	if errors.Is(err, context.Canceled) && errors.Is(context.Cause(turn), errGaveWay) {
		t.config.Logger.Info("plan gave way to a more urgent one", "plan", args.PlanID)
		err = river.JobSnooze(0) // This does not count as an attempt.
	}
	t.metrics.turns.WithLabelValues(t.outcome(ctx, planning.Run(args))).Observe(time.Since(start).Seconds())
	return err
}

// makeWay calls end once it has claimed a more urgent job, which River then gives to the place that is freed.
func (t *turns) makeWay(ctx context.Context, job *rivertype.JobRow, end context.CancelCauseFunc) {
	every(ctx, patience, func() {
		// The heartbeat already reports a database that is away.
		if claimed, err := t.pool.Exec(ctx, claimWaiting, planQueue, job.Priority, patience); err == nil && claimed.RowsAffected() > 0 {
			end(errGaveWay)
		}
	})
}

// outcome is the status in which a turn has ended its plan, if it has.
func (t *turns) outcome(ctx context.Context, run planning.Run) string {
	status, err := t.planning.RunStatus(ctx, run)
	if err != nil || status.Pending() {
		return interrupted
	}
	return string(status)
}
