package exporter

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// workingDay has legs of ten minutes. Ann starts at home, takes a break and does not return. Bo has no start.
func workingDay(t *testing.T, routes ...[]int) *Plan {
	t.Helper()
	const hour = 3600
	place := func(id string, lon float64, needs problem.Needs) problem.Location {
		return problem.Location{ID: id, Point: new(problem.LatLon(50, lon)), Service: 600, Needs: needs}
	}
	matrix := &problem.Matrix{IDs: []string{"d", "a", "b", "c", "<x>", "home"}, Unit: problem.Seconds}
	for i := range matrix.IDs {
		matrix.Rows = append(matrix.Rows, []float64{600, 600, 600, 600, 600, 600})
		matrix.Rows[i][i] = 0
	}
	p, err := problem.New(problem.Spec{
		Metric: problem.Geographic, Matrix: matrix, Measure: problem.Share, Depot: place("d", 0, problem.Needs{}),
		Stops: []problem.Location{
			place("a", 1, problem.Needs{Windows: problem.Windows{{From: 9 * hour, To: 9 * hour}}, Demand: problem.Load{4}}),
			place("b", 2, problem.Needs{Windows: problem.Windows{{From: 10 * hour, To: problem.Forever}}, Demand: problem.Load{3}}),
			place("c", 3, problem.Needs{Windows: problem.Windows{{To: 7 * hour}}}),
			place("<x>", 4, problem.Needs{Skills: []string{"gas"}}),
		},
		Salesmen: []problem.Salesman{
			{Name: "Ann", Terms: problem.Terms{
				Start: problem.Base{Place: new(place("home", 5, problem.Needs{}))}, End: problem.Base{None: true},
				Shift: &problem.Window{From: 8 * hour, To: 12 * hour}, Capacity: &problem.Load{6},
				Break: problem.Break{Seconds: 900, Window: problem.Window{From: 9.5 * hour, To: 11 * hour}},
			}},
			{Name: "Bo", Terms: problem.Terms{Start: problem.Base{None: true}, Shift: &problem.Window{From: 8 * hour, To: 10 * hour}}},
		},
	})
	check(t, err)
	plan, err := p.Plan(routes)
	check(t, err)
	return NewPlan(p, solver.Result{Plan: plan, Algorithm: solver.CSAPlus}, map[string]Details{"<x>": {Address: "Pier 1"}})
}

func busyDay(t *testing.T) *Plan {
	t.Helper()
	return workingDay(t, []int{1, 2}, []int{3})
}

func wantParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%s\nlacks %s", got, part)
		}
	}
}

func TestDayAsTable(t *testing.T) {
	t.Parallel()
	wantEqual(t, string(encode(t, PlanFormats, "table", busyDay(t))), `Salesman Ann
  No.    Arrives  Waits   Begins  Leaves  Windows      Place
  Start                           08:50                home
  1      09:00            09:00   09:10   09:00-09:00  a
  Break           10 min  09:30   09:45
  2      09:45    15 min  10:00   10:10   10:00-       b

Salesman Bo
  No.     Arrives  Begins  Leaves  Windows      Place
  1       08:00    08:00   08:10   00:00-07:00  c
  Return  08:20                                 d

Salesman  Stops  Shift        Leaves  Finishes  Load    Travel  Service  Waiting  Length
Ann       2      08:00-12:00  08:50   10:10     7 of 6  20 min  20 min   25 min   33.3%
Bo        1      08:00-10:00  08:00   08:20             10 min  10 min   0 min    16.7%

Breaches
  salesman Ann carries 7; the capacity is 6
  stop c closes at 07:00; the arrival is 08:00

Unassigned
  stop <x> needs the skill "gas", which no salesman has

Longest route  33.3%, no lower bound: not all stops are served
Average        25%
Unassigned     1 of 4 stops
Breaches       2
Search         csa-plus, seed 0, 0 iterations in 0.0 s
`)
}

func TestDayAsCSV(t *testing.T) {
	t.Parallel()
	wantEqual(t, string(encode(t, PlanFormats, "csv", busyDay(t))), byteOrderMark+
		`salesman,order,kind,id,name,address,notes,lat,lon,leg,travel,travel_unit,service_seconds,`+
		`arrive,begin,leave,waiting_seconds,break_seconds,windows,demand,load,capacity,breaches,reason
Ann,0,start,home,,,,50,5,0,0,s,0,,,08:50,0,,,0,0,6,,
Ann,1,stop,a,,,,50,1,600,600,s,600,09:00,09:00,09:10,0,,09:00-09:00,4,4,6,,
Ann,,break,,,,,,,,,,,,09:30,09:45,600,900,09:30-11:00,,,,,
Ann,2,stop,b,,,,50,2,600,1200,s,600,09:45,10:00,10:10,900,,10:00-,3,7,6,salesman Ann carries 7; the capacity is 6,
Bo,1,stop,c,,,,50,3,0,0,s,600,08:00,08:00,08:10,0,,00:00-07:00,0,0,,closes at 07:00; the arrival is 08:00,
Bo,2,return,d,,,,50,0,600,600,s,0,08:20,,,0,,,0,0,,,
,,unassigned,<x>,,Pier 1,,50,4,,,,600,,,,,,,0,,,,"needs the skill ""gas"", which no salesman has"
`)
}

func TestDayAsJSON(t *testing.T) {
	t.Parallel()
	data, err := json.Marshal(busyDay(t).JSON())
	check(t, err)
	wantParts(t, string(data), `"lower_bound":0,"proven":false,"optimality":"no lower bound: not all stops are served","unit":"%"`,
		`"legs":[600,600],"start":{"kind":"base","id":"home"},"end":{"kind":"none"},"shift":{"from":28800,"to":43200}`,
		`"day":{"leave":31800,"return":36600,"waiting_seconds":1500,"break":{"after_stops":1,"begin":34200,"seconds":900}`,
		`{"stop":"b","arrive":35100,"begin":36000,"leave":36600,"windows":[{"from":36000}]}`,
		`"load":[7],"capacity":[6],"breaches":[{"text":"carries 7; the capacity is 6"}]`,
		`"legs":[0,600],"start":{"kind":"none"},"end":{"kind":"depot","id":"d"}`,
		`"load":[0],"breaches":[{"stop":"c","text":"closes at 07:00; the arrival is 08:00"}]`,
		`"unassigned":[{"stop":"\u003cx\u003e","reason":"needs the skill \"gas\", which no salesman has"}]`)
	routes, err := ReadRoutes(data)
	check(t, err)
	wantEqual(t, routes[0].Stops, []string{"a", "b"})
}

func TestDayOnMaps(t *testing.T) {
	t.Parallel()
	plan := busyDay(t)
	wantParts(t, string(encode(t, PlanFormats, "geojson", plan)),
		`[[5,50],[1,50],[2,50]]},"properties":{"breaches":"carries 7; the capacity is 6","break":"09:30-09:45","capacity":6,"end":null,`,
		`"load":7,"return":"10:10","salesman":"Ann"`, `[[3,50],[0,50]]`, `{"id":"home","kind":"base","name":""}`,
		`"arrive":"09:45","begin":"10:00","demand":3`, `"kind":"unassigned"`)
	gpx := string(encode(t, PlanFormats, "gpx", plan))
	wantParts(t, gpx, "<name>Unassigned: &lt;x&gt;</name>", "<type>unassigned</type>",
		"Break: 09:30-09:45&#xA;Load: 7 of 6&#xA;Breach: salesman Ann carries 7", "Arrives: 09:45&#xA;Begins: 10:00&#xA;Leaves: 10:10")
	wantEqual(t, [2]int{strings.Count(gpx, "<wpt"), strings.Count(gpx, "<rtept")}, [2]int{6, 5})
	wantParts(t, string(encode(t, PlanFormats, "svg", plan)), `data-end="none"`, `data-start="none"`, "<title>Base: home", "<title>c closes at 07:00",
		">Unassigned: stop &lt;x&gt; needs", ">Ann: leaves 08:50, finishes 10:10, waits 25 min, break 09:30-09:45, load 7 of 6<")

	plan.Routes[1].Terms.End.None = true
	wantParts(t, string(encode(t, PlanFormats, "geojson", plan)), `"LineString","coordinates":[[3,50],[3,50]]`)
}

func TestDayAsWorkbook(t *testing.T) {
	t.Parallel()
	book, err := excelize.OpenReader(bytes.NewReader(encode(t, PlanFormats, "xlsx", busyDay(t))))
	check(t, err)
	defer func() { check(t, book.Close()) }()
	wantEqual(t, book.GetSheetList(), []string{"Summary", "Unassigned", "Ann", "Bo"})
	for name, parts := range map[string][]string{
		"Summary": {
			"Unassigned|1 of 4 stops\n", "Longest route (% of shift)|33.33\n", "Breach|stop c closes at 07:00",
			"Ann|2|20.00|20.00|33.33|home|Last stop|08:00-12:00|08:50|10:10|25.00|09:30-09:45|7|6\n",
		},
		"Unassigned": {`<x>||Pier 1||10.00||0|gas|0|50|4|needs the skill "gas"`},
		"Ann":        {"Ann|Break||||||||||10.00|09:30|09:45\n", "|10:00-|09:45|15.00|10:00|10:10|3|7|50|2|salesman Ann carries 7"},
	} {
		rows, err := book.GetRows(name)
		check(t, err)
		var text strings.Builder
		for _, cells := range rows {
			text.WriteString(strings.Join(cells, "|") + "\n")
		}
		wantParts(t, text.String(), parts...)
	}
}

func TestEveryRouteEmpty(t *testing.T) {
	t.Parallel()
	plan := workingDay(t, nil, nil)
	if plan.Proven() || plan.UnassignedText() != "4 of 4 stops" {
		t.Errorf("proven: %t, unassigned: %s", plan.Proven(), plan.UnassignedText())
	}
	for _, name := range []string{"csv", "xlsx", "geojson", "gpx", "svg", "json", "table"} {
		if data := encode(t, PlanFormats, name, plan); name != "xlsx" {
			wantParts(t, string(data), "closes at 07:00; the earliest arrival is 08:00", "which no salesman has")
		}
	}
}

func TestOptimalityUnderRules(t *testing.T) {
	t.Parallel()
	plan := busyDay(t)
	plan.Unassigned, plan.LowerBound = nil, plan.Max+1
	wantEqual(t, plan.Proven(), false)
	wantEqual(t, plan.Optimality(), "distance from optimal unknown: the plan breaks a rule")
	plan.Routes[0].Breaches, plan.Routes[1].Stops[0].Breaches, plan.LowerBound = nil, nil, 0
	wantEqual(t, plan.Optimality(), "no lower bound: none is known under these rules")
}

func TestBasesNeedPositions(t *testing.T) {
	t.Parallel()
	plan := busyDay(t)
	plan.Routes[0].Terms.Start.Place.Point = nil
	wantEqual(t, PlanFormats.For(plan).String(), "csv, xlsx, json or table")
	wantParts(t, needPositions(plan).Error(), `"home"`)
}

func TestArrivalsFollowTheDayAndTheSpeedFactor(t *testing.T) {
	t.Parallel()
	plan := busyDay(t)
	wantEqual(t, plan.Arrivals(plan.Routes[0], 30), []float64{600, 3300, 4800})
	plan = cityPlan()
	plan.Routes[0].Terms.SpeedFactor = 2
	wantEqual(t, plan.Arrivals(plan.Routes[0], 3.6), []float64{750, 1840, 1965})
}
