// Package jobs runs plans and tasks in the background, through River.
package jobs

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"evenroute/internal/planning"
)

const (
	planQueue = "plans"
	// maxAttempts rides out about two minutes of database errors, with River's back-off.
	maxAttempts = 4
)

// planArgs is the stored form of a [planning.Run].
type planArgs struct {
	PlanID     int64         `json:"plan_id"`
	Generation int32         `json:"generation"`
	TimeLimit  time.Duration `json:"time_limit_ns"`
}

func (planArgs) Kind() string { return "plan" }

func (planArgs) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: planQueue, MaxAttempts: maxAttempts}
}

// Queue inserts jobs, and works none.
type Queue struct {
	client *river.Client[pgx.Tx]
}

// NewQueue returns a queue in pool's database.
func NewQueue(pool *pgxpool.Pool) (*Queue, error) {
	client, err := river.NewClient(riverpgxv5.New(pool), &river.Config{})
	if err != nil {
		return nil, fmt.Errorf("set up the job queue: %w", err)
	}
	return &Queue{client: client}, nil
}

// Enqueue implements [planning.Queue].
func (q *Queue) Enqueue(ctx context.Context, tx pgx.Tx, run planning.Run) error {
	if _, err := q.client.InsertTx(ctx, tx, planArgs(run), nil); err != nil {
		return fmt.Errorf("queue plan %d: %w", run.PlanID, err)
	}
	return nil
}

// EnqueueTask implements [planning.Queue].
func (q *Queue) EnqueueTask(ctx context.Context, tx pgx.Tx, task planning.Task) error {
	if _, err := q.client.InsertTx(ctx, tx, taskArgs{Task: task.Kind, ID: task.ID, Losses: task.Losses}, nil); err != nil {
		return fmt.Errorf("queue the %s task for %d: %w", task.Kind, task.ID, err)
	}
	return nil
}
