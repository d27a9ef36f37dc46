package auth

import (
	"context"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store/db"
)

// passwordLinkLifetime lets an invitation outlast a weekend.
const passwordLinkLifetime = 72 * time.Hour

// PasswordLink lets one user choose their password, once.
type PasswordLink struct {
	Username string
	// Secret cannot be had again: only its hash is stored.
	Secret    string
	ExpiresAt time.Time
}

// Path is the address of the link's page. The secret is in the query, which no log holds.
func (l PasswordLink) Path() string { return "/set-password?key=" + l.Secret }

// InviteUser adds a user, who can sign in once they have followed the link.
func (s *Service) InviteUser(ctx context.Context, username string, role Role) (link PasswordLink, err error) {
	err = s.changeUsers(ctx, func(q *db.Queries) error {
		user, err := insertUser(ctx, q, username, role, nil)
		if err != nil {
			return err
		}
		if link, err = createPasswordLink(ctx, q, user); err != nil {
			return err
		}
		return recordUser(ctx, q, audit.Created, user, "invited as "+user.Role)
	})
	return link, err
}

// ResetPassword ends a user's password, sessions and earlier link, and returns their way back in.
func (s *Service) ResetPassword(ctx context.Context, id int64) (link PasswordLink, err error) {
	err = s.changeUser(ctx, id, func(q *db.Queries, user db.User) error {
		if err := replacePassword(ctx, q, user, nil, "password reset"); err != nil {
			return err
		}
		link, err = createPasswordLink(ctx, q, user)
		return err
	})
	return link, err
}

// SetPassword is [Service.ResetPassword] with a new password in place of a link.
func (s *Service) SetPassword(ctx context.Context, id int64, password string) error {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.changeUser(ctx, id, func(q *db.Queries, user db.User) error {
		return replacePassword(ctx, q, user, &hash, "password set")
	})
}

// CheckPasswordLink returns the name of the link's user, or [ErrDenied]. It does not use the link up.
func (s *Service) CheckPasswordLink(ctx context.Context, secret string) (username string, err error) {
	user, err := s.queries.GetLinkUser(ctx, HashSecret(secret))
	return user.Username, denyIfMissing(err)
}

// UsePasswordLink sets the password of the link's user, and signs them in. A refused password
// leaves the link good for another try.
func (s *Service) UsePasswordLink(ctx context.Context, secret, password string) (session Session, err error) {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return Session{}, err
	}
	err = s.changeUsers(ctx, func(q *db.Queries) error {
		user, err := q.GetLinkUser(ctx, HashSecret(secret))
		if err != nil {
			return denyIfMissing(err)
		}
		if err := replacePassword(actingAs(ctx, user), q, user, &hash, "password chosen"); err != nil {
			return err
		}
		if err := forgetAttempts(ctx, q, user.Username); err != nil {
			return err
		}
		session, err = admit(ctx, q, user)
		return err
	})
	return session, err
}

// replacePassword also ends the user's sessions and link. A nil hash leaves them without a password.
func replacePassword(ctx context.Context, q *db.Queries, user db.User, hash *string, summary string) error {
	if err := q.SetUserPassword(ctx, db.SetUserPasswordParams{ID: user.ID, PasswordHash: hash}); err != nil {
		return err
	}
	if err := shutOut(ctx, q, user.ID); err != nil {
		return err
	}
	return recordUser(ctx, q, audit.Edited, user, summary)
}

func createPasswordLink(ctx context.Context, q *db.Queries, user db.User) (PasswordLink, error) {
	link := PasswordLink{Username: user.Username, Secret: NewSecret(), ExpiresAt: time.Now().Add(passwordLinkLifetime)}
	return link, q.CreateLink(ctx, db.CreateLinkParams{
		SecretHash: HashSecret(link.Secret), Purpose: forPassword, Path: "/", UserID: &user.ID, ExpiresAt: link.ExpiresAt,
	})
}
