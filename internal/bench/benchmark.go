package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
	"evenroute/internal/solver/parallel"
)

// Solver is one side of a comparison.
type Solver struct {
	Name string
	// Solve need only fill in the routes' stops: their lengths are recomputed.
	Solve func(ctx context.Context, c *Case, options solver.Options) (solver.Result, error)
}

// Algorithm is one of Evenroute's own, run as `evenroute solve` runs it.
func Algorithm(algorithm solver.Algorithm) Solver {
	return Solver{string(algorithm), func(ctx context.Context, c *Case, options solver.Options) (solver.Result, error) {
		options.Algorithm = algorithm
		return solver.Solve(ctx, c.Problem, options)
	}}
}

// ShortBudget is a hundredth of the 2.4 s a node that the published records took, and at least 5 s.
func ShortBudget(nodes int) time.Duration {
	return max(5*time.Second, time.Duration(nodes)*24*time.Millisecond)
}

// Benchmark runs each solver on each case, once for each seed.
type Benchmark struct {
	Cases []*Case
	// Solvers begins with the one that the others are compared with.
	Solvers []Solver
	// Options holds the first seed, and the threads and iterations of each run.
	Options solver.Options
	Seeds   int
	// Budget gives the time limit for a number of nodes. Nil is no limit.
	Budget func(nodes int) time.Duration
	// Jobs is the number of runs at a time.
	Jobs int
	// Records is a folder for the plans that beat a best-known value, or empty.
	Records string
	// Progress receives a line for each run as it ends.
	Progress io.Writer
}

// run is one solver's attempt at a case.
type run struct {
	*Case
	solver  *Solver
	options solver.Options

	result solver.Result
	fault  error // why there is no valid plan
}

// Run returns the table of results and its summaries. If ctx ends, they cover the runs that had finished.
// A solver that gives no valid plan is a row that says so. An error is about a record, and leaves the tables whole.
func (b *Benchmark) Run(ctx context.Context) ([]Table, error) {
	var (
		mutex    sync.Mutex
		finished []*run
		failure  error
	)
	runs := b.schedule()
	parallel.Each(b.Jobs, len(runs), func(_, i int) {
		if ctx.Err() != nil {
			return
		}
		r := runs[i]
		r.attempt(ctx)
		mutex.Lock()
		defer mutex.Unlock()
		if ctx.Err() == nil {
			finished = append(finished, r)
			fmt.Fprintf(b.Progress, "[%d/%d] %s\n", len(finished), len(runs), r)
		}
		// A run that was cut short says nothing of its budget, but its plan may still be a record.
		failure = errors.Join(failure, b.keepRecord(r))
	})
	return b.report(finished), failure
}

// schedule lists the runs with the longest first, so that the jobs end together.
func (b *Benchmark) schedule() []*run {
	var runs []*run
	for seed := range uint64(b.Seeds) {
		for _, c := range b.Cases {
			options := b.Options
			options.Seed += seed
			if b.Budget != nil {
				options.TimeLimit = b.Budget(c.nodes())
			}
			for i := range b.Solvers {
				runs = append(runs, &run{Case: c, solver: &b.Solvers[i], options: options})
			}
		}
	}
	slices.SortStableFunc(runs, func(x, y *run) int {
		return cmp.Or(cmp.Compare(y.options.TimeLimit, x.options.TimeLimit), cmp.Compare(y.nodes(), x.nodes()))
	})
	return runs
}

func (r *run) attempt(ctx context.Context) {
	began := time.Now()
	r.result, r.fault = r.solver.Solve(ctx, r.Case, r.options)
	r.result.Elapsed, r.result.History = time.Since(began), nil
	if r.fault == nil {
		r.result.Plan, r.fault = validate(r.Problem, r.result.Routes)
	}
}

// validate recomputes a plan from its stops alone.
func validate(p *problem.Problem, routes []problem.Route) (problem.Plan, error) {
	stops, working := make([][]int, len(routes)), 0
	for i, route := range routes {
		stops[i] = route.Stops
		working += min(len(route.Stops), 1)
	}
	plan, err := p.Plan(stops)
	if err == nil && working < p.MinRoutes() {
		return problem.Plan{}, fmt.Errorf("only %d of %d salesmen have a stop", working, len(p.Salesmen))
	}
	for i, route := range plan.Routes {
		if len(route.Breaches) > 0 {
			return problem.Plan{}, fmt.Errorf("route %d breaks a rule: %s", i+1, route.Breaches[0].Text)
		}
	}
	return plan, err
}

func (r *run) String() string {
	name := fmt.Sprintf("%s %s seed %d", r.Case, r.solver.Name, r.options.Seed)
	if r.fault != nil {
		return fmt.Sprintf("%s: no valid plan after %.1f s: %v", name, r.result.Elapsed.Seconds(), r.fault)
	}
	line := fmt.Sprintf("%s: max %.2f, total %.2f", name, r.result.Max, r.result.Total)
	if r.BestKnown > 0 {
		line += fmt.Sprintf(", gap %s%%", decimal(r.gap(r.result.Max), 3))
	}
	if r.result.Bound.Value > 0 {
		line += fmt.Sprintf(", bound %.2f", r.result.Bound.Value)
	}
	return line + fmt.Sprintf(", %d iterations, %.1f s", r.result.Iterations, r.result.Elapsed.Seconds())
}
