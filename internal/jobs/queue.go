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
	"github.com/riverqueue/river/rivertype"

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
	if err := q.insertForPlan(ctx, tx, planArgs(run), run.PlanID); err != nil {
		return fmt.Errorf("queue plan %d: %w", run.PlanID, err)
	}
	return nil
}

// EnqueueTask implements [planning.Queue].
func (q *Queue) EnqueueTask(ctx context.Context, tx pgx.Tx, task planning.Task) (err error) {
	args := taskArgs{Task: task.Kind, ID: task.ID, Losses: task.Losses}
	if task.Kind == planning.GeocodeTask {
		_, err = q.client.InsertTx(ctx, tx, args, nil)
	} else {
		err = q.insertForPlan(ctx, tx, args, task.ID)
	}
	if err != nil {
		return fmt.Errorf("queue the %s task for %d: %w", task.Kind, task.ID, err)
	}
	return nil
}

// insertForPlan gives a job the priority of its plan. River counts priorities from 1.
func (q *Queue) insertForPlan(ctx context.Context, tx pgx.Tx, args river.JobArgs, planID int64) error {
	priority, err := planning.PriorityOf(ctx, tx, planID)
	if err == nil {
		_, err = q.client.InsertTx(ctx, tx, args, &river.InsertOpts{Priority: int(priority) + 1})
	}
	return err
}

// priorityOf undoes what insertForPlan did. River has a fourth priority, which is not used.
func priorityOf(job *rivertype.JobRow) planning.Priority {
	return min(planning.Priority(job.Priority-1), planning.SchedulePriority)
}
