package planning

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Improvement steers a further search. What it leaves out stays as in the plan that is improved.
type Improvement struct {
	Objective problem.Objective
	TimeLimit time.Duration
}

// ImprovePlan queues a new plan, which starts from the routes of a finished one, under the fleet's current pins.
func (s *Service) ImprovePlan(ctx context.Context, id int64, how Improvement) (Plan, error) {
	return transactOnce(ctx, s.store, newPlans, func(tx store.Tx) (Plan, error) {
		source, err := tx.GetPlan(ctx, id)
		if err != nil {
			return Plan{}, found(err, "plan", id)
		}
		if Status(source.Status) != Done {
			return Plan{}, problem.Invalidf("only a finished plan can be improved, and plan %d is %s", id, source.Status)
		}
		steering, err := how.steer(toPlan(source).Settings)
		if err != nil {
			return Plan{}, err
		}
		plan, err := copyPlan(ctx, tx, source)
		if err != nil {
			return Plan{}, err
		}
		steering.ID = plan.ID
		if plan, err = tx.SteerRun(ctx, steering); err != nil {
			return Plan{}, err
		}
		// Pins that cannot be kept are refused now, and not by the worker.
		if _, err := loadProblem(ctx, tx, plan); err != nil {
			return Plan{}, err
		}
		if err := startFrom(ctx, tx, plan, source.ID); err != nil {
			return Plan{}, err
		}
		if err := recordPlan(ctx, tx, audit.Created, toPlan(plan), fmt.Sprintf("to improve on plan %d", source.ID)); err != nil {
			return Plan{}, err
		}
		return toPlan(plan), s.queue.Enqueue(ctx, tx.Conn, toRun(plan))
	})
}

// steer chooses CSA+, as only that takes a start, and the next seed, so as not to repeat a search.
func (how Improvement) steer(was Settings) (db.SteerRunParams, error) {
	objective, err := problem.ParseObjective(string(cmp.Or(how.Objective, was.Objective)))
	if err != nil {
		return db.SteerRunParams{}, err
	}
	limit, err := TimeLimit(cmp.Or(how.TimeLimit, was.TimeLimit).Seconds())
	return db.SteerRunParams{
		Objective: string(objective), Algorithm: string(solver.CSAPlus),
		Seed: int64((was.Seed + 1) & math.MaxInt64), TimeLimitSeconds: limit.Seconds(),
	}, err
}

// startFrom gives a plan its own copy of the source's routes, so that the source may be removed.
func startFrom(ctx context.Context, tx store.Tx, plan db.Plan, sourceID int64) error {
	stops, err := tx.ListRouteStops(ctx, sourceID)
	if err != nil {
		return err
	}
	var start solver.Result
	start.Routes = make([]problem.Route, plan.Salesmen)
	for _, stop := range stops {
		route := &start.Routes[stop.Salesman]
		route.Stops = append(route.Stops, int(stop.Location))
	}
	data, err := json.Marshal(start)
	if err != nil {
		return err
	}
	return tx.SetRunStart(ctx, db.SetRunStartParams{PlanID: plan.ID, Best: data})
}
