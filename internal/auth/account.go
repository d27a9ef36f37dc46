package auth

import (
	"context"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/store/db"
)

// Browser is a place where a user is signed in.
type Browser struct {
	SignedInAt time.Time
	// Address is the one that signed in, if that is known.
	Address string
	// Current marks the one that is asking.
	Current bool
}

// Browsers lists a signed-in user's own sessions, newest first.
func (s *Service) Browsers(ctx context.Context, self Identity) ([]Browser, error) {
	rows, err := s.queries.ListSessions(ctx, self.UserID)
	if err != nil {
		return nil, err
	}
	browsers := make([]Browser, len(rows))
	for i, row := range rows {
		browsers[i] = Browser{SignedInAt: row.CreatedAt, Address: row.Address, Current: row.ID == self.SessionID}
	}
	return browsers, nil
}

// SignOutElsewhere ends all of a user's sessions but the one that is asking.
func (s *Service) SignOutElsewhere(ctx context.Context, self Identity) error {
	return s.changeUser(ctx, self.UserID, func(q *db.Queries, user db.User) error {
		if err := endOtherSessions(ctx, q, self); err != nil {
			return err
		}
		return recordUser(ctx, q, audit.SignedOut, user, "everywhere else")
	})
}

// ChangePassword gives a signed-in user a new password, and ends their other sessions.
// The current one is checked, and limited, as by [Service.SignIn].
func (s *Service) ChangePassword(ctx context.Context, self Identity, current, next string) error {
	hash, err := hashNewPassword(ctx, next)
	if err != nil {
		return err
	}
	return s.withPassword(ctx, self.Name, current, func(q *db.Queries, user db.User) error {
		if user.ID != self.UserID {
			return ErrDenied
		}
		if err := q.SetUserPassword(ctx, db.SetUserPasswordParams{ID: user.ID, PasswordHash: &hash}); err != nil {
			return err
		}
		if err := endOtherSessions(ctx, q, self); err != nil {
			return err
		}
		return recordUser(ctx, q, audit.Edited, user, "password changed")
	})
}

func endOtherSessions(ctx context.Context, q *db.Queries, self Identity) error {
	return q.DeleteUserSessions(ctx, db.DeleteUserSessionsParams{UserID: self.UserID, ButID: self.SessionID})
}
