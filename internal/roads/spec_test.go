package roads_test

import (
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/roads/roadstest"
)

// The depot, a stop and two bases all have the id "a", and one stop is left out.
func TestApplyGivesEachPlaceItsOwnLegs(t *testing.T) {
	t.Parallel()
	p := scatter(1, 6)
	at := func(id string, i int) problem.Location { return problem.Location{ID: id, Point: &p[i]} }
	base := func(i int) problem.Base { return problem.Base{Place: new(at("a", i))} }
	salesmen := []problem.Salesman{
		{Name: "Ann", Terms: problem.Terms{Start: base(4), End: base(5)}},
		{Name: "Bo", Terms: problem.Terms{Start: base(0), End: base(4)}},
	}
	spec := problem.Spec{Metric: problem.Geographic, Depot: at("a", 0), Stops: []problem.Location{at("a", 1), at("b", 2), at("c", 3)}, Salesmen: salesmen}
	world := river
	world.Islands = p[2:3]

	s := survey(t, world, roads.Places(spec))
	verdict, err := s.Judge()
	if err != nil || len(s.Places) != 6 || verdict.Reasons[2] == "" {
		t.Fatalf("got %q, %v", verdict, err)
	}
	spec.Stops = slices.Delete(spec.Stops, 1, 2)
	s.Apply(&spec, verdict)
	if id := salesmen[0].Start.Place.ID; id != "a" {
		t.Errorf("the caller's base is now %q", id)
	}
	for measure, index := range map[problem.Measure]int{problem.Distance: 0, "": 1} {
		spec.Measure = measure
		planned, err := problem.New(spec)
		if err != nil {
			t.Fatal(err)
		}
		for from := range 5 {
			for to := range 5 {
				if want := cells(world, *planned.Place(from).Point, *planned.Place(to).Point)[index]; planned.Travel(from, to) != want {
					t.Errorf("%q from %d to %d: got %g, want %g", measure, from, to, planned.Travel(from, to), want)
				}
			}
		}
	}
}

func cells(world roadstest.Map, from, to problem.Point) [2]float64 {
	metres, seconds := world.Leg(from, to)
	return [2]float64{metres, seconds}
}
