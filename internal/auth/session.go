package auth

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/store/db"
)

const sessionLifetime = 30 * 24 * time.Hour

// demoVisitor may plan, so that the demo can be tried, but manages no one.
var demoVisitor = Identity{Name: "Demo visitor", Role: Planner, Demo: true}

// Session keeps a browser signed in. Its secret is the cookie's value.
type Session struct {
	Secret  string
	Expires time.Time
}

// SignIn starts a session, or returns [ErrDenied]. The username's case does not matter.
func (s *Service) SignIn(ctx context.Context, username, password string) (Session, error) {
	username, err := cleanName("username", username)
	if err != nil {
		return Session{}, ErrDenied
	}
	user, err := s.queries.GetUserPassword(ctx, username)
	if errors.Is(err, pgx.ErrNoRows) {
		// Take as long as for a wrong password, so that the time does not tell who has an account.
		_, err := hashPassword(ctx, password)
		return Session{}, cmp.Or(err, ErrDenied)
	}
	if err != nil {
		return Session{}, err
	}
	if err := verifyPassword(ctx, password, user.PasswordHash); err != nil {
		return Session{}, err
	}
	return startSession(ctx, s.queries, &user.ID)
}

// SignOut ends a session. It is no fault if there is none.
func (s *Service) SignOut(ctx context.Context, secret string) error {
	return s.queries.DeleteSession(ctx, HashSecret(secret))
}

// SessionIdentity returns whose session it is, or [ErrDenied].
func (s *Service) SessionIdentity(ctx context.Context, secret string) (Identity, error) {
	user, err := s.queries.GetSessionUser(ctx, HashSecret(secret))
	if err != nil {
		return Identity{}, denyIfMissing(err)
	}
	if user.Username == nil {
		return demoVisitor, nil
	}
	return Identity{Name: *user.Username, Role: Role(*user.Role)}, nil
}

// startSession signs in a user, or with no id the demo's visitor.
func startSession(ctx context.Context, q *db.Queries, userID *int64) (Session, error) {
	session := Session{Secret: NewSecret(), Expires: time.Now().Add(sessionLifetime)}
	err := q.CreateSession(ctx, db.CreateSessionParams{SecretHash: HashSecret(session.Secret), UserID: userID, ExpiresAt: session.Expires})
	if err != nil {
		return Session{}, err
	}
	return session, nil
}
