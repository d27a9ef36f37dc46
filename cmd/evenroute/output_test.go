package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheExtensionChoosesTheFormat(t *testing.T) {
	t.Parallel()
	stops := writeScatter(t)
	for name, want := range map[string]string{
		"p.csv": "salesman,order,", "p.XLSX": "xl/workbook.xml", "p.geojson": `"FeatureCollection"`,
		"p.gpx": "<rtept ", "p.svg": "<svg ", "p.json": `"lower_bound"`, "p.txt": "Longest route", "p": "Longest route",
	} {
		path := filepath.Join(t.TempDir(), name)
		if status, _, stderr := runLine(t, "solve -m 2 --iterations 1 --threads 1", stops, "-o", path); status != exitDone {
			t.Fatalf("%s: exit status %d: %s", name, status, stderr)
		}
		if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s: got %v and %.80q, want %q in it", name, err, data, want)
		}
	}
}

func TestAFormatIsRefusedBeforeTheSearch(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "plan.gpx")
	// The solver refuses this algorithm, so the message shows that it was never called.
	status, _, stderr := runLine(t, "solve @four-arms.csv -m 2 --algorithm none -o", path)
	wantText(t, stderr, "GPX needs latitude and longitude")
	if _, err := os.Stat(path); status != exitInvalid || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got exit status %d, and of the file: %v", status, err)
	}
}

func TestUnassignedStopsAreNeverPassedOver(t *testing.T) {
	t.Parallel()
	stops, plan := filepath.Join(t.TempDir(), "stops.csv"), filepath.Join(t.TempDir(), "plan.txt")
	if err := os.WriteFile(stops, []byte("id,x,y,skills\nD,0,0,\na,1,1,\nb,2,2,gas\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const warnings = "warning: the plan leaves 1 of 2 stops unassigned\nwarning: stop b needs the skill \"gas\", which salesman 1 lacks\n"
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{stops, "-o", plan}, warnings},
		{[]string{stops, "--format", "csv"}, warnings},
		{[]string{stops}, ""}, // The table lists them.
		{[]string{"testdata/four-arms.csv", "-o", plan}, ""},
	} {
		if status, _, stderr := runLine(t, "solve -m 1 --iterations 10 --threads 1", c.args...); status != exitDone || stderr != c.want {
			t.Errorf("%v: exit status %d with %q, want %q", c.args, status, stderr, c.want)
		}
	}
}
