package crashtest

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const moduleDir = "../.."

// buildDir holds the programs.
var buildDir string

func TestMain(m *testing.M) {
	// These tests mostly wait, so they all run at once, however few the cores.
	err := flag.Set("test.parallel", "32")
	if err == nil {
		buildDir, err = os.MkdirTemp("", "evenroute-crashtest-")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

// program gives the path of a binary, which it builds on first use.
type program func() (string, error)

var evenroute program = sync.OnceValues(func() (string, error) {
	// Reading the folders tells the cache of go test that the result depends on their files.
	for _, dir := range []string{"cmd", "internal", "migrations", "web"} {
		if err := filepath.WalkDir(filepath.Join(moduleDir, dir), func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			return "", err
		}
	}
	return build("evenroute")
})

// unluckyStops is the size of the problems on which the solver of faultyEvenroute panics.
const unluckyStops = 113

// faultyEvenroute has a bug planted in the part of the search that is shared between threads.
var faultyEvenroute program = sync.OnceValues(func() (string, error) {
	const place = "func (c *chain) anneal(ctx context.Context, count int64) {"
	if _, err := evenroute(); err != nil { // after which little is left to compile
		return "", err
	}
	original, err := filepath.Abs(filepath.Join(moduleDir, "internal/solver/csaplus/chain.go"))
	if err != nil {
		return "", err
	}
	source, err := os.ReadFile(original)
	if err != nil {
		return "", err
	}
	before, after, found := strings.Cut(string(source), place)
	if !found {
		return "", fmt.Errorf("%s no longer has %q", original, place)
	}
	faulty, overlay := filepath.Join(buildDir, "chain.go"), filepath.Join(buildDir, "overlay.json")
	bug := fmt.Sprintf(`if c.Stops == %d { panic("a planted bug") }`, unluckyStops)
	if err := os.WriteFile(faulty, []byte(before+place+bug+after), 0o600); err != nil {
		return "", err
	}
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{original: faulty}})
	if err != nil {
		return "", err
	}
	if err := os.WriteFile(overlay, replacements, 0o600); err != nil {
		return "", err
	}
	return build("faulty", "-overlay="+overlay)
})

func build(name string, flags ...string) (string, error) {
	path := filepath.Join(buildDir, name)
	args := append([]string{"build", "-buildvcs=false", "-ldflags=-s", "-o", path}, flags...)
	if output, err := exec.Command("go", append(args, "evenroute/cmd/evenroute")...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, output)
	}
	return path, nil
}
