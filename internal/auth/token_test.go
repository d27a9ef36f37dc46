package auth

import (
	"testing"
	"time"

	"evenroute/internal/pgtest"
	"evenroute/internal/problem"
)

func TestParseLifetime(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]time.Duration{"90d": 90 * day, "12h": 12 * time.Hour, "65535d": 65535 * day, "never": Forever} {
		if got, err := ParseLifetime(text); got != want || err != nil {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "d", "90", "0d", "-1d", "1.5h", "3m", "999999d"} {
		expect(t, text, errOf(ParseLifetime(text)), problem.ErrInvalid)
	}
}

func TestTokenLife(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	secret := must(s.CreateToken(ctx, "nightly", Planner))
	if token := must(s.Token(ctx, 1)); time.Until(token.ExpiresAt).Round(day) != 365*day || token.Expired() || !token.UsedAt.IsZero() {
		t.Errorf("a new token is %+v", token)
	}

	use := func() time.Time {
		must(s.TokenIdentity(ctx, secret))
		return must(s.Token(ctx, 1)).UsedAt
	}
	first := use()
	if second := use(); first.IsZero() || !second.Equal(first) {
		t.Errorf("two uses were noted at %v and %v, want the first alone", first, second)
	}
	must(s.pool.Exec(ctx, "UPDATE api_tokens SET used_at = used_at - interval '6 minutes'"))
	if later := use(); later.Before(first) {
		t.Errorf("a later use was not noted: %v", later)
	}

	expect(t, "revoking", s.RevokeToken(ctx, 1), nil)
	expect(t, "the revoked token", errOf(s.TokenIdentity(ctx, secret)), ErrDenied)
	expect(t, "revoking again", s.RevokeToken(ctx, 1), ErrNotFound)
}
