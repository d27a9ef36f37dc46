package jobs

import (
	"context"
	"errors"
	"testing"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/planning"
	"evenroute/internal/roads"
)

// queueTask gives the service a router, which the tests' own tasks never ask, and queues a task for it.
func (f *fixture) queueTask() (planID int64) {
	f.t.Helper()
	planID = f.queue()
	f.exec("DELETE FROM river_job") // The task stands in for the plan's search.
	router, err := roads.New(roads.Config{URL: "http://127.0.0.1:1"})
	f.check(err)
	f.service = f.service.With(planning.Outside{Router: router})
	queue, err := NewQueue(f.pool)
	f.check(err)
	f.check(pgx.BeginFunc(f.t.Context(), f.pool, func(tx pgx.Tx) error {
		return queue.EnqueueTask(f.t.Context(), tx, planning.Task{Kind: planning.RoadsTask, ID: planID})
	}))
	return planID
}

// recordTasks returns a config whose tasks succeed, and the channel that they are sent to.
func recordTasks() (Config, chan planning.Task) {
	ran := make(chan planning.Task, 10)
	return Config{runTask: func(_ context.Context, task planning.Task) error { ran <- task; return nil }}, ran
}

func TestLostTaskIsReplacedOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	id := f.queueTask()
	f.exec(`UPDATE river_job SET state = 'running', attempt = 1, attempted_at = now() - interval '1 hour',
		metadata = jsonb_build_object('output', now() - interval '1 minute')`)
	config, ran := recordTasks()
	stopOne, stopOther := f.work(config), f.work(config)
	f.await("river_job WHERE state = 'completed'")
	stopOne()
	stopOther()
	if got, want := <-ran, (planning.Task{Kind: planning.RoadsTask, ID: id, Losses: 1}); got != want || len(ran) > 0 {
		t.Errorf("ran %+v and %d more, want %+v alone", got, len(ran), want)
	}
}

func TestLongTaskIsLeftWithItsWorker(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.queueTask()
	stop := f.work(Config{runTask: func(ctx context.Context, _ planning.Task) error { <-ctx.Done(); return ctx.Err() }})
	f.await("river_job WHERE metadata ? 'output'")
	f.exec("UPDATE river_job SET attempted_at = now() - interval '1 hour'")
	f.check(f.steadySweeper().sweep(t.Context()))
	stop()

	config, ran := recordTasks()
	f.work(config)
	if task := <-ran; task.Losses != 0 {
		t.Errorf("a sweep and a stop counted as %d losses", task.Losses)
	}
}

func TestAnOutageIsNoLossOfATask(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.queueTask()
	away := true
	f.work(Config{runTask: func(ctx context.Context, _ planning.Task) (err error) {
		if away {
			away = false
			_, err = f.pool.Exec(ctx, "SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(10)")
		}
		return err
	}})
	f.await("river_job WHERE state = 'completed' AND attempt = 1")
}

func TestFailedTaskIsTriedAgain(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.queueTask()
	f.work(Config{runTask: func(_ context.Context, task planning.Task) error {
		if task.Losses == 0 {
			return errors.New("refused")
		}
		return nil
	}})
	f.await("river_job WHERE state = 'completed' AND attempt = 2")
}
