package auth

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"evenroute/internal/pgtest"
)

// waitOf is how long a sign-in was told to wait, or 0.
func waitOf(_ Session, err error) time.Duration {
	limit, _ := errors.AsType[LimitError](err)
	return limit.Wait
}

// fail counts wrong passwords, without the time that it takes to hash them.
func fail(t *testing.T, s *Service, times int, username, address string) {
	t.Helper()
	for range times {
		expect(t, "an attempt", s.countAttempt(WithAddress(t.Context(), address), username, nil), nil)
	}
}

func TestServersShareTheLimitOfOneAddress(t *testing.T) {
	t.Parallel()
	pool := pgtest.New(t)
	ctx, servers := WithAddress(t.Context(), "192.0.2.1"), []*Service{New(pool), New(pool)}
	s := servers[0]
	ana, _ := join(ctx, s, "Ana", Admin)

	for _, spellings := range [][]string{{"Ana", " aNA"}, {"Nobody", "NOBODY "}} {
		var group sync.WaitGroup
		var tried atomic.Int32
		for i := range 12 {
			group.Go(func() {
				if _, err := servers[i%2].SignIn(ctx, spellings[i%2], "wrong"); errors.Is(err, ErrDenied) {
					tried.Add(1)
				}
			})
		}
		group.Wait()
		if wait := waitOf(s.SignIn(ctx, spellings[0], password)); tried.Load() != pairLimit || wait <= 0 || wait > attemptWindow {
			t.Errorf("%s: %d passwords were tried, and the next must wait %v", spellings[0], tried.Load(), wait)
		}
	}
	if waitOf(Session{}, s.ChangePassword(ctx, ana, password, otherPassword)) == 0 {
		t.Error("changing the password is a way around the limit")
	}
	expect(t, "from another address", errOf(s.SignIn(WithAddress(ctx, "192.0.2.2"), "Ana", password)), nil)

	must(pool.Exec(ctx, "UPDATE sign_in_attempts SET expires_at = now() + interval '100 seconds' WHERE id = 1"))
	if wait := waitOf(s.SignIn(ctx, "Ana", password)); wait <= 0 || wait > 100*time.Second {
		t.Errorf("the wait is %v, want that of the oldest attempt", wait)
	}
	must(pool.Exec(ctx, "UPDATE sign_in_attempts SET expires_at = now() WHERE id = 1"))
	expect(t, "after the wait", errOf(s.SignIn(ctx, "Ana", password)), nil)
	fail(t, s, pairLimit, "Ana", "192.0.2.1") // The success has cleared the count.
}

func TestStrangersCannotBarAUserAtHome(t *testing.T) {
	t.Parallel()
	home, s := WithAddress(t.Context(), "192.0.2.1"), New(pgtest.New(t))
	away := WithAddress(home, "192.0.2.2")
	ana, _ := join(home, s, "Ana", Admin)
	for i := range usernameLimit {
		fail(t, s, 1, "Ana", fmt.Sprint("198.51.100.", i))
	}
	if waitOf(s.SignIn(away, "Ana", password)) == 0 {
		t.Error("a new address may go on guessing")
	}
	expect(t, "at home", errOf(s.SignIn(home, "Ana", password)), nil)
	expect(t, "by a link", errOf(s.UsePasswordLink(away, must(s.ResetPassword(away, ana.UserID)).Secret, password)), nil)
}

func TestOneNetworkCannotTryManyUsernames(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	for i := range networkLimit {
		fail(t, s, 1, fmt.Sprint("user", i), fmt.Sprint("2001:db8::", i))
		fail(t, s, 1, fmt.Sprint("user", i), "192.0.2.1")
	}
	for address, barred := range map[string]bool{"2001:db8::ffff": true, "2001:db8:0:1::1": false, "::ffff:192.0.2.1": true, "192.0.2.2": false} {
		if wait := waitOf(s.SignIn(WithAddress(ctx, address), "Ana", password)); wait > 0 != barred {
			t.Errorf("%s must wait %v", address, wait)
		}
	}
}
