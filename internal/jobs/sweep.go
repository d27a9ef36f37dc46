package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"evenroute/internal/planning"
	"evenroute/internal/store"
)

const (
	sweepBatch = 500
	// stallLimit trades a quick recovery from a process that is paused
	// inside a transaction against ending one that computes for long between two statements.
	stallLimit = 20 * time.Second
	// outageGap is the time between two sweeps from which the database may have been away for others too.
	// A shorter outage cannot make a live worker seem silent.
	outageGap = silenceLimit / 2
	// reconnectBeats is how many heartbeats the workers get to show themselves after an outage.
	reconnectBeats = 3
)

// sweeper recovers the plans and tasks of workers that died, which River alone would leave for an hour.
// It goes by the database's clock, the only one that all machines share.
type sweeper struct {
	store    *store.Store
	stalls   *store.Stalls
	client   *river.Client[pgx.Tx]
	planning *planning.Service
	config   Config
	// The database has answered without a gap from firstAnswer to lastAnswer.
	firstAnswer, lastAnswer time.Time
}

func newSweeper(pool *pgxpool.Pool, client *river.Client[pgx.Tx], service *planning.Service, config Config) *sweeper {
	st := store.New(pool)
	return &sweeper{store: st, stalls: st.WatchStalls(), client: client, planning: service, config: config}
}

// sweep makes one round. A job that cannot be recovered does not hold up the others.
func (s *sweeper) sweep(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, choreTimeout)
	defer cancel()
	ended, stallErr := s.stalls.End(ctx, stallLimit)
	if ended > 0 {
		s.config.Logger.Warn("ended the transactions of a stalled process", "transactions", ended)
	}
	runs, tasks, err := s.findSilent(ctx)
	if err != nil {
		return err
	}
	if !s.answeredSteadily(time.Now()) {
		return stallErr
	}
	errs := []error{stallErr}
	for _, run := range runs {
		recovered, err := s.planning.RecoverRun(ctx, run, silenceLimit)
		if err != nil {
			errs = append(errs, fmt.Errorf("plan %d: %w", run.PlanID, err))
		} else if recovered {
			s.config.Logger.Warn("took a plan from a silent worker", "plan", run.PlanID, "generation", run.Generation)
		}
	}
	for _, job := range tasks {
		if err := s.replaceTask(ctx, job); err != nil {
			errs = append(errs, fmt.Errorf("job %d: %w", job.ID, err))
		}
	}
	return errors.Join(errs...)
}

// answeredSteadily notes an answer, and reports whether the database has been there long enough for silence
// to be a worker's own. After an outage every heartbeat is old, and a new process cannot know that there was none.
func (s *sweeper) answeredSteadily(now time.Time) bool {
	if now.Sub(s.lastAnswer) > outageGap {
		s.firstAnswer = now
	}
	s.lastAnswer = now
	return now.Sub(s.firstAnswer) >= reconnectBeats*s.config.heartbeat
}

// findSilent starts from the jobs and not from the plans, so that it also finds
// a worker that died between taking a job and marking its plan as running.
func (s *sweeper) findSilent(ctx context.Context) (runs []planning.Run, tasks []*rivertype.JobRow, err error) {
	now, err := s.store.Now(ctx)
	if err != nil {
		return nil, nil, err
	}
	silentSince := now.Add(-silenceLimit)
	params := river.NewJobListParams().
		Kinds(planArgs{}.Kind(), taskArgs{}.Kind()).
		States(rivertype.JobStateRunning, rivertype.JobStateDiscarded).
		Where("attempted_at < @since", river.NamedArgs{"since": silentSince}).
		First(sweepBatch)
	for {
		list, err := s.client.JobList(ctx, params)
		if err != nil {
			return nil, nil, err
		}
		for _, job := range list.Jobs {
			var args planArgs
			if job.Kind != args.Kind() {
				if isTaskSilent(job, silentSince) {
					tasks = append(tasks, job)
				}
			} else if json.Unmarshal(job.EncodedArgs, &args) == nil { // Any other names no plan.
				runs = append(runs, planning.Run(args))
			}
		}
		if len(list.Jobs) < sweepBatch {
			break
		}
		params = params.After(list.LastCursor)
	}
	if len(runs) > 0 {
		runs, err = s.planning.SilentRuns(ctx, runs, silenceLimit)
	}
	return runs, tasks, err
}
