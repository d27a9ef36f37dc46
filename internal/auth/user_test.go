package auth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/audit"
	"evenroute/internal/pgtest"
	"evenroute/internal/problem"
)

const otherPassword = "another long password"

// join invites a user, who follows the link.
func join(ctx context.Context, s *Service, name string, role Role) (Identity, Session) {
	session := must(s.UsePasswordLink(ctx, must(s.InviteUser(ctx, name, role)).Secret, password))
	return must(s.SessionIdentity(ctx, session.Secret)), session
}

func TestInvitation(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	link := must(s.InviteUser(ctx, " Bo ", Planner))
	expect(t, "the name again", errOf(s.InviteUser(ctx, "bO", Viewer)), problem.ErrInvalid)
	expect(t, "the name at set-up", errOf(s.SetUp(ctx, must(s.CreateSetupLink(ctx)), "BO", password)), problem.ErrInvalid)
	expect(t, "an unknown role", errOf(s.InviteUser(ctx, "Cy", "root")), problem.ErrInvalid)
	expect(t, "no password yet", errOf(s.SignIn(ctx, "Bo", "")), ErrDenied)
	expect(t, "the link at set-up", errOf(s.SetUp(ctx, link.Secret, "Cy", password)), ErrDenied)
	expect(t, "a set-up link", errOf(s.UsePasswordLink(ctx, must(s.CreateSetupLink(ctx)), password)), ErrDenied)
	expect(t, "a short password", errOf(s.UsePasswordLink(ctx, link.Secret, "short")), problem.ErrInvalid)
	if bo := must(s.UserNamed(ctx, "BO")); bo.Name != "Bo" || bo.HasPassword || time.Until(bo.LinkExpiresAt).Round(time.Hour) != 72*time.Hour {
		t.Errorf("the invited user is %+v", bo)
	}

	var group sync.WaitGroup
	errs := make([]error, 3)
	for i := range errs {
		group.Go(func() { _, errs[i] = s.UsePasswordLink(ctx, link.Secret, password) })
	}
	group.Wait()
	if rest := slices.DeleteFunc(errs, func(err error) bool { return errors.Is(err, ErrDenied) }); len(rest) != 1 || rest[0] != nil {
		t.Errorf("three uses at once gave %v besides refusals, want one success", rest)
	}
	if bo := must(s.UserNamed(ctx, "Bo")); !bo.HasPassword || !bo.LinkExpiresAt.IsZero() || bo.Sessions != 1 || bo.SignedInAt.IsZero() {
		t.Errorf("the user is %+v", bo)
	}
	expect(t, "the chosen password", errOf(s.SignIn(ctx, "Bo", password)), nil)
}

func TestChangesReachSessionsAtOnce(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	_, bystander := join(ctx, s, "Ana", Admin)
	for _, c := range []struct {
		name     string
		change   func(id int64) error
		password error
	}{
		{"signed out", func(id int64) error { return s.SignOutUser(ctx, id) }, nil},
		{"reset", func(id int64) error { return errOf(s.ResetPassword(ctx, id)) }, ErrDenied},
		{"given a password", func(id int64) error { return s.SetPassword(ctx, id, otherPassword) }, ErrDenied},
		{"removed", func(id int64) error { return s.RemoveUser(ctx, id) }, ErrDenied},
	} {
		user, session := join(ctx, s, c.name, Planner)
		expect(t, "a new role", s.SetRole(ctx, user.UserID, Viewer), nil)
		if got := must(s.SessionIdentity(ctx, session.Secret)).Role; got != Viewer {
			t.Errorf("the session still has the role %s", got)
		}
		expect(t, c.name, c.change(user.UserID), nil)
		expect(t, c.name+": the session", errOf(s.SessionIdentity(ctx, session.Secret)), ErrDenied)
		expect(t, c.name+": the old password", errOf(s.SignIn(ctx, c.name, password)), c.password)
		expect(t, c.name+": nobody", c.change(999), ErrNotFound)

		invited := must(s.InviteUser(ctx, "invited and "+c.name, Viewer))
		expect(t, c.name, c.change(must(s.UserNamed(ctx, invited.Username)).ID), nil)
		expect(t, c.name+": the earlier link", errOf(s.CheckPasswordLink(ctx, invited.Secret)), ErrDenied)
	}
	expect(t, "someone else's session", errOf(s.SessionIdentity(ctx, bystander.Secret)), nil)
}

func TestAResetOutrunsASignInThatIsUnderWay(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	join(ctx, s, "Bo", Planner)
	reset := must(s.pool.Begin(ctx))
	defer reset.Rollback(ctx)
	must(reset.Exec(ctx, "UPDATE users SET password_hash = NULL"))

	signedIn := make(chan error)
	go func() { signedIn <- errOf(s.SignIn(ctx, "Bo", password)) }()
	for waiting := false; !waiting; time.Sleep(5 * time.Millisecond) {
		expect(t, "the locks", reset.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid)))").Scan(&waiting), nil)
	}
	expect(t, "the reset", reset.Commit(ctx), nil)
	expect(t, "the sign-in", <-signedIn, ErrDenied)
}

func TestTheLastAdministratorStays(t *testing.T) {
	t.Parallel()
	ctx, s := t.Context(), New(pgtest.New(t))
	ana, _ := join(ctx, s, "Ana", Admin)
	join(ctx, s, "Bo", Planner)
	must(s.InviteUser(ctx, "one who never comes", Admin))
	expect(t, "demoting", s.SetRole(ctx, ana.UserID, Planner), problem.ErrInvalid)
	expect(t, "removing", s.RemoveUser(ctx, ana.UserID), problem.ErrInvalid)
	expect(t, "the same role", s.SetRole(ctx, ana.UserID, Admin), nil)

	// In each round, two administrators oust each other at the same moment.
	last := ana.UserID
	for round := range 10 {
		var next int64
		expect(t, "a second", s.pool.QueryRow(ctx, "INSERT INTO users (username, password_hash, role) VALUES ($1, '', 'admin') RETURNING id", fmt.Sprint(round)).Scan(&next), nil)
		var group sync.WaitGroup
		var demoted, removed error
		group.Go(func() { demoted = s.SetRole(ctx, last, Viewer) })
		group.Go(func() { removed = s.RemoveUser(ctx, next) })
		group.Wait()
		if (demoted == nil) == (removed == nil) || !errors.Is(errors.Join(demoted, removed), problem.ErrInvalid) {
			t.Fatalf("demoting gave %v and removing %v, want one refusal", demoted, removed)
		}
		if demoted == nil {
			last = next
		}
	}
}

func TestOwnAccount(t *testing.T) {
	t.Parallel()
	ctx, s := WithAddress(t.Context(), "192.0.2.1"), New(pgtest.New(t))
	_, bystander := join(ctx, s, "Ana", Admin)
	bo, here := join(ctx, s, "Bo", Viewer)
	for name, change := range map[string]func() error{
		"signing out elsewhere": func() error { return s.SignOutElsewhere(ctx, bo) },
		"changing the password": func() error { return s.ChangePassword(ctx, bo, password, password) },
	} {
		there := must(s.SignIn(WithAddress(ctx, "192.0.2.2"), "Bo", password))
		if got := must(s.Browsers(ctx, bo)); len(got) != 2 || got[0].Current || got[0].Address != "192.0.2.2" || !got[1].Current {
			t.Errorf("the browsers are %+v", got)
		}
		expect(t, name, change(), nil)
		expect(t, name+": there", errOf(s.SessionIdentity(ctx, there.Secret)), ErrDenied)
		expect(t, name+": here", errOf(s.SessionIdentity(ctx, here.Secret)), nil)
		expect(t, name+": someone else", errOf(s.SessionIdentity(ctx, bystander.Secret)), nil)
	}
	expect(t, "a wrong password", s.ChangePassword(ctx, bo, "wrong", otherPassword), ErrDenied)
	expect(t, "a short password", s.ChangePassword(ctx, bo, password, "short"), problem.ErrInvalid)
	expect(t, "a change", s.ChangePassword(ctx, bo, password, otherPassword), nil)
	expect(t, "the old password", errOf(s.SignIn(ctx, "Bo", password)), ErrDenied)
	expect(t, "the new password", errOf(s.SignIn(ctx, "Bo", otherPassword)), nil)
}

func TestChangesAreRecorded(t *testing.T) {
	t.Parallel()
	ctx, s := WithAddress(t.Context(), "192.0.2.1"), New(pgtest.New(t))
	ana := must(s.SessionIdentity(ctx, must(s.SetUp(ctx, must(s.CreateSetupLink(ctx)), "Ana", password)).Secret))
	asAna := WithIdentity(ctx, ana)
	bo, _ := join(asAna, s, "Bo", Viewer)
	_, secret, err := s.IssueToken(asAna, "nightly", Admin, Forever)
	expect(t, "a token", err, nil)
	expect(t, "a refusal", s.RemoveUser(asAna, ana.UserID), problem.ErrInvalid)
	expect(t, "the changes", errors.Join(
		s.ChangePassword(WithIdentity(ctx, bo), bo, password, otherPassword),
		s.SetRole(WithIdentity(ctx, must(s.TokenIdentity(ctx, secret))), bo.UserID, Planner),
		s.SignOutUser(asAna, bo.UserID),
		errOf(s.ResetPassword(audit.WithActor(ctx, audit.Actor{Kind: audit.ByCommandLine, Name: "root"}), bo.UserID)),
		s.RemoveUser(asAna, bo.UserID),
		s.RevokeToken(asAna, 1),
	), nil)

	got := must(pgx.CollectRows(must(s.pool.Query(ctx, `SELECT concat_ws(' ', actor_kind, actor_id, actor_name, action, thing_kind, thing_id, thing_name, nullif(summary, ''))
		FROM audit_entries ORDER BY id`)), pgx.RowTo[string]))
	want := []string{
		"user 1 Ana created user 1 Ana as the first administrator",
		"user 1 Ana signed_in user 1 Ana from 192.0.2.1",
		"user 1 Ana created user 2 Bo invited as viewer",
		"user 2 Bo edited user 2 Bo password chosen",
		"user 2 Bo signed_in user 2 Bo from 192.0.2.1",
		"user 1 Ana created token 1 nightly as admin, until it is revoked",
		"user 2 Bo edited user 2 Bo password changed",
		"token 1 nightly edited user 2 Bo role from viewer to planner",
		"user 1 Ana signed_out user 2 Bo everywhere",
		"command_line 0 root edited user 2 Bo password reset",
		"user 1 Ana removed user 2 Bo",
		"user 1 Ana revoked token 1 nightly",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the log has\n%q\nwant\n%q", got, want)
	}
}
