package auth

import (
	"cmp"
	"context"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store/db"
)

// startLinkLifetime is short because the server prints these links when it starts, so they end up in logs.
const startLinkLifetime = 24 * time.Hour

// What a one-time link is for.
const (
	forSetup    = "setup"
	forDemo     = "demo"
	forPassword = "password"
)

// NeedsSetup reports whether the first administrator is yet to be created.
func (s *Service) NeedsSetup(ctx context.Context) (bool, error) {
	exists, err := s.queries.AdministratorExists(ctx)
	return err == nil && !exists, err
}

// CreateSetupLink returns a secret for [Service.SetUp]. It is worth nothing once there is
// an administrator.
func (s *Service) CreateSetupLink(ctx context.Context) (string, error) {
	return s.createLink(ctx, forSetup, "/")
}

// CheckSetupLink returns [ErrDenied] if [Service.SetUp] would. It does not use the link up.
func (s *Service) CheckSetupLink(ctx context.Context, secret string) error {
	valid, err := s.queries.LinkExists(ctx, db.LinkExistsParams{SecretHash: HashSecret(secret), Purpose: forSetup})
	if err != nil || !valid {
		return cmp.Or(err, ErrDenied)
	}
	if needed, err := s.NeedsSetup(ctx); !needed {
		return cmp.Or(err, ErrDenied)
	}
	return nil
}

// SetUp creates the first administrator and signs them in. A refused username or password
// leaves the link good for another try.
func (s *Service) SetUp(ctx context.Context, secret, username, password string) (session Session, err error) {
	if err := s.CheckSetupLink(ctx, secret); err != nil {
		return Session{}, err
	}
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return Session{}, err
	}
	err = s.changeUsers(ctx, func(q *db.Queries) error {
		// Each start prints a link of its own, and only one of them may win.
		if exists, err := q.AdministratorExists(ctx); err != nil || exists {
			return cmp.Or(err, ErrDenied)
		}
		if _, err := q.UseLink(ctx, db.UseLinkParams{SecretHash: HashSecret(secret), Purpose: forSetup}); err != nil {
			return denyIfMissing(err)
		}
		user, err := insertUser(ctx, q, username, Admin, &hash)
		if err != nil {
			return err
		}
		if err := recordUser(actingAs(ctx, user), q, audit.Created, user, "as the first administrator"); err != nil {
			return err
		}
		session, err = admit(ctx, q, user)
		return err
	})
	return session, err
}

// CreateDemoLink returns a secret for [Service.UseDemoLink], which will open path.
func (s *Service) CreateDemoLink(ctx context.Context, path string) (string, error) {
	return s.createLink(ctx, forDemo, path)
}

// UseDemoLink signs a visitor in without an account, and returns the page to open. The
// second use gets [ErrDenied].
func (s *Service) UseDemoLink(ctx context.Context, secret string) (session Session, path string, err error) {
	err = s.inTx(ctx, func(q *db.Queries) error {
		if path, err = q.UseLink(ctx, db.UseLinkParams{SecretHash: HashSecret(secret), Purpose: forDemo}); err != nil {
			return denyIfMissing(err)
		}
		session, err = startSession(ctx, q, nil)
		return err
	})
	return session, path, err
}

// EndDemo signs the demo's visitors out, and revokes its unused links.
func (s *Service) EndDemo(ctx context.Context) error {
	return s.queries.DeleteDemoAccess(ctx)
}

func (s *Service) createLink(ctx context.Context, purpose, path string) (string, error) {
	secret := NewSecret()
	err := s.queries.CreateLink(ctx, db.CreateLinkParams{
		SecretHash: HashSecret(secret), Purpose: purpose, Path: path, ExpiresAt: time.Now().Add(startLinkLifetime),
	})
	if err != nil {
		return "", err
	}
	return secret, nil
}
