package jobs

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"evenroute/internal/planning"
)

const sweepBatch = 500

// sweep recovers the plans and tasks of workers that died, which River alone would leave
// for an hour. It starts from the jobs and not from the plans, so that it also
// finds a worker that died between taking a job and marking its plan as running.
func (w *Worker) sweep(ctx context.Context) error {
	params := river.NewJobListParams().
		Kinds(planArgs{}.Kind(), taskArgs{}.Kind()).
		States(rivertype.JobStateRunning, rivertype.JobStateDiscarded).
		First(sweepBatch)
	for {
		list, err := w.client.JobList(ctx, params)
		if err != nil {
			return err
		}
		for _, job := range list.Jobs {
			if err := w.recoverIfSilent(ctx, job); err != nil {
				return fmt.Errorf("job %d: %w", job.ID, err)
			}
		}
		if len(list.Jobs) < sweepBatch {
			return nil
		}
		params = params.After(list.LastCursor)
	}
}

func (w *Worker) recoverIfSilent(ctx context.Context, job *rivertype.JobRow) error {
	if job.AttemptedAt == nil || time.Since(*job.AttemptedAt) < silenceLimit {
		return nil
	}
	if job.Kind == (taskArgs{}).Kind() {
		return w.recoverTask(ctx, job)
	}
	var args planArgs
	if err := json.Unmarshal(job.EncodedArgs, &args); err != nil {
		return err
	}
	recovered, err := w.planning.RecoverRun(ctx, planning.Run(args), silenceLimit)
	if recovered {
		w.config.Logger.Warn("took a plan from a silent worker", "plan", args.PlanID, "generation", args.Generation)
	}
	return err
}
