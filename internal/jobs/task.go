package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"evenroute/internal/planning"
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
	config Config
}

func (*taskWorker) Timeout(*river.Job[taskArgs]) time.Duration { return taskTimeout }

// Work runs a task, and keeps the time of its last heartbeat as the job's output.
func (w *taskWorker) Work(ctx context.Context, job *river.Job[taskArgs]) error {
	var beating sync.WaitGroup
	defer beating.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	client := river.ClientFromContext[pgx.Tx](ctx)
	beating.Go(func() {
		every(ctx, w.config.heartbeat, func() {
			if _, err := client.JobUpdate(ctx, job.ID, &river.JobUpdateParams{Output: time.Now()}); err != nil && ctx.Err() == nil {
				w.config.Logger.Warn("missed a heartbeat", "task", job.Args.Task, "id", job.Args.ID, "error", err)
			}
		})
	})

	err := w.config.runTask(ctx, planning.Task{Kind: job.Args.Task, ID: job.Args.ID, Losses: job.Args.Losses + job.Attempt - 1})
	switch {
	case err == nil:
		return nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return river.JobSnooze(0)
	case ctx.Err() != nil:
		// The worker is stopping. River puts the job back without counting the attempt.
		return ctx.Err()
	}
	w.config.Logger.Warn("a task will be tried again", "task", job.Args.Task, "id", job.Args.ID, "error", err)
	return err
}

// recoverTask replaces a running job whose heartbeat has stopped.
func (w *Worker) recoverTask(ctx context.Context, job *rivertype.JobRow) error {
	var marks struct {
		Heartbeat time.Time `json:"output"`
		Cancelled time.Time `json:"cancel_attempted_at"`
	}
	var args taskArgs
	if err := errors.Join(json.Unmarshal(job.Metadata, &marks), json.Unmarshal(job.EncodedArgs, &args)); err != nil {
		return err
	}
	if job.State != rivertype.JobStateRunning || !marks.Cancelled.IsZero() || time.Since(marks.Heartbeat) < silenceLimit {
		return nil
	}
	args.Losses, args.Replaces = args.Losses+job.Attempt, job.ID
	inserted, err := w.client.Insert(ctx, args, nil)
	if err != nil {
		return err
	}
	if !inserted.UniqueSkippedAsDuplicate {
		w.config.Logger.Warn("took a task from a silent worker", "task", args.Task, "id", args.ID)
	}
	_, err = w.client.JobCancel(ctx, job.ID)
	return err
}
