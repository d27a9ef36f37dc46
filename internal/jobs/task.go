package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"evenroute/internal/planning"
	"evenroute/internal/store"
)

// taskTimeout is finite, since River never clears away a lost job that has none. A task that reaches it goes on.
const taskTimeout = time.Hour

// taskWorkers is how many tasks of a kind a worker runs at once. They wait on
// their service, whose client bounds the requests, and take little of the cores.
const taskWorkers = 2

// taskArgs is the stored form of a [planning.Task]. Each kind has a queue of its name.
type taskArgs struct {
	Task   planning.TaskKind `json:"task"`
	ID     int64             `json:"id"`
	Losses int               `json:"losses,omitempty"`
	// Replaces is the lost job whose place this one takes.
	Replaces int64 `json:"replaces,omitempty"`
}

func (taskArgs) Kind() string { return "task" }

func (a taskArgs) InsertOpts() river.InsertOpts {
	// Several workers may find the same lost job.
	return river.InsertOpts{Queue: string(a.Task), UniqueOpts: river.UniqueOpts{ByArgs: a.Replaces != 0}}
}

type taskWorker struct {
	river.WorkerDefaults[taskArgs]
	store  *store.Store
	config Config
}

func newTaskWorker(pool *pgxpool.Pool, config Config) *taskWorker {
	return &taskWorker{store: store.New(pool), config: config}
}

func (*taskWorker) Timeout(*river.Job[taskArgs]) time.Duration { return taskTimeout }

// Work runs a task, and keeps the time of its last heartbeat as the job's output.
func (w *taskWorker) Work(ctx context.Context, job *river.Job[taskArgs]) error {
	logger := w.config.Logger.With("task", job.Args.Task, "id", job.Args.ID)
	_, stop := accompany(ctx, logger, chore{w.config.heartbeat, "missed a heartbeat", func(ctx context.Context) error {
		now, err := w.store.Now(ctx)
		if err == nil {
			_, err = river.ClientFromContext[pgx.Tx](ctx).JobUpdate(ctx, job.ID, &river.JobUpdateParams{Output: now})
		}
		return err
	}})
	defer stop()

	task := planning.Task{Kind: job.Args.Task, ID: job.Args.ID, Losses: job.Args.Losses + job.Attempt - 1}
	err := outlastOutage(ctx, logger, func() error { return w.config.runTask(ctx, task) })
	switch {
	case err == nil:
		return nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return river.JobSnooze(0)
	case ctx.Err() != nil:
		// The worker is stopping. River puts the job back without counting the attempt.
		return ctx.Err()
	}
	logger.Warn("a task will be tried again", "error", err)
	return err
}

// isTaskSilent reports whether a task's job is running, has not been replaced, and has had no heartbeat since a time.
func isTaskSilent(job *rivertype.JobRow, since time.Time) bool {
	var marks struct {
		Heartbeat time.Time `json:"output"`
		Cancelled time.Time `json:"cancel_attempted_at"`
	}
	_ = json.Unmarshal(job.Metadata, &marks) // a mark that cannot be read is no sign of life
	return job.State == rivertype.JobStateRunning && marks.Cancelled.IsZero() && marks.Heartbeat.Before(since)
}

// replaceTask queues a silent task anew, and cancels its job.
func (s *sweeper) replaceTask(ctx context.Context, job *rivertype.JobRow) error {
	var args taskArgs
	if err := json.Unmarshal(job.EncodedArgs, &args); err != nil {
		return err
	}
	args.Losses, args.Replaces = args.Losses+job.Attempt, job.ID
	inserted, err := s.client.Insert(ctx, args, &river.InsertOpts{Priority: job.Priority})
	if err != nil {
		return err
	}
	if !inserted.UniqueSkippedAsDuplicate {
		s.config.Logger.Warn("took a task from a silent worker", "task", args.Task, "id", args.ID)
	}
	_, err = s.client.JobCancel(ctx, job.ID)
	return err
}
