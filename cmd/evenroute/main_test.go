package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"evenroute/internal/exporter"
)

const scatterStops = 300

// writeScatter returns a file of stops that no search finishes with quickly.
func writeScatter(t *testing.T) string {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	data := []byte("lat,lon\n")
	for range scatterStops + 1 {
		data = fmt.Appendf(data, "%f,%f\n", 48+random.Float64(), 11+random.Float64())
	}
	path := filepath.Join(t.TempDir(), "scatter.csv")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// The test starts its own binary again, and there becomes the program.
func TestInterruptPrintsTheBestPlan(t *testing.T) {
	t.Parallel()
	const variable = "EVENROUTE_TEST_INTERRUPT"
	if path := os.Getenv(variable); path != "" {
		os.Args = append(strings.Fields("evenroute solve -m 5 --measure time --time-limit 1h --format json"), path)
		main()
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+writeScatter(t))
	var stdout bytes.Buffer
	child.Stdout = &stdout
	pipe, err := child.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := child.Start(); err != nil {
		t.Fatal(err)
	}
	// The warning about the speed is the last thing before the search.
	stderr := bufio.NewReader(pipe)
	if _, err := stderr.ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if err := child.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(stderr)
	if err := child.Wait(); err != nil {
		t.Fatalf("%v: %s", err, rest)
	}
	wantText(t, string(rest), "best plan so far")
	var plan exporter.PlanJSON
	if err := json.Unmarshal(stdout.Bytes(), &plan); err != nil {
		t.Fatal(err)
	}
	visits := 0
	for _, route := range plan.Routes {
		visits += len(route.Stops)
	}
	if visits != scatterStops {
		t.Errorf("the plan visits %d stops, want %d", visits, scatterStops)
	}
}

func TestFailureExitsWith1(t *testing.T) {
	t.Parallel()
	reader, closed := io.Pipe()
	reader.Close()
	var stderr strings.Builder
	if status := run(t.Context(), strings.Fields("solve testdata/few-stops.csv -m 2 --iterations 10"), closed, &stderr); status != exitFailed {
		t.Errorf("got status %d: %s", status, &stderr)
	}
}
