package main

import (
	"testing"
	"time"

	"evenroute/internal/problem"
)

func TestProgressLine(t *testing.T) {
	t.Parallel()
	p := &progress{unit: problem.Metres}
	wantText(t, p.line(time.Second), "1.0 s  looking for a first plan")
	p.limit = 10 * time.Second
	p.improve(problem.Plan{Max: 12_400, Total: 70_100})
	wantText(t, p.line(2500*time.Millisecond), "2.5 of 10 s  longest 12.4 km  total 70.1 km  (Ctrl-C stops)")

	p.unit = problem.Percent
	p.improve(problem.Plan{Routes: make([]problem.Route, 5), Unassigned: []int{4, 9}, Max: 62, Total: 295})
	wantText(t, p.line(time.Second), "longest 62%  average 59%  2 unassigned")
}
