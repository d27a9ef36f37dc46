package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

const (
	redrawEvery = 100 * time.Millisecond
	eraseLine   = "\r\x1b[K"
)

// progress keeps one line of a terminal up to date during a search. It draws on
// a clock of its own, so that a slow terminal never holds up the solver.
type progress struct {
	unit    problem.Unit
	limit   time.Duration
	best    atomic.Pointer[problem.Plan]
	done    chan struct{}
	drawing sync.WaitGroup
}

// startProgress draws on w until stop is called, provided that w is a terminal.
func startProgress(w io.Writer, unit problem.Unit, limit time.Duration) *progress {
	p := &progress{unit: unit, limit: limit, done: make(chan struct{})}
	if redraws(w) {
		p.drawing.Go(func() { p.draw(w) })
	}
	return p
}

// redraws reports whether w is a terminal that can erase a line.
func redraws(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

func (p *progress) improve(best problem.Plan) { p.best.Store(&best) }

// stop returns once the line is erased.
func (p *progress) stop() {
	close(p.done)
	p.drawing.Wait()
}

func (p *progress) draw(w io.Writer) {
	start := time.Now()
	ticker := time.NewTicker(redrawEvery)
	defer ticker.Stop()
	for {
		select {
		case <-p.done:
			fmt.Fprint(w, eraseLine)
			return
		case now := <-ticker.C:
			fmt.Fprint(w, eraseLine+p.line(now.Sub(start)))
		}
	}
}

func (p *progress) line(elapsed time.Duration) string {
	clock := fmt.Sprintf("%.1f s", elapsed.Seconds())
	if p.limit > 0 {
		clock = fmt.Sprintf("%.1f of %g s", elapsed.Seconds(), p.limit.Seconds())
	}
	best := p.best.Load()
	if best == nil {
		return clock + "  looking for a first plan"
	}
	line := fmt.Sprintf("%s  longest %s  %s %s", clock, exporter.FormatLength(best.Max, p.unit),
		strings.ToLower(p.unit.OverallName()), exporter.FormatLength(p.unit.Overall(best.Total, len(best.Routes)), p.unit))
	if n := len(best.Unassigned); n > 0 {
		// It takes the hint's place, since a line that wraps cannot be erased.
		return fmt.Sprintf("%s  %d unassigned", line, n)
	}
	return line + "  (Ctrl-C stops)"
}
