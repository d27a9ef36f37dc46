package migrations_test

import (
	"testing"
	"time"

	"evenroute/internal/auth"
	"evenroute/internal/pgtest"
	"evenroute/migrations"
)

// beforeAccess is a user who signed in ten days ago, a token and a set-up link, as migration 19 holds them.
const beforeAccess = `
INSERT INTO users (username, password_hash, role) VALUES ('Ana', 'a hash', 'planner');
INSERT INTO sessions VALUES (sha256('cookie'), 1, now() + interval '480 hours');
INSERT INTO api_tokens (secret_hash, name, role, created_at) VALUES (sha256('evr_old'), 'nightly', 'planner', now() - interval '3 years');
INSERT INTO one_time_links VALUES (sha256('key'), 'setup', '/', now() + interval '1 hour')`

func TestSecretsFromBeforeExpiryStillWork(t *testing.T) {
	t.Parallel()
	ctx, pool := t.Context(), pgtest.Empty(t)
	check := func(_ any, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	check(nil, migrations.UpTo(ctx, pool, 19))
	check(pool.Exec(ctx, beforeAccess))
	check(nil, migrations.Up(ctx, pool))

	service := auth.New(pool)
	check(nil, service.ClearExpired(ctx))
	check(nil, service.CheckSetupLink(ctx, "key"))
	check(service.TokenIdentity(ctx, "evr_old"))
	if token, err := service.Token(ctx, 1); err != nil || !token.ExpiresAt.IsZero() || token.Role != auth.Planner {
		t.Errorf("the token is %+v, %v; want one without an expiry", token, err)
	}
	if who, err := service.SessionIdentity(ctx, "cookie"); err != nil || who != (auth.Identity{Name: "Ana", Role: auth.Planner, UserID: 1, SessionID: 1}) {
		t.Errorf("the session is %+v, %v", who, err)
	}
	if ana, err := service.User(ctx, 1); err != nil || !ana.HasPassword || time.Since(ana.SignedInAt).Round(time.Hour) != 240*time.Hour {
		t.Errorf("the user is %+v, %v", ana, err)
	}
}
