package exporter

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

func encodeVROOM(t *testing.T, source VROOMProblem, routes ...[]int) ([]byte, error) {
	t.Helper()
	p, err := problem.New(source.Spec)
	check(t, err)
	plan, err := p.Plan(routes)
	check(t, err)
	return source.Format().Encode(NewPlan(p, solver.Result{Plan: plan}, nil))
}

func solutionOf(t *testing.T, source VROOMProblem, routes ...[]int) (solution vroomSolution) {
	t.Helper()
	data, err := encodeVROOM(t, source, routes...)
	check(t, err)
	check(t, json.Unmarshal(data, &solution))
	return solution
}

// dayOnARoad has stops that lie 100 s and 1,000 m apart, and a break that cannot begin before the second leg.
func dayOnARoad() VROOMProblem {
	ids := []string{"yard", "5", "6", "7"}
	matrix := func(unit problem.Unit, step float64) *problem.Matrix {
		m := &problem.Matrix{IDs: ids, Unit: unit, Rows: make([][]float64, len(ids))}
		for i := range ids {
			for j := range ids {
				m.Rows[i] = append(m.Rows[i], step*math.Abs(float64(i-j)))
			}
		}
		return m
	}
	return VROOMProblem{
		Spec: problem.Spec{
			Depot: problem.Location{ID: "yard"},
			Stops: []problem.Location{
				{ID: "5", Name: "Mill", Service: 20, Needs: problem.Needs{Windows: problem.Windows{{From: 200, To: 200}}, Demand: problem.Load{3}, Priority: 4}},
				{ID: "6", Service: 10, Needs: problem.Needs{Windows: problem.Windows{{From: 400, To: 500}}, Demand: problem.Load{1}}},
				{ID: "7", Needs: problem.Needs{Skills: []string{"9"}}},
			},
			Salesmen: []problem.Salesman{{Name: "0"}, {Name: "3", Terms: problem.Terms{
				End: problem.Base{None: true}, Break: problem.Break{Seconds: 30, Window: problem.Window{From: 260, To: 270}},
			}}},
			Matrix: matrix(problem.Metres, 1000), Durations: matrix(problem.Seconds, 100), Measure: problem.Distance,
		},
		Vehicles:   []VROOMVehicle{{}, {"Van", 8, "Tea"}},
		Indexes:    map[string]int{"yard": 0, "5": 1, "6": 2, "7": 3},
		Dimensions: 2,
	}
}

func TestVROOMSolution(t *testing.T) {
	t.Parallel()
	data, err := encodeVROOM(t, dayOnARoad(), nil, []int{1, 2})
	check(t, err)
	const totals = `"cost":200,"delivery":[4,0],"amount":[4,0],"pickup":[0,0],"setup":0,"service":60,"duration":200,"waiting_time":50,"priority":4,"distance":2000,"violations":[]`
	var got, want any
	check(t, json.Unmarshal(data, &got))
	check(t, json.Unmarshal([]byte(`{"code":0,"summary":{"routes":1,"unassigned":1,`+totals+`},
	"unassigned":[{"id":7,"type":"job","location_index":3,"reason":"needs the skill \"9\", which no salesman has"}],
	"routes":[{"vehicle":3,"description":"Van",`+totals+`,"steps":[
	{"type":"start","location_index":0,"setup":0,"service":0,"waiting_time":0,"load":[4,0],"arrival":100,"duration":0,"distance":0,"violations":[]},
	{"type":"job","id":5,"job":5,"description":"Mill","location_index":1,"setup":0,"service":20,"waiting_time":0,"load":[1,0],"arrival":200,"duration":100,"distance":1000,"violations":[]},
	{"type":"break","id":8,"description":"Tea","setup":0,"service":30,"waiting_time":0,"load":[1,0],"arrival":260,"duration":140,"distance":1400,"violations":[]},
	{"type":"job","id":6,"job":6,"location_index":2,"setup":0,"service":10,"waiting_time":50,"load":[0,0],"arrival":350,"duration":200,"distance":2000,"violations":[]},
	{"type":"end","location_index":2,"setup":0,"service":0,"waiting_time":0,"load":[0,0],"arrival":410,"duration":200,"distance":2000,"violations":[]}]}]}`), &want))
	wantEqual(t, got, want)
}

func TestVROOMSolutionHidesNoBreach(t *testing.T) {
	t.Parallel()
	if _, err := encodeVROOM(t, dayOnARoad(), []int{3}, nil); err == nil || !strings.Contains(err.Error(), "needs the skill") {
		t.Errorf("got %v", err)
	}
}

func TestVROOMIDs(t *testing.T) {
	t.Parallel()
	names := []string{"Mill", "Farm"}
	wantEqual(t, vroomLabels([]string{"12", "0"}, names), []vroomLabel{{12, "Mill"}, {0, "Farm"}})
	wantEqual(t, vroomLabels([]string{"7", "007"}, names), []vroomLabel{{1, "7"}, {2, "007"}})
	wantEqual(t, vroomLabels([]string{"2", "b"}, names), []vroomLabel{{1, "2"}, {2, "b"}})
}

func TestVROOMTimesAddUpAfterRounding(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(7, 1))
	for range 200 {
		place := func() *problem.Point { return new(problem.LatLon(48+random.Float64()/50, 2+random.Float64()/50)) }
		terms := problem.Terms{SpeedFactor: 0.5 + random.Float64(), Start: problem.Base{None: random.IntN(3) == 0}}
		spec := problem.Spec{Depot: problem.Location{Point: place()}, Metric: problem.Geographic, Measure: problem.Time}
		timed := random.IntN(3) > 0
		if timed {
			from := float64(random.IntN(9000))
			terms.Break = problem.Break{Seconds: 600, Window: problem.Window{From: from, To: from + 900}}
		}
		spec.Salesmen = []problem.Salesman{{Name: "Ann", Terms: terms}}
		var stops []int
		for i := range 20 {
			stop := problem.Location{ID: fmt.Sprint(i), Point: place(), Service: float64(random.IntN(300))}
			if timed {
				stop.Windows = problem.Windows{{From: float64(random.IntN(500 * (i + 1))), To: problem.Forever}}
			}
			spec.Stops, stops = append(spec.Stops, stop), append(stops, i+1)
		}
		route := solutionOf(t, VROOMProblem{Spec: spec}, stops).Routes[0]
		var service, waiting int64
		for i, step := range route.Steps[1:] {
			before := route.Steps[i]
			wantEqual(t, step.Arrival, before.Arrival+before.Waiting+before.Service+step.Duration-before.Duration)
			service, waiting = service+step.Service, waiting+step.Waiting
			if step.Type == "job" && timed && float64(step.Arrival+step.Waiting) < spec.Stops[*step.ID].Windows[0].From {
				t.Errorf("job %d begins before its window", *step.ID)
			}
		}
		wantEqual(t, []int64{route.Service, route.Waiting, route.Duration}, []int64{service, waiting, route.Steps[len(route.Steps)-1].Duration})
		p, err := problem.New(spec)
		check(t, err)
		if got, want := float64(route.Duration+service+waiting), p.Route(0, stops).Length; math.Abs(got-want) > 1 {
			t.Errorf("the day takes %g s, want %g", got, want)
		}
	}
}
