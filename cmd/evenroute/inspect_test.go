package main

import "testing"

func TestInspect(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		args   string
		status int
		parts  []string
	}{
		{"@stops-clean.csv", exitDone, []string{"CSV, stops: 6, positions: geographic", "Service time", "007  Bäckerei am Markt  48.150211"}},
		{"@stops-clean.csv --format json", exitDone, []string{`{"id":"007","name":"Bäckerei am Markt","lat":48.150211,"lon":11.560342,"service_seconds":750`, `"warnings":[]`}},
		{"@working-day.csv", exitDone, []string{"Time windows", "09:00-12:00, 14:00-16:00  12.5", "cooling, keys"}},
		{"@working-day.csv --format json", exitDone, []string{`"windows":[{"from":"13:00"}],"demand":7,"skills":["keys"]}`, `"priority":50`}},
		{"@visits.csv --format json", exitDone, []string{`"lat":null`, "no stop has a position"}},
		{"@addresses.csv", exitDone, []string{"Mühlweg 4a, 01067 Dresden", "2 stops have only an address"}},
		{"@vroom-dated.json --format json", exitDone, []string{`"windows":[{"from":"2030-01-01 09:00","to":"2030-01-01 12:00"}]`}},
		{"@fleet.csv", exitDone, []string{"CSV, salesmen: 3, positions: geographic", "Björn  North depot  ", "home at 48.160422, 11.540873"}},
		{"@fleet.csv --format json", exitDone, []string{`"stops":[]`, `{"name":"Björn","row":3,"start":"North depot","shift":"09:00-14:30"`}},
		{"@stops-clean.csv --fleet", exitDone, []string{"salesmen: 6", "own depot", `"service_minutes" is not read`}},
		{"@fleet.csv --fleet --matrix-unit min", exitInvalid, []string{"a fleet or a matrix"}},
		{"@one-way-ring.csv", exitDone, []string{"Matrix, 8 × 8, asymmetric"}},
		{"@unreachable.csv --matrix-unit min --format json", exitDone, []string{`"unit":"s"`, `"missing_legs":6`, "[[0,300,null,"}},
		{"@negative-cell.csv", exitInvalid, []string{`"s1" to "s2" is negative`}},
		{"@visits.csv --format xml", exitInvalid, []string{"use table or json"}},
	} {
		status, stdout, stderr := runLine(t, "inspect "+c.args)
		if status != c.status {
			t.Errorf("%s: exit status %d, want %d", c.args, status, c.status)
		}
		wantText(t, stdout+stderr, c.parts...)
	}
}
