package bench

import (
	"strings"
	"testing"
	"time"

	"evenroute/internal/solver"
)

// Shell scripts stand in for LKH. The test is not parallel, since a script cannot be run while a fork holds it open.
func TestLKH(t *testing.T) {
	const asked = `for line in "SALESMEN = 2" "SCALE = 666666" "SEED = 4" "TOTAL_TIME_LIMIT = 60.000" "MTSP_OBJECTIVE = MINMAX" "TOUR_FILE = tour"
		do grep -qx "$line" "$1" || exit 9; done; `
	for script, want := range map[string]string{
		asked + `echo "DIMENSION : 5 TOUR_SECTION 3 5 4 1 2 -1 EOF" >tour; echo "Trials.max = 12"`: "max 6.00, total 10.00, gap 0.000%, 12 iterations",
		`echo "TOUR_SECTION 1 2 5 4 -1" >tour`:                                                     `"2" is on no route`,
		`echo "TOUR_SECTION 1 2 3 4 5 -1" >tour`:                                                   "only 1 of 2 salesmen",
		`echo "TOUR_SECTION 1 2 3" >tour`:                                                          "cut short",
		`echo "TOUR_SECTION 1 x -1" >tour`:                                                         "no node",
		`true`:                                                                                     "wrote no tour",
		`echo Error; echo Too large >&2; exit 1`:                                                   `(exit status 1): "Too large"`,
	} {
		peer, err := LKH(write(t, t.TempDir(), "LKH", "#!/bin/sh\n"+script))
		if err != nil {
			t.Fatal(err)
		}
		r := &run{Case: lineCase(t, 6), solver: &peer, options: solver.Options{Seed: 4, TimeLimit: time.Minute}}
		if r.attempt(t.Context()); !strings.Contains(r.String(), want) {
			t.Errorf("%s: got %q, want %q", script, r, want)
		}
	}
}
