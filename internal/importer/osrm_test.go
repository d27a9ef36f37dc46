package importer

import (
	"fmt"
	"strings"
	"testing"
)

const osrmBoth = `{"code": "Ok", "durations": [[0, 1.5, null], [3, 0, 4], [5, 6, 0]],
	"distances": [[0, 10, 2147483647], [30, 0, 40], [50, 60, 0]]}`

func TestOSRMRepliesKeepTheirUnits(t *testing.T) {
	t.Parallel()
	const (
		seconds = "s [[0 1.5 +Inf] [3 0 4] [5 6 0]]"
		metres  = "m [[0 10 +Inf] [30 0 40] [50 60 0]]"
		missing = `the cell from "1" to "3" is empty`
	)
	for _, c := range []struct {
		text, unit, want string
		warnings         []string
	}{
		{osrmBoth, "", seconds, []string{"give the unit m to read its distances", missing}},
		{osrmBoth, "min", seconds, []string{missing, "not read as min"}},
		{osrmBoth, "m", metres, []string{missing}},
		{`{"distances": [[0, 1], [2, 0]], "durations": null}`, "", "m [[0 1] [2 0]]", nil},
		{`{"distances": [[0, 1], [2, 0]], "metadata": {"query": {"units": "km"}}}`, "", "m [[0 1000] [2000 0]]", nil},
	} {
		m, err := ReadMatrix("f", []byte(c.text), c.unit)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(m.Unit, " ", m.Rows); got != c.want {
			t.Errorf("with the unit %q: got %s, want %s", c.unit, got, c.want)
		}
		wantWarnings(t, m.Warnings, c.warnings...)
	}
}

func TestOSRMWaypointsAreComparedWithTheStops(t *testing.T) {
	t.Parallel()
	input, err := load(t, Files{Stops: geographicStops, Matrix: `{"durations": [[0, 1], [2, 0]],
		"sources": [{"location": [11.5, 48.1]}, {"location": [11.6, 48.3], "distance": 11120}]}`})
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, input.Warnings, "location 2 was moved 11.1 km", "joined by order", `stop "b" lies 11.1 km from the position of its row`)
}

func TestBadOSRMRepliesAreRefused(t *testing.T) {
	t.Parallel()
	for text, message := range map[string]string{
		`{"code": "TooBig", "message": "Too many"}`: `the error "TooBig"`,
		"// saved\n" + osrmBoth:                     "f, row 1: the JSON cannot be read",
		`{"type": "FeatureCollection"}`:             "not an OSRM table reply",
		"{\n\"durations\": [[0, 1],":                "f, row 2: the JSON cannot be read",
		`{"durations": [[0, 1, 2], [3, 0, 4]]}`:     "not square",
		`{"durations": [[0, "1"], [3, 0]]}`:         "from location 1 to 2",
		`{"durations": [[0, -1], [3, 0]]}`:          `from "1" to "2" is negative`,
		`{"distances": [[0, 1], [3, 0]]}`:           "cells are in m, which cannot be read as s",
		`{"durations": [[0]], "sources": [{"location": [1, 2]}], "destinations": [{"location": [3, 4]}]}`: "sources and destinations differ",

		`{"durations": [[0]` + strings.Repeat(",[0]", 5000) + "]}": "the matrix has 5001 locations",
		`{"sources": [{}` + strings.Repeat(",{}", 5000) + "]}":     "limit of 5000",
	} {
		_, err := ReadMatrix("f", []byte(text), "s")
		wantRefusal(t, err, message)
	}
}

func FuzzReadOSRM(f *testing.F) {
	f.Add(osrmBoth)
	f.Add(`{"durations": [[0]], "sources": [{"location": [1, 2], "distance": 3}]}`)
	f.Fuzz(wantMatrixOrRefusal)
}
