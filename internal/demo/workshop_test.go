package demo

import (
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func TestTheWorkshopLeavesOnlyItsEarlyStop(t *testing.T) {
	t.Parallel()
	w := workshop()
	fleet := w.Fleet(1)
	spec := problem.Spec{Depot: problem.Location{ID: "depot", Point: w.Depot.Point}, Metric: w.Depot.Metric, Speed: fleet.Speed}
	for _, stop := range w.Stops {
		spec.Stops = append(spec.Stops, problem.Location{ID: stop.ID, Point: stop.Point, Service: stop.Service, Needs: stop.Needs})
	}
	for _, s := range fleet.Salesmen {
		if s.Terms.StartDepot != 0 {
			s.Terms.Start.Place = &problem.Location{ID: "roastery", Point: company().Depot.Point}
		}
		spec.Salesmen = append(spec.Salesmen, problem.Salesman{Name: s.Name, Terms: s.Terms.Terms})
	}
	p, err := problem.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), p, solver.Options{Iterations: 3000, Seed: 1, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if left := result.Unassigned; len(left) != 1 || left[0] != visits {
		t.Errorf("the unassigned stops are %v, want only %d", left, visits)
	}
}
