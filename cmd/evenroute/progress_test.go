package main

import (
	"testing"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func TestProgressLine(t *testing.T) {
	t.Parallel()
	p := &progress{unit: problem.Metres}
	wantText(t, p.line(time.Second), "1.0 s  looking for a first plan")
	p.limit = 10 * time.Second
	p.improve(solver.Improvement{Max: 12_400, Total: 70_100})
	wantText(t, p.line(2500*time.Millisecond), "2.5 of 10 s  longest 12.4 km  total 70.1 km")

	p.unit, p.routes = problem.Percent, 5
	p.improve(solver.Improvement{Max: 62, Total: 295})
	wantText(t, p.line(time.Second), "longest 62%  average 59%")
}
