package bench

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"time"

	"evenroute/internal/solver"
	"evenroute/internal/solver/cost"
	"evenroute/internal/solver/csa"
)

// CompareLocalSearches is the paper's first experiment: each local search from the same
// random starts. If ctx ends, the table holds the rows that were complete.
func CompareLocalSearches(ctx context.Context, cases []*Case, starts int, seed uint64, progress io.Writer) ([]Table, error) {
	results := Table{{"instance", "nodes", "local search", "starts", "mean length", "mean positions checked", "seconds"}}
	for _, c := range cases {
		for _, search := range csa.LocalSearches() {
			began := time.Now()
			length, checked, err := meanOptimum(ctx, c, search, starts, seed)
			if ctx.Err() != nil {
				break
			}
			if err != nil {
				return nil, fmt.Errorf("%s on %s: %w", search.Name, c.Instance, err)
			}
			fmt.Fprintf(progress, "%s %s: mean length %.1f, %.1f positions checked\n", c.Instance, search.Name, length, checked)
			results = append(results, []string{
				c.Instance, strconv.Itoa(c.nodes()), search.Name, strconv.Itoa(starts),
				decimal(length, 1), decimal(checked, 1), decimal(time.Since(began).Seconds(), 1),
			})
		}
	}
	return []Table{results}, nil
}

func meanOptimum(ctx context.Context, c *Case, search csa.LocalSearch, starts int, seed uint64) (length, checked float64, err error) {
	table, err := cost.New(ctx, c.Problem, 1)
	if err != nil {
		return 0, 0, err
	}
	var lengths, positions []float64
	for routes, count := range search.Optima(ctx, table, seed) {
		plan, err := c.Problem.Plan(table.Restore(routes))
		if err != nil {
			return 0, 0, err
		}
		lengths, positions = append(lengths, plan.Total), append(positions, float64(count))
		if len(lengths) == starts {
			break
		}
	}
	return mean(lengths), mean(positions), nil
}

// Mutations are the sides of the paper's third experiment: CSA with its own mutation, and
// then with each rival. Their iterations are mutations, and they take no time limit.
func Mutations() []Solver {
	var solvers []Solver
	for _, mutation := range csa.Mutations() {
		solvers = append(solvers, Solver{mutation.Name, func(ctx context.Context, c *Case, options solver.Options) (result solver.Result, err error) {
			table, err := cost.New(ctx, c.Problem, options.Threads)
			if err != nil {
				return result, err
			}
			var best [][]int
			improved := func(_ int64, routes [][]int32) { best = table.Restore(routes) }
			result.Iterations = mutation.Search(ctx, table, csa.Options{Seed: options.Seed, Threads: options.Threads, Improved: improved}, options.Iterations)
			result.Plan, err = c.Problem.Plan(best)
			return result, err
		}})
	}
	return solvers
}
