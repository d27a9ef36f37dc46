package solver_test

import (
	"reflect"
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// search is the result of one that found a plan with each max, a second and ten iterations apart.
func search(algorithm solver.Algorithm, maxes ...float64) solver.Result {
	r := solver.Result{Algorithm: algorithm}
	for _, length := range maxes {
		r.Elapsed, r.Iterations = r.Elapsed+time.Second, r.Iterations+10
		r.Plan = problem.Plan{Max: length, Routes: []problem.Route{{Stops: []int{int(length)}}}}
		r.History = append(r.History, solver.Improvement{Elapsed: r.Elapsed, Iteration: r.Iterations, Max: length})
	}
	return r
}

func TestAResumedSearchGetsTheTimeThatWasLeft(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		algorithm solver.Algorithm
		maxes     []float64
		limit     time.Duration
		start     [][]int
	}{
		{solver.CSAPlus, nil, 4 * time.Second, nil},
		{solver.CSAPlus, []float64{9}, 3 * time.Second, [][]int{{9}}},
		{solver.CSAPlus, []float64{9, 8, 7, 6, 5}, time.Second, [][]int{{5}}},
		{solver.CSA, []float64{9}, 4 * time.Second, nil},
	} {
		got := solver.Options{Algorithm: c.algorithm, TimeLimit: 4 * time.Second}.Resume(search(c.algorithm, c.maxes...))
		if got.TimeLimit != c.limit || !reflect.DeepEqual(got.Start, c.start) {
			t.Errorf("%+v: got %s from %v", c, got.TimeLimit, got.Start)
		}
	}
}

func TestAResumedSearchIsJoinedToItsCheckpoint(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		algorithm solver.Algorithm
		later     []float64
		// history has the second and the max of each entry.
		history [][2]float64
	}{
		"CSA+ goes on":       {solver.CSAPlus, []float64{7, 6}, [][2]float64{{1, 9}, {3, 7}, {4, 6}}},
		"CSA catches up":     {solver.CSA, []float64{9, 7, 6}, [][2]float64{{1, 9}, {2, 7}, {5, 6}}},
		"CSA does not do so": {solver.CSA, []float64{9, 8}, [][2]float64{{1, 9}, {2, 7}}},
	} {
		resumed := search(c.algorithm, c.later...)
		resumed.OutOfTime = true
		got := resumed.After(search(c.algorithm, 9, 7))
		var history [][2]float64
		for _, entry := range got.History {
			history = append(history, [2]float64{entry.Elapsed.Seconds(), entry.Max})
		}
		seconds := 2 + len(c.later)
		if !reflect.DeepEqual(history, c.history) || got.Max != history[len(history)-1][1] || got.OutOfTime ||
			got.Elapsed != time.Duration(seconds)*time.Second || got.Iterations != int64(10*seconds) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}
