package solver

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"evenroute/internal/problem"
)

// run collects what one call of [Solve] finds.
type run struct {
	Options
	problem *problem.Problem
	began   time.Time

	plan       problem.Plan
	fault      error // why the last plan offered was no plan
	history    []Improvement
	iterations int64
	bound      Bound
	provenAt   float64 // a max up to which the bound is met, but for rounding
}

// record takes routes as the best plan, with their lengths recomputed from the input.
func (r *run) record(iteration int64, routes [][]int) {
	plan, err := r.problem.Plan(routes)
	if err != nil {
		r.fault = err
		return
	}
	r.plan = plan
	next := Improvement{Elapsed: time.Since(r.began), Iteration: iteration, Max: plan.Max, Total: plan.Total}
	// Evening out may lengthen the total, and equal lengths may differ in their last digit.
	// The entry then replaces those that it does not beat, so that the history only falls.
	r.history = append(r.history[:beaten(r.history, next)], next)
	if r.OnPlan != nil {
		r.OnPlan(plan)
	}
	if r.OnImprovement != nil {
		r.OnImprovement(next)
	}
}

func (a Improvement) compare(b Improvement) int {
	return cmp.Or(cmp.Compare(a.Max, b.Max), cmp.Compare(a.Total, b.Total))
}

func (r *run) finish() (Result, error) {
	if len(r.history) == 0 && r.fault == nil {
		r.record(0, dealOut(r.problem, r.Start))
	}
	if len(r.history) == 0 {
		return Result{}, fmt.Errorf("no plan was found that avoids the matrix's missing legs: %w", r.fault)
	}
	switch {
	case len(r.plan.Unassigned) > 0: // the bound is for plans that serve every stop
		r.bound = Bound{}
	case r.plan.Max <= r.provenAt:
		r.bound.Value = r.plan.Max
	}
	return Result{
		Plan:       r.plan,
		Bound:      r.bound,
		Algorithm:  r.Algorithm,
		Seed:       r.Seed,
		Iterations: r.iterations,
		Elapsed:    time.Since(r.began),
		History:    r.history,
	}, nil
}

// dealOut makes the plan of a run that was stopped before it had one. It keeps to the pins and,
// where they allow, to the start; other stops go to the idle salesmen first, and then round in turn.
// Under rules, it only keeps the start's routes that break none.
func dealOut(p *problem.Problem, start [][]int) [][]int {
	routes, workers := make([][]int, len(p.Salesmen)), p.Workers()
	if p.HasRules() {
		for salesman, stops := range start {
			stolen := func(stop int) bool { return p.Pin(stop) != problem.Unpinned && p.Pin(stop) != salesman }
			if len(p.Route(salesman, stops).Breaches) == 0 && !slices.ContainsFunc(stops, stolen) {
				routes[salesman] = stops
			}
		}
		return routes
	}
	var free []int
	deal := func(stop, salesman int) {
		if pin := p.Pin(stop); pin != problem.Unpinned {
			salesman = pin
		}
		if salesman == problem.Unpinned {
			free = append(free, stop)
		} else {
			routes[salesman] = append(routes[salesman], stop)
		}
	}
	for salesman, stops := range start {
		for _, stop := range stops {
			deal(stop, salesman)
		}
	}
	for stop := 1; start == nil && stop <= p.Stops(); stop++ {
		deal(stop, problem.Unpinned)
	}
	slices.SortStableFunc(workers, func(a, b int) int { return len(routes[a]) - len(routes[b]) })
	for i, stop := range free {
		deal(stop, workers[i%len(workers)])
	}
	return routes
}
