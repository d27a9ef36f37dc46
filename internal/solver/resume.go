package solver

import (
	"slices"
	"time"
)

// leastShare is the part of its time limit that a resumed search gets at least, to find its bound and to cool down.
const leastShare = 0.25

// Resume returns the options with which to go on from a checkpoint, which is the best that an interrupted search
// had found. CSA+ starts from its routes, with the time that was left then. CSA takes no start, and begins again.
func (o Options) Resume(checkpoint Result) Options {
	if o.Algorithm == CSA || len(checkpoint.Routes) == 0 {
		return o
	}
	o.Start = make([][]int, len(checkpoint.Routes))
	for salesman, route := range checkpoint.Routes {
		o.Start[salesman] = route.Stops
	}
	o.TimeLimit = max(o.TimeLimit-checkpoint.Elapsed, time.Duration(leastShare*float64(o.TimeLimit)))
	return o
}

// After joins the result of a resumed search to its checkpoint, as if they were one search.
func (r Result) After(checkpoint Result) Result {
	earlier, later := checkpoint.History, slices.Clone(r.History)
	if len(earlier) == 0 || len(later) == 0 {
		return r
	}
	r.OutOfTime = false // The checkpoint is a plan that a search found.
	r.Elapsed += checkpoint.Elapsed
	r.Iterations += checkpoint.Iterations
	for i := range later {
		later[i].Elapsed += checkpoint.Elapsed
		later[i].Iteration += checkpoint.Iterations
	}
	if r.Algorithm == CSA {
		later = slices.DeleteFunc(later, func(entry Improvement) bool { return entry.compare(earlier[len(earlier)-1]) >= 0 })
		if len(later) == 0 {
			r.Plan, r.History, r.Bound.Value = checkpoint.Plan, earlier, min(r.Bound.Value, checkpoint.Max)
			return r
		}
	}
	r.History = slices.Concat(earlier[:beaten(earlier, later[0])], later)
	return r
}

// beaten returns the length of history without the entries at its end that next does not beat.
func beaten(history []Improvement, next Improvement) int {
	kept := len(history)
	for kept > 0 && next.compare(history[kept-1]) >= 0 {
		kept--
	}
	return kept
}
