package problem_test

import (
	"reflect"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
)

func TestARouteUnderEachMeasure(t *testing.T) {
	t.Parallel()
	for measure, length := range map[problem.Measure]float64{problem.Distance: 110, problem.Time: 122, problem.Stops: 2} {
		spec := triangle()
		spec.Matrix, spec.Measure = oneWay(), measure
		spec.Stops[0].Service, spec.Stops[1].Service = 5, 7
		if measure == problem.Time {
			spec.Matrix.Unit = problem.Seconds
		}
		want := problem.Route{Stops: []int{2, 1}, Legs: []float64{20, 60, 30}, Travel: 110, Service: 12, Length: length}
		if got := problemtest.New(t, spec).Route(0, want.Stops); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: route = %+v, want %+v", measure, got, want)
		}
	}
}

func TestAPlanSumsUpItsRoutes(t *testing.T) {
	t.Parallel()
	p := problemtest.New(t, triangle())
	if plan, err := p.Plan([][]int{{2}, {1}}); err != nil || plan.Max != 10 || plan.Total != 16 {
		t.Errorf("plan = %+v, %v, want max 10 and total 16", plan, err)
	}
	if plan, err := p.Plan([][]int{nil, {1, 2}}); err != nil || plan.Max != 12 || plan.Total != 12 || plan.Routes[0].Legs != nil {
		t.Errorf("plan = %+v, %v, want an idle salesman and a route of 12", plan, err)
	}
}

func TestRefusedPlans(t *testing.T) {
	t.Parallel()
	spec := triangle()
	spec.Matrix = oneWay()
	spec.Matrix.Rows[1][0], spec.Matrix.Rows[0][2] = missing, missing
	p := problemtest.New(t, spec)
	for want, routes := range map[string][][]int{
		"1 routes for 2 salesmen":    {{1, 2}},
		"location 0, which is not a": {{1, 0, 2}, {}},
		"location 3, which is not a": {{1, 2}, {3}},
		`"2" is visited twice`:       {{1, 2}, {2}},
		`"1" is on no route`:         {{2}, {}},
		`the leg from "1" to "0"`:    {{1}, {2}},
		`the leg from "0" to "2"`:    {{2, 1}, {}},
	} {
		_, err := p.Plan(routes)
		checkRefusal(t, err, want)
	}
}
