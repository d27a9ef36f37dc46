package auth

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/audit"
	"evenroute/internal/store/db"
)

const sessionLifetime = 30 * 24 * time.Hour

// Session keeps a browser signed in. Its secret is the cookie's value.
type Session struct {
	Secret  string
	Expires time.Time
}

// SignIn starts a session. It returns [ErrDenied] for a wrong username or password, and a
// [LimitError] after too many of those. The username's case does not matter.
func (s *Service) SignIn(ctx context.Context, username, password string) (session Session, err error) {
	err = s.withPassword(ctx, username, password, func(q *db.Queries, user db.User) error {
		session, err = admit(ctx, q, user)
		return err
	})
	return session, err
}

// withPassword runs work in a transaction, if password is the user's.
func (s *Service) withPassword(ctx context.Context, username, password string, work func(*db.Queries, db.User) error) error {
	username, err := cleanName("username", username)
	if err != nil {
		return ErrDenied
	}
	user, err := s.queries.GetUserByName(ctx, username)
	if err != nil && !errors.Is(err, pgx.ErrNoRows) {
		return err
	}
	if err := s.countAttempt(ctx, username, user.SignedInFrom); err != nil {
		return err
	}
	if user.PasswordHash == nil {
		// Take as long as for a wrong password, so that the time does not tell who has an account.
		_, err := hashPassword(ctx, password)
		return cmp.Or(err, ErrDenied)
	}
	if err := verifyPassword(ctx, password, *user.PasswordHash); err != nil {
		return err
	}
	return s.changeUsers(ctx, func(q *db.Queries) error {
		// Verifying is slow, and the password may have been reset meanwhile.
		current, err := q.GetUser(ctx, user.ID)
		if err != nil || orZero(current.PasswordHash) != *user.PasswordHash {
			return cmp.Or(denyIfMissing(err), ErrDenied)
		}
		if err := forgetAttempts(ctx, q, username); err != nil {
			return err
		}
		return work(q, current)
	})
}

// SignOut ends a session. It is no fault if there is none.
func (s *Service) SignOut(ctx context.Context, secret string) error {
	return s.queries.DeleteSession(ctx, HashSecret(secret))
}

// SessionIdentity returns whose session it is, with the role that they have now, or [ErrDenied].
func (s *Service) SessionIdentity(ctx context.Context, secret string) (Identity, error) {
	row, err := s.queries.GetSessionUser(ctx, HashSecret(secret))
	if err != nil {
		return Identity{}, denyIfMissing(err)
	}
	if row.UserID == nil {
		// The demo's visitor may plan, so that it can be tried, but manages no one.
		return Identity{Name: "Demo visitor", Role: Planner, Demo: true, SessionID: row.ID}, nil
	}
	return Identity{Name: *row.Username, Role: Role(*row.Role), UserID: *row.UserID, SessionID: row.ID}, nil
}

// admit signs in a user who has shown who they are.
func admit(ctx context.Context, q *db.Queries, user db.User) (Session, error) {
	from := addressFrom(ctx)
	if err := q.NoteSignIn(ctx, db.NoteSignInParams{ID: user.ID, Network: networkOf(from)}); err != nil {
		return Session{}, err
	}
	if err := recordUser(actingAs(ctx, user), q, audit.SignedIn, user, "from "+cmp.Or(from, "an unknown address")); err != nil {
		return Session{}, err
	}
	return startSession(ctx, q, &user.ID)
}

// startSession is for a user, or with no id for the demo's visitor.
func startSession(ctx context.Context, q *db.Queries, userID *int64) (Session, error) {
	session := Session{Secret: NewSecret(), Expires: time.Now().Add(sessionLifetime)}
	err := q.CreateSession(ctx, db.CreateSessionParams{
		SecretHash: HashSecret(session.Secret), UserID: userID, Address: addressFrom(ctx), ExpiresAt: session.Expires,
	})
	if err != nil {
		return Session{}, err
	}
	return session, nil
}
