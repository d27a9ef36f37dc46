package remote

import (
	"testing"
	"time"
)

func TestPausesDoubleAndObeyTheServer(t *testing.T) {
	t.Parallel()
	for attempts, least := range map[int]time.Duration{1: time.Second / 2, 2: time.Second, 3: 2 * time.Second, 4: 4 * time.Second} {
		if pause, again := (Patience{}).pause(&Error{Passing: true, Attempts: attempts}); !again || pause < least || pause > least*3/2 {
			t.Errorf("after attempt %d: got %v, %t", attempts, pause, again)
		}
	}
	if _, again := (Patience{}).pause(&Error{Passing: true, Attempts: 5}); again {
		t.Error("there is a sixth attempt")
	}
	if pause, _ := (Patience{}).pause(&Error{Passing: true, Attempts: 1, RetryAfter: 9 * time.Second}); pause != 9*time.Second {
		t.Errorf("asked to wait 9 s, got %v", pause)
	}
	if pause, _ := (Patience{Attempts: 1000}).pause(&Error{Passing: true, Attempts: 999}); pause != maxPause {
		t.Errorf("after many attempts, got %v", pause)
	}
}

func TestRetryAfter(t *testing.T) {
	t.Parallel()
	now := time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)
	for header, want := range map[string]time.Duration{
		"": 0, "soon": 0, "-5": 0, "12": 12 * time.Second,
		"Tue, 01 Jan 2030 12:00:30 GMT": 30 * time.Second, "Tue, 01 Jan 2030 11:00:00 GMT": 0,
	} {
		if got := retryAfter(header, now); got != want {
			t.Errorf("%q: got %v, want %v", header, got, want)
		}
	}
}
