package planning

import (
	"context"
	"encoding/json"
	"time"

	"evenroute/internal/exporter"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

const (
	// watchInterval is how often a watcher asks the database, which is all that it shares with the worker.
	watchInterval = 200 * time.Millisecond
	// watchQuiet is the longest that a watcher goes without news.
	watchQuiet = time.Second
)

// LivePlan is a plan at one moment of its search.
type LivePlan struct {
	Plan
	// Elapsed is the time since the search started.
	Elapsed time.Duration
	// Stopping says that the search has been asked to stop.
	Stopping bool
	// Best is the best that a pending plan has found, if anything. It has no lower bound, and only its left-out stops have reasons.
	Best *exporter.Plan

	report int64
}

// LivePlan returns how far a plan has come.
func (s *Service) LivePlan(ctx context.Context, id int64) (LivePlan, error) {
	return s.livePlan(ctx, id, 0)
}

// WatchPlan calls show at once, at each change, and every second besides, until it has shown
// the plan's end. [LivePlan.Best] is nil unless it is new. A slow show skips what it missed.
func (s *Service) WatchPlan(ctx context.Context, id int64, show func(LivePlan) error) error {
	var last LivePlan
	var shown time.Time
	for tick := time.Tick(watchInterval); ; {
		live, err := s.livePlan(ctx, id, last.report)
		if err != nil {
			return err
		}
		if live.Best != nil || live.differsFrom(last) || time.Since(shown) >= watchQuiet {
			if err := show(live); err != nil || !live.Status.Pending() {
				return err
			}
			last, shown = live, time.Now()
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-tick:
		}
	}
}

func (l LivePlan) differsFrom(last LivePlan) bool {
	return l.Status != last.Status || l.Stopping != last.Stopping || l.AwaitsLegs != last.AwaitsLegs || l.LegsFetched != last.LegsFetched
}

// livePlan leaves out Best unless a report has followed the one seen.
func (s *Service) livePlan(ctx context.Context, id, seen int64) (live LivePlan, err error) {
	err = s.store.InReadTx(ctx, func(tx store.Tx) error {
		state, err := tx.GetRunState(ctx, id)
		if err != nil {
			return found(err, "plan", id)
		}
		live = LivePlan{Plan: toPlan(state.Plan), Elapsed: toDuration(state.ElapsedSeconds), report: state.Report}
		live.Stopping = state.Plan.StopRequested && live.Status == Running
		if state.Report > seen {
			live.Best, err = describeBest(ctx, tx, state.Plan)
		}
		return err
	})
	return live, err
}

// describeBest joins the reported routes to the snapshot.
func describeBest(ctx context.Context, tx store.Tx, plan db.Plan) (*exporter.Plan, error) {
	best, err := loadBest(ctx, tx.Queries, plan.ID)
	if err != nil {
		return nil, err
	}
	unexplained := reasons{}
	for _, stop := range best.Unassigned {
		unexplained[stop] = ""
	}
	if err := unexplained.addLeftOut(ctx, tx, plan); err != nil {
		return nil, err
	}
	described, err := describe(ctx, tx, plan, toResultRows(plan.ID, best.Routes, unexplained))
	if err != nil {
		return nil, err
	}
	described.Max, described.Total, described.Warnings = best.Max, best.Total, nil
	described.Iterations, described.Seconds = best.Iterations, best.Elapsed.Seconds()
	described.History = convert(best.History, func(h solver.Improvement) exporter.Improvement {
		return exporter.Improvement{Seconds: h.Elapsed.Seconds(), Iteration: h.Iteration, Max: h.Max, Total: h.Total}
	})
	return described, nil
}

func loadBest(ctx context.Context, q *db.Queries, planID int64) (best solver.Result, err error) {
	data, err := q.GetRunBest(ctx, planID)
	if err == nil {
		err = json.Unmarshal(data, &best)
	}
	return best, err
}
