package remote

import (
	"cmp"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"
)

// The defaults ride out some ten seconds of absence. More would keep a user waiting to hear that a server is down.
const (
	defaultTimeout  = 30 * time.Second
	defaultAttempts = 5
	defaultBackoff  = 500 * time.Millisecond
	// maxPause is the longest wait between attempts. A server that asks for more is given up on.
	maxPause = time.Minute
)

// Patience says how long to bear with a server. A zero field takes its default.
type Patience struct {
	// Timeout bounds one attempt, to the last byte of its reply. The default is 30 s.
	Timeout time.Duration
	// Attempts is how often a request is made at most. The default is 5.
	Attempts int
	// Backoff is the pause after the first attempt, and doubles after each. The default is 0.5 s.
	Backoff time.Duration
}

// pause says whether to try again after a failure, and how long to wait first.
func (p Patience) pause(failure *Error) (pause time.Duration, again bool) {
	if !failure.Passing || failure.Attempts >= cmp.Or(p.Attempts, defaultAttempts) || failure.RetryAfter > maxPause {
		return 0, false
	}
	pause = cmp.Or(p.Backoff, defaultBackoff)
	for range failure.Attempts - 1 {
		pause = min(2*pause, maxPause)
	}
	pause += rand.N(pause/2 + 1) // Requests that failed together should not return together.
	return max(min(pause, maxPause), failure.RetryAfter), true
}

// retryAfter reads the header of that name, which holds seconds or a date. It is zero for anything else.
func retryAfter(header string, now time.Time) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(date.Sub(now), 0)
	}
	return 0
}
