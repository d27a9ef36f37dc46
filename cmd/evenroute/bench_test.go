package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"evenroute/internal/exporter"
)

// The kite's best tour is 3 + 4 + 6 + 1 + 1 = 15 when rounded. With three salesmen the round trip
// of 10 to (3, 4) fixes max, and two salesmen beat the 12.5 in the table.
func TestBenchCommands(t *testing.T) {
	t.Parallel()
	for line, want := range map[string][]string{
		"bench --cases @bench --iterations 200 --seeds 2 --jobs 2 --algorithms csa-plus,csa --format markdown": {
			"| kite | 5 | 3 | csa | 2 | 10.00 | 10.00 | 10.00 | 0.000 | 0.000 | 0.00 |", "| 2 of 2 | 1 | 3 of 3 |",
		},
		"bench --cases @bench/best-known.csv -m 1 --time-limit 1h --budget-scale 0.5 --iterations 200 --format csv": {"\nkite,5,1,csa-plus,1,,15.00,15.00,,,"},
		"bench paper --cases @bench --instances kite -m 3 --format csv":                                             {"\nkite,5,3,csa,1,10.00,10.00,"},
		"bench mutations --cases @bench --instances kite -m 3 --mutations 77 --format csv":                          {",reverse,1,10.00,10.00,10.00,0.000,0.000,,77,", ",move,"},
		"bench local-search @bench/instances/kite.tsp --starts 9 --format csv":                                      {"\nkite,5,reverse/move,9,15.", "\nkite,5,2-opt,9,"},
		"bench generated --stops 40 -m 3 --clusters 4 --iterations 50 --threads 1 --format csv":                     {"peak MB\n40,3,4,csa-plus,"},
	} {
		status, stdout, stderr := runLine(t, line)
		if status != exitDone {
			t.Errorf("%s: exit status %d: %s", line, status, stderr)
		}
		wantText(t, stdout, want...)
	}
}

func TestBenchWritesItsTableAndRecords(t *testing.T) {
	t.Parallel()
	table, records := filepath.Join(t.TempDir(), "table.md"), filepath.Join(t.TempDir(), "records")
	_, _, stderr := runLine(t, "bench --cases @bench --iterations 200 -o", table, "--records", records)
	wantText(t, stderr, "kite-m3 csa-plus seed 1: max 10.00", "[3/3]", "record: ")
	text, _ := os.ReadFile(table)
	wantText(t, string(text), "| --- |", "| kite | 5 | 2 |")
	if files, _ := os.ReadDir(records); len(files) != 1 {
		t.Errorf("got the records %v, want one", files)
	}
	var plan exporter.PlanJSON
	data, _ := os.ReadFile(filepath.Join(records, "kite-m2.json"))
	if err := json.Unmarshal(data, &plan); err != nil || plan.Max > 12 || len(plan.Routes) != 2 || len(plan.History) > 0 {
		t.Errorf("got the record %+v, %v", plan, err)
	}
}

func TestBenchRefusesBadInput(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{
		"bench":                                              `"cases" not set`,
		"bench nonsense":                                     "unknown command",
		"bench --cases @absent.csv":                          "absent.csv: no such file",
		"bench --cases @bench --instances kit":               `no instance "kit"`,
		"bench --cases @bench --min-nodes 6":                 "no case",
		"bench --cases @bench --max-nodes 4":                 "no case",
		"bench --cases @bench --instance-dir @":              "line 2",
		"bench --cases @bench --seeds 0":                     "--seeds is 0",
		"bench --cases @bench --budget-scale NaN":            "--budget-scale",
		"bench --cases @bench --time-limit -1s":              "negative",
		"bench --cases @bench --algorithms best":             "unknown algorithm",
		"bench --cases @bench --lkh @absent":                 "LKH cannot be run",
		"bench --cases @bench --format pdf":                  "unknown format",
		"bench --cases @bench -o @bench/best-known.csv":      "overwrite the input",
		"bench mutations --cases @bench --mutations 0":       "--mutations is 0",
		"bench local-search @bench/instances/kite.tsp -o @.": "cannot be written",
		"bench generated --stops 999999999":                  "not between",
	} {
		if status, _, stderr := runLine(t, line); status != exitInvalid || !strings.Contains(stderr, want) {
			t.Errorf("%s: got status %d and %q, want %d and %q", line, status, stderr, exitInvalid, want)
		}
	}
}
