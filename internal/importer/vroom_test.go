package importer

import (
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

// vroomFile has one vehicle and one job, with more members for each and for the problem.
func vroomFile(vehicle, job, top string) string {
	return `{"vehicles": [{"id": 7, "start": [2, 48]` + vehicle + `}], "jobs": [{"id": 14, "location": [2.1, 48.1]` + job + `}]` + top + `}`
}

func mustReadVROOM(t *testing.T, text string) *Input {
	t.Helper()
	input, err := ReadVROOM("f", []byte(text))
	if err != nil || input == nil {
		t.Fatalf("got %v, %v", input, err)
	}
	return input
}

func wantSame[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestVROOMReadsNeedsAndTerms(t *testing.T) {
	t.Parallel()
	input := mustReadVROOM(t, `{"vehicles": [
		{"id": 1, "start": [9, 50], "max_tasks": 0},
		{"id": 18446744073709551615, "description": "Van", "end": [2, 48], "capacity": [5, 6], "skills": [3, 1, 3], "time_window": [100, 900],
		 "breaks": [{"id": 4, "description": "Tea", "service": 60, "time_windows": [[200, 300]]}], "max_tasks": 2.0, "speed_factor": 1.5}],
	"jobs": [
		{"id": 0, "description": "Mill", "location": [2.1, 48.1], "service": 30, "amount": [1, 2], "skills": [3], "priority": 9, "time_windows": [[500, 4294967295], [10, 20]]}]}`)
	wantSame(t, input.Spec, problem.Spec{
		Depot: problem.Location{ID: "[2, 48]", Point: new(problem.LatLon(48, 2))},
		Stops: []problem.Location{{ID: "0", Name: "Mill", Point: new(problem.LatLon(48.1, 2.1)), Service: 30, Needs: problem.Needs{
			Windows: problem.Windows{{From: 10, To: 20}, {From: 500, To: problem.Forever}}, Demand: problem.Load{1, 2}, Skills: []string{"3"}, Priority: 9,
		}}},
		Salesmen: []problem.Salesman{{Name: "18446744073709551615", Terms: problem.Terms{
			Start: problem.Base{None: true}, Shift: &problem.Window{From: 100, To: 900}, Capacity: &problem.Load{5, 6}, Skills: []string{"1", "3"},
			Break: problem.Break{Seconds: 60, Window: problem.Window{From: 200, To: 300}}, MaxStops: 2, SpeedFactor: 1.5,
		}}},
		Metric: problem.Geographic, Measure: problem.Time, AllowIdle: true,
	})
	wantSame(t, input.VROOM.Vehicles, []VROOMVehicle{{"Van", 4, "Tea"}})
	wantWarnings(t, input.Warnings, "vehicle 1 (vehicles[0]) has a max_tasks of 0", "estimated from the coordinates")
}

func TestVROOMJobsShareRows(t *testing.T) {
	t.Parallel()
	input := mustReadVROOM(t, `{"vehicles": [{"id": 1, "start_index": 2, "end_index": 2, "profile": "bike"}],
	"jobs": [{"id": 2, "location_index": 0, "location": [35, 135]}, {"id": 0, "location_index": 0}, {"id": 1, "location_index": 2}],
	"matrices": {"bike": {"durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]], "distances": [[0, 10, 20], [30, 0, 40], [50, 60, 0]]}, "car": {"durations": [[0]]}}}`)
	ids := []string{"location 2", "2", "0", "1"}
	wantSame(t, input.Spec.Durations, &problem.Matrix{IDs: ids, Unit: problem.Seconds, Rows: [][]float64{{0, 5, 5, 0}, {2, 0, 0, 2}, {2, 0, 0, 2}, {0, 5, 5, 0}}})
	wantSame(t, input.Spec.Matrix.Rows[0], []float64{0, 50, 50, 0})
	wantSame(t, input.Spec.Metric, problem.Planar)
	wantWarnings(t, input.Warnings, `no vehicle has the profile "car"`)
}

func TestVROOMDefaultsMakeNoRules(t *testing.T) {
	t.Parallel()
	input := mustReadVROOM(t, vroomFile(
		`, "end": [2.0, 48], "profile": "car", "type": "van", "capacity": [], "skills": [], "breaks": [], "steps": [], "time_window": [0, 4294967295], "speed_factor": 1,
		"max_tasks": 4294967295, "max_distance": null, "max_travel_time": 4294967295, "costs": {"fixed": 0, "per_hour": 3600, "per_km": 0, "per_task_hour": 0}`,
		`, "setup": 0, "pickup": [0], "setup_per_type": {}, "service_per_type": {}, "time_windows": [[0, 4294967295]], "colour": null`,
		`, "shipments": [ ], "matrices": {}, "options": {"g": false}`))
	p, err := problem.New(input.Spec)
	if err != nil {
		t.Fatal(err)
	}
	if p.HasRules() || p.Timed() {
		t.Errorf("got the rules %q, timed: %t", p.Rules(), p.Timed())
	}
}

func TestVROOMRefusesAllPartsAtOnce(t *testing.T) {
	t.Parallel()
	_, err := ReadVROOM("f", []byte(`{"shipments": [{}], "type": "x", "options": {"g": true}, "vehicles": [
		{"id": 1, "start_index": 0, "steps": [{}], "max_distance": 0, "max_travel_time": 5, "costs": {"fixed": 1, "per_hour": 0, "per_km": 1, "per_task_hour": 1, "toll": 1},
		 "breaks": [{"id": 1, "service": 1, "max_load": [0], "time_windows": [[1, 2], [3, 4]]}, {"id": 2, "time_windows": [[1, 2]]}]},
		{"id": 2, "profile": "bike", "capacity": [1, 1, 1, 1, 1]}],
	"jobs": [{"id": 5, "pickup": [0, 1], "setup": 1, "setup_per_type": {"a": 1}, "service_per_type": {"a": 0}, "Service": 4}, {"id": 6, "pickup": [1]}],
	"matrices": {"car": {"costs": [[0]]}}}`))
	for _, part := range []string{
		"shipments\n", "options\n", `the unknown key "type"`, "steps, in vehicle 1 (vehicles[0])", "max_distance", "max_travel_time", "costs.fixed", "costs.per_hour",
		"costs.per_km", "costs.per_task_hour", `the unknown key "costs.toll"`, "several breaks", "breaks.max_load", "several time_windows for a break",
		"breaks with time_windows but no service", `several profiles: "car" and "bike"`, "capacity in more than 4 dimensions, in vehicle 2",
		"pickup, in job 5 (jobs[0]) and 1 more", "setup,", "setup_per_type", "service_per_type", `the unknown key "Service"`, "matrices.car.costs",
	} {
		wantRefusal(t, err, "- "+part)
	}
}

func TestVROOMFaultsNameTheirPlace(t *testing.T) {
	t.Parallel()
	const job, vehicle, matrix = "f: job 14 (jobs[0]): ", "f: vehicle 7 (vehicles[0]): ", `, "matrix": [[0, 1], [1, 0]]`
	for text, message := range map[string]string{
		vroomFile(``, `, "time_windows": [[7200, 3600]]`, ``):                          job + "the window 02:00-01:00 ends before it starts",
		vroomFile(``, `, "time_windows": [[0, 120], [60, 180]]`, ``):                   job + "the window 00:01-00:03 starts before",
		vroomFile(``, `, "time_windows": [0, 60]`, ``):                                 job + "time_windows must be a list of [start, end]",
		vroomFile(``, `, "delivery": [-1]`, ``):                                        job + "the demand is negative",
		vroomFile(``, `, "delivery": [null]`, ``):                                      job + "delivery must be a list of numbers",
		vroomFile(``, `, "delivery": [1], "amount": [2]`, ``):                          job + "its delivery (1) and its amount (2) differ",
		vroomFile(`, "capacity": [4, 4]`, `, "delivery": [1]`, ``):                     job + "its delivery has a length of 1, but the capacity of vehicle 7 (vehicles[0]) has 2",
		vroomFile(``, `, "priority": 101`, ``):                                         job + "a priority of 101",
		vroomFile(``, `, "service": -60`, ``):                                          job + "a service time of -1 minutes",
		vroomFile(``, `, "service": "60"`, ``):                                         job + `service must be a number, not "60"`,
		vroomFile(``, `, "service": 1, "service": 2`, ``):                              job + "service is given twice",
		vroomFile(``, `}, {"id": 14, "location": [2, 48]`, ``):                         "job 14 (jobs[1]): the id is repeated: jobs[0] has it too",
		vroomFile(``, `}, {"location": [2, 48]`, ``):                                   "jobs[1]: the job has no id",
		vroomFile(``, `}, {"id": 1.5`, ``):                                             "jobs[1]: id must be a whole number",
		vroomFile(``, `}, 5, {"id": 1`, ``):                                            "jobs[1]: this must be an object, not 5",
		vroomFile(``, `}, {"id": 1`, ``):                                               "job 1 (jobs[1]): it has neither a location nor",
		vroomFile(``, `}, {"id": 1, "location_index": 0`, ``):                          "job 1 (jobs[1]): it has a location_index, but there are no matrices",
		vroomFile(`, "start_index": 0`, ``, matrix):                                    job + "it has no location_index",
		vroomFile(`, "start_index": 2`, ``, matrix):                                    vehicle + "its start_index is 2, but the matrices' rows run from 0 to 1",
		vroomFile(`, "end": [48, 120]`, ``, ``):                                        vehicle + "its end, which is [lon, lat]: latitude 120",
		vroomFile(`, "end": [48]`, ``, ``):                                             vehicle + "end must be [lon, lat], not [48]",
		vroomFile(`, "time_window": [60, 0]`, ``, ``):                                  vehicle + "the shift 00:01-00:00 ends before",
		vroomFile(`, "speed_factor": 0`, ``, ``):                                       vehicle + "its speed_factor is 0",
		vroomFile(`, "time_window": [0, 9], "breaks": [{"service": 60}]`, ``, ``):      vehicle + "a break of 1 minutes",
		vroomFile(`}, {"id": 8`, ``, ``):                                               "vehicle 8 (vehicles[1]): it has neither a start nor an end",
		vroomFile(`, "max_tasks": 0`, ``, ``):                                          "every vehicle has a max_tasks of 0",
		vroomFile(``, ``, `, "matrix": [[0, 1], [1]]`):                                 "matrix is not square: it has 2 rows, but row [1]",
		vroomFile(``, ``, `, "matrix": [[0, null], [1, 0]]`):                           "matrix[0][1] must be a number from 0 up, not null",
		vroomFile(``, ``, `, "matrices": {"bike": {"durations": [[0]]}}`):              `none for the vehicles' profile "car"`,
		vroomFile(``, ``, matrix+`, "matrices": {"car": {"durations": [[0]]}}`):        "are both given",
		vroomFile(``, ``, matrix+`, "matrices": {"car": {"distances": [[0]]}}`):        "the durations have 2 rows, but the distances have 1",
		vroomFile(``, "\n,", ``):                                                       "the JSON is broken at line 2",
		vroomFile(``, ``, ``) + "\n\n{}":                                               "the JSON is broken at line 3",
		vroomFile(``, ``, ``)[:60]:                                                     "cut short",
		"// Monday\n" + vroomFile(``, ``, ``):                                          "the JSON is broken at line 1",
		vroomFile(`, "breaks": [{"service": "60", "time_windows": [[0, 9]]}]`, ``, ``): vehicle + "breaks.service must be a number",
		`{"jobs": []}`: "there are no vehicles",
		`{"vehicles": [{"id": 1, "start": [2, 48]}]}`:                          "there are no jobs",
		`{"vehicles": [` + strings.Repeat("{},", problem.MaxSalesmen) + `{}]}`: "vehicles has more entries than the limit of 2000",
	} {
		_, err := ReadVROOM("f", []byte(text))
		wantRefusal(t, err, message)
	}
}

func TestVROOMIsToldFromOtherFiles(t *testing.T) {
	t.Parallel()
	text := vroomFile(``, `, "description": "Mühle"`, ``)
	for _, spelling := range []string{byteOrderMark + text, littleEndian(text), "\r\n" + text, "```json\n" + text + "\n```\n"} {
		wantSame(t, mustReadVROOM(t, spelling).Spec, mustReadVROOM(t, text).Spec)
	}
	for _, other := range []string{
		"", "jobs,vehicles\n1,2\n", `{"durations": [[0]]}`,
		`{"type": "FeatureCollection", "features": [{"properties": {"vehicles": []}}]}`, `{"jobs": 3, "type": "FeatureCollection", "features": []}`,
	} {
		if input, err := ReadVROOM("f", []byte(other)); input != nil || err != nil {
			t.Errorf("%s: got %v, %v", other, input, err)
		}
	}
}
