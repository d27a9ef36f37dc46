package csaplus

import (
	"math"
	"time"
)

// meter counts a search's iterations against the clock.
type meter struct {
	iteration int64
	threads   int
}

// budget is what a part of the search may spend. It ends when either its iterations or its time run out.
type budget struct {
	*meter
	first, iterations int64
	began             time.Time
	duration          time.Duration // 0 for no limit
}

func (m *meter) budget(iterations int64, duration time.Duration) budget {
	return budget{m, m.iteration, iterations, time.Now(), duration}
}

// left is the number of iterations that may still be made.
func (b budget) left() int64 { return b.first + b.iterations - b.iteration }

// part starts a budget with a share of what is left of b.
func (b budget) part(share float64) budget {
	duration := b.duration
	if duration > 0 {
		duration = max(time.Duration(share*float64(duration-time.Since(b.began))), 1)
	}
	return b.budget(int64(share*float64(b.left())), duration)
}

// atMost starts a budget with what is left of b, up to a number of iterations.
func (b budget) atMost(iterations int64) budget {
	rest := b.part(1)
	rest.iterations = min(rest.iterations, iterations)
	return rest
}

// progress runs from 0 to 1.
func (b budget) progress() float64 {
	if b.left() <= 0 {
		return 1
	}
	done := float64(b.iteration-b.first) / float64(b.iterations)
	if b.duration == 0 {
		return done
	}
	// Coarse steps keep the clock out of a run whose iterations end well before its time.
	const steps = 256
	return max(done, math.Floor(steps*float64(time.Since(b.began))/float64(b.duration))/steps)
}

// expected is about how many iterations b has room for in all, if a thread makes rate of them in a second.
func (b budget) expected(rate float64) float64 {
	if b.duration == 0 {
		return float64(b.iterations)
	}
	return min(float64(b.iterations), b.duration.Seconds()*rate*float64(b.threads))
}
