package auth

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"evenroute/internal/pgtest"
	"evenroute/internal/problem"
)

const password = "café con leche"

// must unwraps a result whose failure would leave nothing to test.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errOf[T any](_ T, err error) error { return err }

func expect(t *testing.T, what string, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestSetUpAndSignIn(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	link, spare := must(s.CreateSetupLink(ctx)), must(s.CreateSetupLink(ctx))

	expect(t, "an unknown link", errOf(s.SetUp(ctx, "guess", "Ana", password)), ErrDenied)
	expect(t, "a demo link", errOf(s.SetUp(ctx, must(s.CreateDemoLink(ctx, "/")), "Ana", password)), ErrDenied)
	for _, bad := range [][2]string{{" ", password}, {"a\x00", password}, {"\xff", password}, {strings.Repeat("a", 101), password}, {"Ana", "too short"}} {
		expect(t, fmt.Sprintf("%q", bad), errOf(s.SetUp(ctx, link, bad[0], bad[1])), problem.ErrInvalid)
	}
	first := must(s.SetUp(ctx, link, " Ana ", password))
	if must(s.NeedsSetup(ctx)) {
		t.Error("set-up is still needed")
	}
	expect(t, "the used link", s.CheckSetupLink(ctx, link), ErrDenied)
	expect(t, "another link", errOf(s.SetUp(ctx, spare, "Eve", password)), ErrDenied)

	for _, wrong := range [][2]string{{"Ana", ""}, {"Ana", password + " "}, {"Eve", password}, {"\x00", password}} {
		expect(t, fmt.Sprintf("%q", wrong), errOf(s.SignIn(ctx, wrong[0], wrong[1])), ErrDenied)
	}
	second := must(s.SignIn(ctx, "ANA", "cafe\u0301 con leche"))
	expect(t, "signing out", s.SignOut(ctx, first.Secret), nil)
	expect(t, "the ended session", errOf(s.SessionIdentity(ctx, first.Secret)), ErrDenied)
	if got := must(s.SessionIdentity(ctx, second.Secret)); got != (Identity{Name: "Ana", Role: Admin, UserID: 1, SessionID: 2}) {
		t.Errorf("signed in as %+v", got)
	}
}

func TestOnlyOneSetUpWins(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	var group sync.WaitGroup
	var winners atomic.Int32
	for i := range 4 {
		link := must(s.CreateSetupLink(ctx))
		group.Go(func() {
			if _, err := s.SetUp(ctx, link, fmt.Sprint("user", i), password); err == nil {
				winners.Add(1)
			} else {
				expect(t, "a loser", err, ErrDenied)
			}
		})
	}
	group.Wait()
	if winners.Load() != 1 {
		t.Errorf("%d administrators were created", winners.Load())
	}
}

func TestDemoLink(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	setup, link, unused := must(s.CreateSetupLink(ctx)), must(s.CreateDemoLink(ctx, "/plans/7")), must(s.CreateDemoLink(ctx, "/"))

	visit, path, err := s.UseDemoLink(ctx, link)
	if err != nil || path != "/plans/7" {
		t.Fatalf("got %q, %v", path, err)
	}
	if got := must(s.SessionIdentity(ctx, visit.Secret)); !got.Demo || got.Role != Planner {
		t.Errorf("the visitor is %+v", got)
	}
	for what, secret := range map[string]string{"a second use": link, "a set-up link": setup} {
		_, _, err := s.UseDemoLink(ctx, secret)
		expect(t, what, err, ErrDenied)
	}

	admin := must(s.SetUp(ctx, setup, "Ana", password))
	expect(t, "ending the demo", s.EndDemo(ctx), nil)
	expect(t, "the visitor", errOf(s.SessionIdentity(ctx, visit.Secret)), ErrDenied)
	expect(t, "the administrator", errOf(s.SessionIdentity(ctx, admin.Secret)), nil)
	_, _, err = s.UseDemoLink(ctx, unused)
	expect(t, "an unused link", err, ErrDenied)
}

func TestTokens(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	token := must(s.CreateToken(ctx, "nightly", Viewer))
	if got := must(s.TokenIdentity(ctx, token)); got != (Identity{Name: "nightly", Role: Viewer, TokenID: 1}) {
		t.Errorf("the token is %+v", got)
	}
	expect(t, "no token", errOf(s.TokenIdentity(ctx, "")), ErrDenied)
	expect(t, "a token as a cookie", errOf(s.SessionIdentity(ctx, token)), ErrDenied)
	expect(t, "no name", errOf(s.CreateToken(ctx, "", Viewer)), problem.ErrInvalid)
	expect(t, "an unknown role", errOf(s.CreateToken(ctx, "x", "root")), problem.ErrInvalid)
}

func TestSecretsExpire(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	setup, demo := must(s.CreateSetupLink(ctx)), must(s.CreateDemoLink(ctx, "/"))
	session := must(startSession(ctx, s.queries, nil))
	invitation, token := must(s.InviteUser(ctx, "Bo", Viewer)), must(s.CreateToken(ctx, "x", Viewer))
	must(s.pool.Exec(ctx, "UPDATE sessions SET expires_at = now(); UPDATE one_time_links SET expires_at = now(); UPDATE api_tokens SET expires_at = now()"))

	expect(t, "a token", errOf(s.TokenIdentity(ctx, token)), ErrDenied)
	expect(t, "an invitation", errOf(s.UsePasswordLink(ctx, invitation.Secret, password)), ErrDenied)
	expect(t, "a session", errOf(s.SessionIdentity(ctx, session.Secret)), ErrDenied)
	expect(t, "a set-up link", errOf(s.SetUp(ctx, setup, "Ana", password)), ErrDenied)
	_, _, err := s.UseDemoLink(ctx, demo)
	expect(t, "a demo link", err, ErrDenied)
}

func TestOnlyExpiredRowsAreCleared(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	must(s.pool.Exec(ctx, `INSERT INTO depots (name, metric, x, y, matrix_row, demo) VALUES ('Yard', 'planar', 0, 0, '', false);
		INSERT INTO fleets (depot_id, name, speed_kmh) VALUES (1, 'Vans', 30);
		INSERT INTO salesmen (fleet_id, position, name) VALUES (1, 0, 'Ann')`))
	tables := []string{"sessions", "one_time_links", "api_tokens", "sign_in_attempts", "route_links"}
	for _, age := range []string{"31 days", "1 second", "0"} {
		must(startSession(ctx, s.queries, nil))
		must(s.CreateSetupLink(ctx))
		must(s.CreateToken(ctx, age, Viewer))
		expect(t, "a wrong password", errOf(s.SignIn(ctx, "Ana", password)), ErrDenied)
		must(s.pool.Exec(ctx, "INSERT INTO route_links VALUES (1, '2030-01-01'::date + $1::int, $2, now() + '1 day')", len(age), HashSecret(age)))
		for _, table := range tables {
			if age != "0" {
				must(s.pool.Exec(ctx, "UPDATE "+table+" SET expires_at = now() - $1::text::interval WHERE expires_at > now()", age))
			}
		}
	}
	expect(t, "clearing", s.ClearExpired(ctx), nil)
	for _, table := range tables {
		var live, expired int
		expect(t, table, s.pool.QueryRow(ctx,
			"SELECT count(*) FILTER (WHERE expires_at > now()), count(*) FILTER (WHERE expires_at <= now()) FROM "+table).Scan(&live, &expired), nil)
		// A token that has just expired stays on the list.
		if want := map[string]int{"api_tokens": 1}[table]; live != 1 || expired != want {
			t.Errorf("%s has %d live and %d expired rows, want 1 and %d", table, live, expired, want)
		}
	}
}

func TestNoSecretIsStored(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	session := must(s.SetUp(ctx, must(s.CreateSetupLink(ctx)), "Ana", password))
	secrets := []string{
		password, session.Secret, must(s.CreateToken(ctx, "x", Admin)), must(s.CreateDemoLink(ctx, "/")), must(s.InviteUser(ctx, "Bo", Viewer)).Secret,
	}
	expect(t, "the password in the username's field", errOf(s.SignIn(ctx, password, "")), ErrDenied)

	var stored string
	err := s.pool.QueryRow(ctx, `SELECT string_agg(concat(u, s, t, l, a, e), '')
		FROM users u, sessions s, api_tokens t, one_time_links l, sign_in_attempts a, audit_entries e`).Scan(&stored)
	if err != nil || !strings.Contains(stored, "$argon2id$v=19$") {
		t.Fatalf("got %q, %v", stored, err)
	}
	for _, secret := range secrets {
		if strings.Contains(stored, secret) || strings.Contains(stored, hex.EncodeToString([]byte(secret))) {
			t.Errorf("%q is stored", secret)
		}
	}
}

func TestDamagedHashesMatchNothing(t *testing.T) {
	t.Parallel()
	for _, hash := range []string{"", "$argon2id$v=19$m=8,t=0,p=1$c2FsdA$a2V5", "$argon2id$v=19$m=8,t=1,p=1$c2FsdA$"} {
		if verifyPassword(t.Context(), "", hash) == nil {
			t.Errorf("%q matches", hash)
		}
	}
}

func TestRoles(t *testing.T) {
	t.Parallel()
	var allowed []string
	all := []Role{"", Viewer, Planner, Admin}
	for _, role := range all {
		for _, needed := range all {
			if role.Allows(needed) {
				allowed = append(allowed, fmt.Sprint(role, ">", needed))
			}
		}
	}
	want := "viewer>viewer planner>viewer planner>planner admin>viewer admin>planner admin>admin"
	if got := strings.Join(allowed, " "); got != want {
		t.Errorf("got %s", got)
	}
}
