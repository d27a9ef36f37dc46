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
