package auth

import (
	"context"
	"fmt"
	"math"
	"net/netip"
	"time"

	"evenroute/internal/store/db"
)

// How many wrong passwords are allowed within attemptWindow. Lower limits slow guessing, and
// bar the forgetful sooner. As pairLimit is under usernameLimit, no one address can bar a user from others.
const (
	attemptWindow = 5 * time.Minute
	pairLimit     = 5  // for one username from one network
	usernameLimit = 20 // from all networks
	networkLimit  = 30 // for all usernames
)

// LimitError refuses to look at a password, after too many wrong ones. It is the same
// whether or not the username exists.
type LimitError struct {
	// Wait is the time until the next attempt is allowed, in whole seconds.
	Wait time.Duration
}

func (e LimitError) Error() string {
	if e.Wait <= time.Minute {
		return "too many wrong passwords: try again in a minute"
	}
	return fmt.Sprintf("too many wrong passwords: try again in %.0f minutes", math.Ceil(e.Wait.Minutes()))
}

type addressKey struct{}

// WithAddress returns a context that carries the client's IP address, by which attempts to sign in are counted.
func WithAddress(ctx context.Context, address string) context.Context {
	return context.WithValue(ctx, addressKey{}, address)
}

func addressFrom(ctx context.Context) string {
	address, _ := ctx.Value(addressKey{}).(string)
	return address
}

// networkOf is an IPv4 address itself, and the /64 of an IPv6 one, since one client holds all of that.
func networkOf(address string) string {
	ip, err := netip.ParseAddr(address)
	if err != nil {
		return ""
	}
	if ip = ip.Unmap(); ip.Is4() {
		return ip.String()
	}
	return netip.PrefixFrom(ip, 64).Masked().String()
}

// countAttempt counts a try at a password as wrong, or returns a [LimitError]. It comes before the
// password is verified, so that tries sent all at once gain nothing.
//
// The network from which the user last signed in, if any, is spared usernameLimit: strangers cannot bar them there.
func (s *Service) countAttempt(ctx context.Context, username string, usualNetwork *string) error {
	network := networkOf(addressFrom(ctx))
	return s.inTx(ctx, func(q *db.Queries) error {
		if err := q.LockSignInAttempts(ctx); err != nil {
			return err
		}
		attempts, err := q.ListSignInAttempts(ctx, db.ListSignInAttemptsParams{Username: username, Network: network})
		if err != nil {
			return err
		}
		wait := max(
			waitFor(attempts, pairLimit, func(a attempt) bool { return a.SameUsername && a.SameNetwork }),
			waitFor(attempts, networkLimit, func(a attempt) bool { return a.SameNetwork }),
		)
		if usualNetwork == nil || *usualNetwork != network {
			wait = max(wait, waitFor(attempts, usernameLimit, func(a attempt) bool { return a.SameUsername }))
		}
		if wait > 0 {
			return LimitError{wait}
		}
		return q.CreateSignInAttempt(ctx, db.CreateSignInAttemptParams{Username: username, Network: network, Seconds: attemptWindow.Seconds()})
	})
}

// forgetAttempts takes back the client's tries at a username, once it has shown its right to it.
func forgetAttempts(ctx context.Context, q *db.Queries, username string) error {
	return q.DeleteSignInAttempts(ctx, db.DeleteSignInAttemptsParams{Username: username, Network: networkOf(addressFrom(ctx))})
}

type attempt = db.ListSignInAttemptsRow

// waitFor is the time until fewer than limit of the attempts count. They come newest first.
func waitFor(attempts []attempt, limit int, counts func(attempt) bool) time.Duration {
	counted := 0
	for _, a := range attempts {
		if counts(a) {
			counted++
		}
		if counted == limit {
			return time.Duration(a.SecondsLeft) * time.Second
		}
	}
	return 0
}
