package planning

import (
	"context"
	"time"

	"evenroute/internal/store"
)

// Backlog is the pending plans of one priority.
type Backlog struct {
	Queued, Running int
	// OldestWait is the age of the oldest that is queued.
	OldestWait time.Duration
}

// Backlogs returns what all workers together have yet to do. A priority without pending plans has no entry.
func (s *Service) Backlogs(ctx context.Context) (map[Priority]Backlog, error) {
	rows, err := s.store.CountPendingPlans(ctx)
	backlogs := map[Priority]Backlog{}
	for _, row := range rows {
		backlog := backlogs[Priority(row.Priority)]
		if Status(row.Status) == Running {
			backlog.Running = int(row.Plans)
		} else {
			backlog.Queued, backlog.OldestWait = int(row.Plans), toDuration(row.OldestSeconds)
		}
		backlogs[Priority(row.Priority)] = backlog
	}
	return backlogs, err
}

// RecentOutcomes counts the plans that have ended within the given time, by their status. Edits do not count.
func (s *Service) RecentOutcomes(ctx context.Context, within time.Duration) (map[Status]int, error) {
	rows, err := s.store.CountPlansEndedLately(ctx, within.Seconds())
	outcomes := map[Status]int{}
	for _, row := range rows {
		outcomes[Status(row.Status)] = int(row.Plans)
	}
	return outcomes, err
}

// RunStatus returns the status of a run's plan, or [ErrSuperseded] if the plan is gone or has a later run.
func (s *Service) RunStatus(ctx context.Context, run Run) (Status, error) {
	plan, err := s.store.GetPlan(ctx, run.PlanID)
	if store.IsNoRows(err) || err == nil && plan.Generation != run.Generation {
		return "", ErrSuperseded
	}
	return Status(plan.Status), err
}
