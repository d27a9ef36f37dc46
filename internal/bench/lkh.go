package bench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	// lkhLongestLeg keeps scaled legs well below 2³⁰/100, which LKH takes for a forbidden leg.
	lkhLongestLeg = 4e6
	// lkhGrace is how long LKH may run beyond twice its budget. It counts only its own
	// processor time, and does not look at the clock until it has chosen its candidate legs.
	lkhGrace = 10 * time.Second
)

// lkhSettings are the same for every case. The ascent's default first period, half
// the nodes, would spend much of a large case's budget before the search begins.
const lkhSettings = `SPECIAL
MTSP_OBJECTIVE = MINMAX
MTSP_MIN_SIZE = 1
RUNS = 1
INITIAL_PERIOD = 100
TRACE_LEVEL = 0
TOUR_FILE = tour
`

var lkhTrials = regexp.MustCompile(`Trials\.max = (\d+)`)

// LKH is Helsgaun's LKH-3, run from the program at path. It has one thread, and its iterations are trials.
func LKH(path string) (Solver, error) {
	program, err := exec.LookPath(path)
	if err == nil {
		program, err = filepath.Abs(program)
	}
	if err != nil {
		return Solver{}, problem.Invalidf("LKH cannot be run: %w", err)
	}
	return Solver{"lkh", func(ctx context.Context, c *Case, options solver.Options) (solver.Result, error) {
		return runLKH(ctx, program, c, options)
	}}, nil
}

func runLKH(ctx context.Context, program string, c *Case, options solver.Options) (result solver.Result, err error) {
	folder, err := os.MkdirTemp("", "evenroute-lkh-")
	if err != nil {
		return result, err
	}
	defer os.RemoveAll(folder)
	parameters, err := lkhParameters(c, options)
	if err != nil {
		return result, err
	}
	if err := os.WriteFile(filepath.Join(folder, "parameters"), []byte(parameters), 0o600); err != nil {
		return result, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, 2*options.TimeLimit+lkhGrace, errors.New("LKH was stopped at over twice its budget"))
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, program, "parameters")
	cmd.Dir, cmd.WaitDelay = folder, time.Second
	output, err := cmd.CombinedOutput()
	if ctx.Err() != nil {
		return result, context.Cause(ctx)
	}
	if err != nil {
		last := strings.TrimSpace(string(output))
		return result, fmt.Errorf("LKH failed (%w): %q", err, last[strings.LastIndex(last, "\n")+1:])
	}
	tour, err := os.ReadFile(filepath.Join(folder, "tour"))
	if err != nil {
		return result, errors.New("LKH wrote no tour, as when its preparation takes the whole budget")
	}
	if match := lkhTrials.FindSubmatch(output); match != nil {
		result.Iterations, _ = strconv.ParseInt(string(match[1]), 10, 64)
	}
	result.Routes, err = parseTour(string(tour), c.nodes())
	return result, err
}

func lkhParameters(c *Case, options solver.Options) (string, error) {
	path, err := filepath.Abs(c.Path)
	if err != nil {
		return "", err
	}
	trials := int64(math.MaxInt32 - 1)
	if options.Iterations > 0 {
		trials = min(trials, options.Iterations)
	}
	text := fmt.Sprintf("PROBLEM_FILE = %s\nSALESMEN = %d\nSCALE = %d\nSEED = %d\nMAX_TRIALS = %d\n",
		path, c.salesmen(), lkhScale(c.Problem), options.Seed, trials)
	if options.TimeLimit > 0 {
		// Unlike TIME_LIMIT, this counts the preparation too, as our own limit does.
		text += fmt.Sprintf("TOTAL_TIME_LIMIT = %.3f\n", options.TimeLimit.Seconds())
	}
	return text + lkhSettings, nil
}

// lkhScale multiplies exact distances before LKH rounds them. TSPLIB's own are whole already.
func lkhScale(p *problem.Problem) int {
	if p.HasMatrix() || p.Metric != problem.Planar {
		return 1
	}
	longest := 1.0 // No leg is longer than the farthest round trip.
	for stop := range p.Locations {
		longest = max(longest, 2*p.Travel(0, stop))
	}
	return max(1, int(lkhLongestLeg/longest))
}

// parseTour splits a TSPLIB tour into routes. It is a circle through node 1, the depot, and its copies, numbered above nodes.
func parseTour(tour string, nodes int) ([]problem.Route, error) {
	words := strings.Fields(tour)
	words = words[slices.Index(words, "TOUR_SECTION")+1:]
	depot, end := slices.Index(words, "1"), slices.Index(words, "-1")
	if depot < 0 || end < depot {
		return nil, errors.New("LKH's tour is cut short, or lacks the depot")
	}
	var routes []problem.Route
	for _, word := range slices.Concat(words[depot:end], words[:depot]) {
		switch node, err := strconv.Atoi(word); {
		case err != nil:
			return nil, fmt.Errorf("LKH's tour holds %q, which is no node", word)
		case node == 1 || node > nodes:
			routes = append(routes, problem.Route{})
		default:
			route := &routes[len(routes)-1]
			route.Stops = append(route.Stops, node-1)
		}
	}
	return routes, nil
}
