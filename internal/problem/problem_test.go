package problem_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
)

var missing = math.Inf(1)

// triangle has the legs 3, 4 and 5.
func triangle() problem.Spec {
	return problemtest.FromPoints(problem.Planar, 2, problem.Point{}, problem.Point{X: 3}, problem.Point{X: 3, Y: 4})
}

func oneWay() *problem.Matrix {
	return &problem.Matrix{IDs: []string{"0", "1", "2"}, Rows: [][]float64{{0, 100, 20}, {30, 0, 40}, {50, 60, 0}}}
}

func checkRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), want) {
		t.Errorf("error = %v, want a refusal with %q", err, want)
	}
}

func TestUnitsAndMeasures(t *testing.T) {
	t.Parallel()
	const distance, time, stops = problem.Distance, problem.Time, problem.Stops
	const plain, metres, seconds = problem.Plain, problem.Metres, problem.Seconds
	for name, c := range map[string]struct {
		cells          problem.Unit
		asked          problem.Measure
		service, speed float64

		measure      problem.Measure
		unit         problem.Unit
		travel, work float64
		warning      string
	}{
		"plain":                    {measure: distance, unit: plain, travel: 100},
		"metres":                   {cells: metres, measure: distance, unit: metres, travel: 100},
		"seconds":                  {cells: seconds, measure: time, unit: seconds, travel: 100},
		"seconds and service":      {cells: seconds, service: 7, measure: time, unit: seconds, travel: 100, work: 7},
		"metres and service":       {cells: metres, service: 7, measure: time, unit: seconds, travel: 12, work: 7, warning: "30 km/h"},
		"metres at a speed":        {cells: metres, asked: time, speed: 36, measure: time, unit: seconds, travel: 10, warning: "36 km/h"},
		"plain and service":        {service: 7, measure: time, unit: seconds, travel: 6000, work: 7, warning: "minutes"},
		"plain as time":            {asked: time, measure: time, unit: plain, travel: 100},
		"distance ignores service": {cells: metres, asked: distance, service: 7, measure: distance, unit: metres, travel: 100},
		"stops":                    {cells: metres, asked: stops, service: 7, measure: stops, unit: problem.StopCount, travel: 100, work: 1},
	} {
		spec := triangle()
		spec.Matrix, spec.Measure, spec.Speed = oneWay(), c.asked, c.speed
		spec.Matrix.Unit, spec.Stops[0].Service, spec.Depot.Service = c.cells, c.service, 99
		p := problemtest.New(t, spec)
		if p.Measure != c.measure || p.Unit() != c.unit || !problemtest.Close(p.Travel(0, 1), c.travel) || p.Work(1) != c.work || p.Work(0) != 0 {
			t.Errorf("%s: %s in %s, travel %v, work %v and at the depot %v", name, p.Measure, p.Unit(), p.Travel(0, 1), p.Work(1), p.Work(0))
		}
		if got := strings.Join(p.Warnings, "; "); !strings.Contains(got, c.warning) || (got == "") != (c.warning == "") {
			t.Errorf("%s: warnings = %q, want %q", name, got, c.warning)
		}
	}
}

func TestDefaults(t *testing.T) {
	t.Parallel()
	spec := triangle()
	spec.Metric = ""
	if p := problemtest.New(t, spec); p.Metric != problem.Planar || p.Objective != problem.Total || p.Unit() != problem.Plain {
		t.Errorf("metric %s, objective %s, unit %s", p.Metric, p.Objective, p.Unit())
	}
	spec.Metric = problem.Geographic
	if p := problemtest.New(t, spec); p.Unit() != problem.Metres {
		t.Errorf("the unit on the globe is %s", p.Unit())
	}
}

func TestSpareSalesmen(t *testing.T) {
	t.Parallel()
	spec := triangle()
	spec.Salesmen = make([]problem.Salesman, 5)
	if p := problemtest.New(t, spec); p.MinRoutes() != 2 || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "3 will be idle") {
		t.Errorf("%d must work, with the warnings %q", p.MinRoutes(), p.Warnings)
	}
	spec.AllowIdle = true
	if got := problemtest.New(t, spec).MinRoutes(); got != 1 {
		t.Errorf("%d must work where idling is allowed", got)
	}
}

func TestAMatrixIsJoinedByID(t *testing.T) {
	t.Parallel()
	m := oneWay()
	m.Rows[1][1] = math.NaN() // the diagonal is ignored
	m.Rows[0][1], m.Rows[0][2] = missing, missing
	p := problemtest.New(t, problem.Spec{
		Depot: problem.Location{ID: "2"}, Stops: []problem.Location{{ID: "1"}}, Salesmen: make([]problem.Salesman, 1), Matrix: m,
	})
	if out, back, stay := p.Travel(0, 1), p.Travel(1, 0), p.Travel(1, 1); out != 60 || back != 40 || stay != 0 {
		t.Errorf("the legs are %v, %v and %v, want 60, 40 and 0", out, back, stay)
	}
}

func TestAStopOnTheDepotsRowIsNoDistanceAway(t *testing.T) {
	t.Parallel()
	for _, diagonal := range []float64{0, 9999, -1, missing, math.NaN()} {
		spec := triangle()
		spec.Matrix, spec.Stops[0].ID = oneWay(), spec.Depot.ID
		spec.Matrix.Rows[0][0] = diagonal
		if p := problemtest.New(t, spec); p.Travel(0, 1) != 0 || p.Travel(1, 0) != 0 {
			t.Errorf("diagonal %v: the legs are %v and %v", diagonal, p.Travel(0, 1), p.Travel(1, 0))
		}
	}
	alone := problemtest.FromMatrix(1, [][]float64{{missing, 1}, {1, 0}})
	alone.Stops[0].ID = alone.Depot.ID
	problemtest.New(t, alone)
}

func TestMatrixUnits(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]struct {
		unit   problem.Unit
		factor float64
	}{
		"": {problem.Plain, 1}, "m": {problem.Metres, 1}, "km": {problem.Metres, 1000}, "mi": {problem.Metres, 1609.344},
		"s": {problem.Seconds, 1}, "min": {problem.Seconds, 60}, "h": {problem.Seconds, 3600},
	} {
		if unit, factor, err := problem.ParseMatrixUnit(name); err != nil || unit != want.unit || factor != want.factor {
			t.Errorf("%q = %v %s, %v", name, factor, unit, err)
		}
	}
	_, _, err := problem.ParseMatrixUnit("ft")
	checkRefusal(t, err, `unknown matrix unit "ft"`)
}

func TestRefusedSpecs(t *testing.T) {
	t.Parallel()
	type spec = problem.Spec
	for want, spoil := range map[string]func(*spec){
		"there are no salesmen":         func(s *spec) { s.Salesmen = nil },
		"2001 salesmen; the limit":      func(s *spec) { s.Salesmen = make([]problem.Salesman, problem.MaxSalesmen+1) },
		"there are no stops":            func(s *spec) { s.Stops = nil },
		"200001 stops; the limit":       func(s *spec) { s.Stops = make([]problem.Location, problem.MaxStops+1) },
		`unknown measure "fuel"`:        func(s *spec) { s.Measure = "fuel" },
		`unknown objective "fair"`:      func(s *spec) { s.Objective = "fair" },
		`"1" belongs to two stops`:      func(s *spec) { s.Stops[1].ID = "1" },
		`no position for "0", "2"`:      func(s *spec) { s.Depot.Point, s.Stops[1].Point = nil, nil },
		`"1": coordinate NaN`:           func(s *spec) { s.Stops[0].Point.X = math.NaN() },
		`"0": coordinate +Inf`:          func(s *spec) { s.Depot.Point.Y = math.Inf(1) },
		`"2": latitude 91`:              func(s *spec) { s.Metric, s.Stops[1].Point.Y = problem.Geographic, 91 },
		`"2": longitude -181`:           func(s *spec) { s.Metric, s.Stops[1].Point.X = problem.Geographic, -181 },
		`"1": a service time of -1 min`: func(s *spec) { s.Stops[0].Service = -60 },
		`"1": a service time of NaN`:    func(s *spec) { s.Stops[0].Service = math.NaN() },
		`"1": a service time of 1e+06`:  func(s *spec) { s.Stops[0].Service = 6e7 },
		"a speed of -5":                 func(s *spec) { s.Speed = -5 },
		"a speed of NaN":                func(s *spec) { s.Speed = math.NaN() },
		"durations, so distance cannot be": func(s *spec) {
			s.Matrix, s.Measure = oneWay(), problem.Distance
			s.Matrix.Unit = problem.Seconds
		},
		`"4", "5" and 2 more`: func(s *spec) {
			*s = problemtest.FromMatrix(1, make([][]float64, 8))
			s.Matrix, s.Depot.Point = nil, &problem.Point{}
		},
	} {
		s := triangle()
		spoil(&s)
		_, err := problem.New(s)
		checkRefusal(t, err, want)
	}
}

func TestRefusedMatrices(t *testing.T) {
	t.Parallel()
	type matrix = problem.Matrix
	for want, spoil := range map[string]func(*matrix){
		"5001 locations; the limit":          func(m *matrix) { m.IDs = make([]string, problem.MaxMatrixLocations+1) },
		"3 columns and 2 rows":               func(m *matrix) { m.Rows = m.Rows[:2] },
		`the row of "1" has 2`:               func(m *matrix) { m.Rows[1] = m.Rows[1][:2] },
		`lists "1" twice`:                    func(m *matrix) { m.IDs[2] = "1" },
		`no row for "2"`:                     func(m *matrix) { m.IDs[2] = "other" },
		`from "1" to "2" is negative`:        func(m *matrix) { m.Rows[1][2] = -1 },
		`from "2" to "1" is not a number`:    func(m *matrix) { m.Rows[2][1] = math.NaN() },
		`from "0" to "1" is too long`:        func(m *matrix) { m.Rows[0][1] = 1e14 },
		`"2" cannot be reached`:              func(m *matrix) { m.Rows[0][2], m.Rows[1][2] = missing, missing },
		`no way back to the depot from "1":`: func(m *matrix) { m.Rows[1][0], m.Rows[1][2] = missing, missing },
	} {
		s := triangle()
		s.Matrix = oneWay()
		spoil(s.Matrix)
		_, err := problem.New(s)
		checkRefusal(t, err, want)
	}
}
