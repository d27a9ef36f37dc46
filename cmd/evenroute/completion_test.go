package main

import (
	"strings"
	"testing"
)

func TestCompletion(t *testing.T) {
	t.Parallel()
	// The shell is told what to add to the words: files, nothing, or folders.
	const files, nothing, folders = ":0", ":4", ":16"
	for line, want := range map[string]string{
		"solve":                files,
		"restore":              files,
		"solve --matrix":       files,
		"solve a.csv -o":       files,
		"backup --data-dir":    folders,
		"solve --seed":         nothing,
		"serve":                nothing,
		"solve --measure":      "distance time share stops " + nothing,
		"solve --format":       "csv xlsx geojson gpx svg json table vroom " + nothing,
		"inspect --format":     "table json " + nothing,
		"bench paper --format": "text csv markdown " + nothing,
		"token create --role":  "viewer planner admin " + nothing,
		"worker --log-level":   "debug info warn error " + nothing,
		"completion":           "bash fish powershell zsh " + nothing,
	} {
		_, stdout, _ := runLine(t, "__completeNoDesc "+line, "")
		if got := strings.Join(strings.Fields(stdout), " "); got != want {
			t.Errorf("%s <Tab> offers %q, want %q", line, got, want)
		}
	}
	if _, stdout, _ := runLine(t, "__completeNoDesc report over"); stdout != "overload\n"+nothing+"\n" {
		t.Errorf("report over<Tab> offers %q", stdout)
	}
	if status, _, _ := runLine(t, "completion csh"); status != exitInvalid {
		t.Errorf("an unknown shell gives status %d", status)
	}
}

// The words are listed apart from the rules that accept them, so each is tried.
func TestSolveTakesTheWordsThatAreOffered(t *testing.T) {
	t.Parallel()
	matrix := writeInput(t, "matrix.csv", "from,a,b\na,0,1\nb,2,0\n")
	for _, flag := range []string{"--algorithm", "--objective", "--matrix-unit"} {
		for _, word := range completionChoices()[flag] {
			if status, _, stderr := runLine(t, "solve -m 1 --iterations 1", flag, word, "--matrix", matrix); status != exitDone {
				t.Errorf("%s %s: %s", flag, word, stderr)
			}
		}
	}
}
