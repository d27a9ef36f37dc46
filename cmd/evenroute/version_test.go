package main

import (
	"strconv"
	"testing"

	"evenroute/migrations"
)

func TestVersion(t *testing.T) {
	t.Parallel()
	status, command, _ := runLine(t, "version")
	if _, flag, _ := runLine(t, "--version"); status != exitDone || flag != command {
		t.Errorf("the command prints %q with status %d, and the flag %q", command, status, flag)
	}
	wantText(t, command, "evenroute devel", "schema "+strconv.FormatInt(migrations.Latest(), 10))
}
