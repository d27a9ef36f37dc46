package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// score sums up one solver's runs on one case. A figure that is not known is NaN.
type score struct {
	*Case
	runs, failed        int
	fault               error
	best, mean, bound   float64
	iterations, seconds float64 // means
}

func newScore(c *Case, runs []*run) score {
	s := score{Case: c, runs: len(runs)}
	var maxes, iterations, seconds []float64
	for _, r := range runs {
		seconds = append(seconds, r.result.Elapsed.Seconds())
		if r.fault != nil {
			s.failed++
			s.fault = r.fault
			continue
		}
		maxes = append(maxes, r.result.Max)
		iterations = append(iterations, float64(r.result.Iterations))
		s.bound = max(s.bound, r.result.Bound.Value)
	}
	s.best, s.mean = extreme(slices.Min, maxes), mean(maxes)
	s.iterations, s.seconds = mean(iterations), mean(seconds)
	return s
}

// gap is the percentage by which a max is above the best known, or zero if only rounding parts them.
func (c *Case) gap(length float64) float64 {
	if c.BestKnown > 0 && math.Abs(length-c.BestKnown) <= knownRounding {
		return 0
	}
	return percentAbove(length, c.BestKnown)
}

// matches reports whether s is as good as a rival's score, or better: by failures, then by mean max.
func (s score) matches(rival score) bool {
	const lastDigits = 1e-9
	return s.failed == 0 && (rival.failed > 0 || s.mean <= rival.mean*(1+lastDigits))
}

// report returns a row for each case and solver, and a summary for each solver.
func (b *Benchmark) report(runs []*run) []Table {
	results := Table{{
		"instance", "nodes", "m", "solver", "runs", "best known", "best max", "mean max",
		"best gap %", "mean gap %", "bound gap %", "iterations", "seconds", "note",
	}}
	scores := make([][]score, len(b.Solvers)) // by solver, then case
	for _, c := range b.Cases {
		for i := range b.Solvers {
			s := newScore(c, slices.DeleteFunc(slices.Clone(runs), func(r *run) bool { return r.Case != c || r.solver != &b.Solvers[i] }))
			scores[i] = append(scores[i], s)
			if s.runs > 0 {
				results = append(results, s.row(b.Solvers[i].Name))
			}
		}
	}
	summary := Table{{
		"solver", "cases", "failed runs", "mean gap %", "worst gap %", "mean best gap %",
		"at or below best known", "below", b.Solvers[0].Name + " as good or better",
	}}
	for i, s := range b.Solvers {
		comparison := ""
		if i > 0 {
			comparison = compare(scores[0], scores[i])
		}
		summary = append(summary, slices.Concat([]string{s.Name}, summarize(scores[i]), []string{comparison}))
	}
	return []Table{results, summary}
}

func (s score) row(solver string) []string {
	known, note := "", ""
	if s.BestKnown > 0 {
		known = decimal(s.BestKnown, 2)
	}
	if s.failed > 0 {
		note = fmt.Sprintf("no valid plan in %d of %d runs: %v", s.failed, s.runs, s.fault)
	}
	return []string{
		s.Instance, strconv.Itoa(s.nodes()), strconv.Itoa(s.salesmen()), solver, strconv.Itoa(s.runs),
		known, decimal(s.best, 2), decimal(s.mean, 2), decimal(s.gap(s.best), 3), decimal(s.gap(s.mean), 3),
		decimal(percentAbove(s.best, s.bound), 2), decimal(s.iterations, 0), decimal(s.seconds, 1), note,
	}
}

func summarize(scores []score) []string {
	var cases, failed, known, reached, beaten int
	var gaps, bestGaps []float64
	for _, s := range scores {
		if s.runs == 0 {
			continue
		}
		cases++
		failed += s.failed
		if s.BestKnown > 0 {
			known++
		}
		gap := s.gap(s.best)
		if !math.IsNaN(gap) {
			gaps, bestGaps = append(gaps, s.gap(s.mean)), append(bestGaps, gap)
		}
		if gap <= 0 {
			reached++
		}
		if gap < 0 {
			beaten++
		}
	}
	return []string{
		strconv.Itoa(cases), strconv.Itoa(failed), decimal(mean(gaps), 3), decimal(extreme(slices.Max, gaps), 3),
		decimal(mean(bestGaps), 3), fmt.Sprintf("%d of %d", reached, known), strconv.Itoa(beaten),
	}
}

// compare counts, among the cases that both ran, those where ours is as good or better.
func compare(ours, rival []score) string {
	var shared, matched int
	for i, s := range ours {
		if s.runs > 0 && rival[i].runs > 0 {
			shared++
			if s.matches(rival[i]) {
				matched++
			}
		}
	}
	return fmt.Sprintf("%d of %d", matched, shared)
}

// percentAbove is NaN without a base.
func percentAbove(value, base float64) float64 {
	if base == 0 {
		return math.NaN()
	}
	return 100 * (value/base - 1)
}

// mean is NaN without values.
func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

// extreme is NaN without values.
func extreme(pick func([]float64) float64, values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return pick(values)
}
