package problem_test

import (
	"fmt"
	"testing"

	"evenroute/internal/problem"
)

// street has Ann, the depot at 0, and the stops s1, s2 and so on along a line on which a unit takes a minute.
func street(terms problem.Terms, stops ...problem.Location) problem.Spec {
	for i := range stops {
		stops[i].ID = fmt.Sprint("s", i+1)
	}
	return problem.Spec{
		Depot: problem.Location{ID: "depot", Point: &problem.Point{}}, Stops: stops,
		Salesmen: []problem.Salesman{{Name: "Ann", Terms: terms}}, Measure: problem.Time,
	}
}

// stopAt takes ten minutes to serve.
func stopAt(x float64, needs problem.Needs) problem.Location {
	return problem.Location{Point: &problem.Point{X: x}, Service: 600, Needs: needs}
}

func open(windows string) problem.Needs {
	ws, err := problem.ParseWindows(windows)
	if err != nil {
		panic(err)
	}
	return problem.Needs{Windows: ws}
}

func span(text string) *problem.Window { return &open(text).Windows[0] }

func pause(minutes float64, window string) problem.Break {
	return problem.Break{Seconds: 60 * minutes, Window: *span(window)}
}

func mustNew(t *testing.T, spec problem.Spec) *problem.Problem {
	t.Helper()
	p, err := problem.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// inOrder is the first salesman's route through all stops.
func inOrder(p *problem.Problem) problem.Route {
	stops := make([]int, p.Stops())
	for i := range stops {
		stops[i] = i + 1
	}
	return p.Route(0, stops)
}
