// Package solver plans a problem with one of the algorithms below it, and bounds
// how far the plan can be from optimal.
package solver

import (
	"time"

	"evenroute/internal/problem"
)

// Algorithm names a way to search.
type Algorithm string

// The algorithms.
const (
	// CSAPlus is the default.
	CSAPlus Algorithm = "csa-plus"
	// CSA is the Competitive Search Algorithm as published.
	CSA Algorithm = "csa"
)

// DefaultTimeLimit applies to CSA+, which has no end of its own, when Options sets no limit.
const DefaultTimeLimit = 10 * time.Second

// MaxThreads limits [Options.Threads].
const MaxThreads = 256

// ParseAlgorithm reads an algorithm's name. The empty name is CSAPlus.
func ParseAlgorithm(name string) (Algorithm, error) {
	switch a := Algorithm(name); a {
	case "":
		return CSAPlus, nil
	case CSAPlus, CSA:
		return a, nil
	}
	return "", problem.Invalidf("unknown algorithm %q: use csa-plus or csa", name)
}

// Options steers one run. The zero value runs CSA+ on all cores for [DefaultTimeLimit].
// With Iterations and no TimeLimit, the same Seed and Threads give the same plan.
type Options struct {
	Algorithm Algorithm
	// TimeLimit is wall-clock time. Zero is no limit, so that CSA runs to its own end.
	TimeLimit time.Duration
	// Iterations counts CSA's generations, or CSA+'s mutations on all threads. Zero is no limit.
	Iterations int64
	Seed       uint64
	// Threads defaults to the number of cores.
	Threads int
	// OnImprovement is called for each entry of the history as it is found, one call at a
	// time. It holds up the search, so it must be quick.
	OnImprovement func(Improvement)
	// OnPlan is called likewise with the plan of each entry, which it may keep.
	OnPlan func(problem.Plan)
	// Start is a plan to improve, as a list of stops for each salesman. It may break the problem's pins and rules. Only CSA+ takes one.
	Start [][]int
	// Previous is an earlier plan, whose salesmen are to keep their stops. Only CSA+ takes one.
	Previous *Previous
}

// Improvement is one entry of a run's history: a better (max, total) than any before it.
type Improvement struct {
	Elapsed    time.Duration
	Iteration  int64
	Max, Total float64
}

// Bound is a length that the longest route of every plan must reach. It is zero where rules leave none that is sure to hold.
type Bound struct {
	Value float64
	// Stop is the location whose round trip gives Value, or 0 if the sum of all work does.
	Stop int
}

// Result is the best plan of a run.
type Result struct {
	problem.Plan
	Bound      Bound
	Algorithm  Algorithm
	Seed       uint64
	Iterations int64
	Elapsed    time.Duration
	// History is never empty, and ends at the plan's own (max, total).
	History []Improvement
	// OutOfTime says that the time limit ended before the search had a plan, and that it was given none to start from.
	OutOfTime bool
}

// OutOfTimeWarning is what to tell the user of a [Result.OutOfTime]. Stored plans hold these words.
const OutOfTimeWarning = "the time limit ended before the search had found a plan, so this one is a poor stand-in: allow more time"

// CheckAlgorithm returns an error if an algorithm cannot keep p's rules.
func CheckAlgorithm(algorithm Algorithm, p *problem.Problem) error {
	if algorithm == CSA && p.HasRules() {
		return problem.Invalidf("csa is the published algorithm, which has no %s: use CSA+ (csa-plus)", problem.ListWords(p.Rules()))
	}
	return nil
}
