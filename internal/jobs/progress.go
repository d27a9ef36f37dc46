package jobs

import (
	"slices"
	"sync"
	"time"

	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const (
	// watchInterval bounds how long a plan runs on once it is stopped, cancelled or removed.
	watchInterval = 200 * time.Millisecond
	// reportTimePerStop spaces out a large plan's reports, each of which every watcher draws anew.
	reportTimePerStop = 300 * time.Microsecond
	// historyStep is the least ratio between the times of reported entries, as the chart's axis is logarithmic.
	historyStep = 1.04
)

// progress takes what a search finds, without holding it up.
type progress struct {
	mu     sync.Mutex
	latest problem.Plan
	best   solver.Result
	// due is when the next report may be made, and unreported whether there is anything to say.
	due        time.Time
	unreported bool
}

// follow makes a search with these options tell p what it finds.
func (p *progress) follow(options *solver.Options) {
	p.best.Algorithm, p.best.Seed = options.Algorithm, options.Seed
	// The solver gives each plan just before its entry, one call at a time.
	options.OnPlan = func(plan problem.Plan) { p.latest = plan }
	options.OnImprovement = p.improved
}

func (p *progress) improved(entry solver.Improvement) {
	p.mu.Lock()
	defer p.mu.Unlock()
	history := p.best.History
	if n := len(history); n >= 2 && history[n-1].Elapsed.Seconds() < historyStep*history[n-2].Elapsed.Seconds() {
		p.best.History = history[:n-1]
	}
	p.best.Plan, p.best.History = p.latest, append(p.best.History, entry)
	p.best.Iterations, p.best.Elapsed = entry.Iteration, entry.Elapsed
	p.unreported = true
}

// found reports whether the search has a plan.
func (p *progress) found() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.best.History) > 0
}

// take returns the best plan, if it is new and a report is due.
func (p *progress) take(now time.Time) (best solver.Result, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.unreported || now.Before(p.due) {
		return solver.Result{}, false
	}
	best = p.best
	best.History = slices.Clone(best.History)
	stops := len(best.Unassigned)
	for _, route := range best.Routes {
		stops += len(route.Stops)
	}
	p.unreported, p.due = false, now.Add(time.Duration(stops)*reportTimePerStop)
	return best, true
}

// putBack has a report that failed made again.
func (p *progress) putBack() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.unreported = true
}
