//go:build unix

package main

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/pgtest"
)

func TestMovingFromTheBuiltInPostgresToAnOutsideOne(t *testing.T) {
	t.Parallel()
	p := buildProgram(t)
	builtIn, outside := p.with("EVENROUTE_DATA_DIR="+t.TempDir()), p.with("DATABASE_URL="+pgtest.URL(t))
	file := filepath.Join(t.TempDir(), "evenroute.backup")

	first := builtIn.serve(t)
	first.token = builtIn.token(t)
	path := first.planGrid()
	plan := first.await(path, "done")
	builtIn.output(t, "backup", file)
	first.stop()

	// What a new server writes by itself does not count as data.
	second := outside.serve(t)
	outside.output(t, "restore", file)
	second.token = first.token
	if again := second.await(path, "done"); !reflect.DeepEqual(again, plan) {
		t.Errorf("after the move, the plan is %+v, not %+v", again, plan)
	}

	later := outside.token(t)
	cmd, stderr := outside.command("restore", file)
	if _ = cmd.Run(); cmd.ProcessState.ExitCode() != exitInvalid || !strings.Contains(stderr.String(), "--overwrite") {
		t.Errorf("a second restore ends with %v: %s", cmd.ProcessState, stderr)
	}
	second.token = later
	second.api(http.MethodGet, path, "", http.StatusOK)

	// Through a pipe, and with no server on the folder.
	cmd, stderr = builtIn.command("backup", "-")
	data, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %s", err, stderr)
	}
	cmd, stderr = outside.command("restore", "-", "--overwrite")
	cmd.Stdin = bytes.NewReader(data)
	if err := cmd.Run(); err != nil {
		t.Fatalf("%v: %s", err, stderr)
	}
	second.send(http.MethodGet, "/api/v1"+path, "", "", http.StatusUnauthorized)
	second.token = first.token
	second.api(http.MethodGet, path, "", http.StatusOK)
}

func TestABadFileIsRefusedBeforeTheDatabaseIsOpened(t *testing.T) {
	t.Parallel()
	dir, stops := filepath.Join(t.TempDir(), "data"), writeInput(t, "stops.csv", "id,lat,lon\n")
	for _, c := range []struct{ command, file, want string }{
		{"restore", stops, "not a backup"},
		{"restore", t.TempDir(), "not a backup"},
		{"restore", "missing.backup", "no such file"},
		{"backup", stops, "choose another name"},
	} {
		if status, _, stderr := runLine(t, c.command, c.file, "--data-dir", dir); status != exitInvalid || !strings.Contains(stderr, c.want) {
			t.Errorf("%s %s: status %d, %s", c.command, c.file, status, stderr)
		}
	}
	if _, err := os.Stat(dir); !os.IsNotExist(err) {
		t.Errorf("the data folder was made: %v", err)
	}
}
