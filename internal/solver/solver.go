package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver/bound"
	"evenroute/internal/solver/cost"
	"evenroute/internal/solver/csa"
	"evenroute/internal/solver/csaplus"
)

// boundShare is the part of the time limit that the lower bound may take, less a margin for it to stop in.
const boundShare = 0.08

// maxRounding is the part of a bound that may be put down to rounding. One huge leg makes all lengths coarse.
const maxRounding = 1e-6

// Solve returns the best plan that it finds within the limits of options.
// Cancelling ctx ends the search early and is no error: the best plan so far is returned.
func Solve(ctx context.Context, p *problem.Problem, options Options) (Result, error) {
	options, err := options.settle()
	if err != nil {
		return Result{}, err
	}
	if err := options.check(p); err != nil {
		return Result{}, err
	}
	r := &run{problem: p, Options: options, began: time.Now()}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	// The table fails only when ctx ends, and then any plan must do.
	if table, err := cost.New(ctx, p, options.Threads); err == nil {
		r.search(ctx, table)
	}
	outOfTime := len(r.history) == 0 && r.Start == nil && errors.Is(ctx.Err(), context.DeadlineExceeded)
	result, err := r.finish()
	result.OutOfTime = outOfTime
	return result, err
}

// settle checks the options, and fills in their defaults.
func (o Options) settle() (Options, error) {
	var err error
	if o.Algorithm, err = ParseAlgorithm(string(o.Algorithm)); err != nil {
		return o, err
	}
	switch {
	case o.TimeLimit < 0:
		return o, problem.Invalidf("the time limit is negative (%s)", o.TimeLimit)
	case o.Iterations < 0:
		return o, problem.Invalidf("the number of iterations is negative (%d)", o.Iterations)
	case o.Threads < 0 || o.Threads > MaxThreads:
		return o, problem.Invalidf("%d threads is not between 1 and %d", o.Threads, MaxThreads)
	}
	o.Threads = cmp.Or(o.Threads, min(runtime.GOMAXPROCS(0), MaxThreads))
	if o.Algorithm == CSAPlus && o.TimeLimit == 0 && o.Iterations == 0 {
		o.TimeLimit = DefaultTimeLimit
	}
	return o, nil
}

// check refuses what the algorithm cannot honour, and a start that is no plan.
func (o Options) check(p *problem.Problem) error {
	if err := CheckAlgorithm(o.Algorithm, p); err != nil {
		return err
	}
	if o.Previous != nil {
		if err := o.Previous.check(p, o.Algorithm); err != nil {
			return err
		}
	}
	switch {
	case o.Algorithm == CSA && p.HasPins():
		return problem.Invalidf("csa cannot keep stops pinned to a salesman: use csa-plus")
	case o.Start == nil:
		return nil
	case o.Algorithm == CSA:
		return problem.Invalidf("csa cannot start from a plan: use csa-plus")
	}
	if _, err := p.Plan(o.Start); err != nil {
		return fmt.Errorf("the plan to start from: %w", err)
	}
	return nil
}

func (r *run) search(ctx context.Context, table *cost.Table) {
	improved := func(iteration int64, routes [][]int32) { r.record(iteration, table.Restore(routes)) }
	if r.Algorithm == CSA {
		r.findBound(ctx, table)
		r.iterations = csa.Search(ctx, table, csa.Options{Iterations: r.Iterations, Seed: r.Seed, Threads: r.Threads, Improved: improved})
		return
	}
	var start [][]int32
	switch {
	case table.Rules != nil && (r.Start != nil || r.Previous == nil):
		start = csaplus.Admit(ctx, table, table.Adopt(r.Start))
	case r.Start != nil:
		start = csaplus.Conform(table, table.Adopt(r.Start))
	case r.Previous == nil:
		start = csaplus.Start(table)
	}
	if start != nil {
		improved(0, start)
	}
	floor := r.findBound(ctx, table)
	options := csaplus.Options{Iterations: r.Iterations, Seed: r.Seed, Threads: r.Threads, Start: start, Bound: floor, Improved: improved}
	if r.TimeLimit > 0 {
		options.TimeLimit = max(r.TimeLimit-time.Since(r.began), time.Nanosecond)
	}
	if r.Previous != nil {
		r.iterations = csaplus.Stabilise(ctx, table, options, table.Adopt(r.Previous.locations(r.problem)), r.Previous.Tolerance)
		return
	}
	r.iterations = csaplus.Search(ctx, table, options)
}

// findBound sets the run's bound, and returns the length at which a plan meets it.
func (r *run) findBound(ctx context.Context, table *cost.Table) int64 {
	if !table.Bounded() {
		return 0
	}
	if r.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(boundShare*float64(r.TimeLimit)))
		defer cancel()
	}
	found := bound.Find(ctx, table)
	// Unless all are whole numbers, each leg and each visit was rounded on its way into the table.
	rounding := int64(table.Stops + 2)
	if table.Grain > 1 {
		rounding = 0
	}
	r.bound = Bound{Value: table.Real(max(found.Length-rounding, 0)), Stop: table.Original(found.Stop)}
	r.provenAt = min(table.Real(found.Length+2*rounding), r.bound.Value*(1+maxRounding))
	return found.Length + min(rounding, int64(maxRounding*float64(found.Length)))
}
