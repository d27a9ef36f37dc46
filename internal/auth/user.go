package auth

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// User is an account, as an administrator sees it.
type User struct {
	ID   int64
	Name string
	Role Role
	// HasPassword is false from an invitation or a reset until its link is followed.
	HasPassword bool
	// LinkExpiresAt is zero unless a [PasswordLink] of theirs still works.
	LinkExpiresAt time.Time
	// SignedInAt is the last time that they did, or zero.
	SignedInAt time.Time
	Sessions   int
}

// Users lists everyone by name.
func (s *Service) Users(ctx context.Context) ([]User, error) { return s.listUsers(ctx, nil) }

// User returns one user, or [ErrNotFound].
func (s *Service) User(ctx context.Context, id int64) (User, error) {
	users, err := s.listUsers(ctx, &id)
	if err != nil {
		return User{}, err
	}
	if len(users) == 0 {
		return User{}, found(pgx.ErrNoRows, "user", id)
	}
	return users[0], nil
}

// UserNamed returns the user of a name in any case, or [ErrNotFound].
func (s *Service) UserNamed(ctx context.Context, username string) (User, error) {
	username, err := cleanName("username", username)
	if err != nil {
		return User{}, err
	}
	row, err := s.queries.GetUserByName(ctx, username)
	if err != nil {
		return User{}, found(err, "user", username)
	}
	return s.User(ctx, row.ID)
}

func (s *Service) listUsers(ctx context.Context, only *int64) ([]User, error) {
	rows, err := s.queries.ListUsers(ctx, only)
	if err != nil {
		return nil, err
	}
	users := make([]User, len(rows))
	for i, row := range rows {
		users[i] = User{
			ID: row.ID, Name: row.Username, Role: Role(row.Role), HasPassword: row.HasPassword,
			LinkExpiresAt: orZero(row.LinkExpiresAt), SignedInAt: orZero(row.SignedInAt), Sessions: int(row.Sessions),
		}
	}
	return users, nil
}

// CreateUser adds a user who can sign in at once. [Service.InviteUser] lets them choose the password.
func (s *Service) CreateUser(ctx context.Context, username string, role Role, password string) error {
	hash, err := hashNewPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.changeUsers(ctx, func(q *db.Queries) error {
		user, err := insertUser(ctx, q, username, role, &hash)
		if err != nil {
			return err
		}
		return recordUser(ctx, q, audit.Created, user, "as "+user.Role)
	})
}

// SetRole changes what a user may do, from their next request on. The last administrator must stay one.
func (s *Service) SetRole(ctx context.Context, id int64, role Role) error {
	if _, err := ParseRole(string(role)); err != nil {
		return err
	}
	return s.changeUser(ctx, id, func(q *db.Queries, user db.User) error {
		if Role(user.Role) == role {
			return nil
		}
		if err := keepAnAdministrator(ctx, q, user); err != nil {
			return err
		}
		if err := q.SetUserRole(ctx, db.SetUserRoleParams{ID: id, Role: string(role)}); err != nil {
			return err
		}
		return recordUser(ctx, q, audit.Edited, user, fmt.Sprintf("role from %s to %s", user.Role, role))
	})
}

// SignOutUser ends all of a user's sessions, and revokes their [PasswordLink] if they have one.
func (s *Service) SignOutUser(ctx context.Context, id int64) error {
	return s.changeUser(ctx, id, func(q *db.Queries, user db.User) error {
		if err := shutOut(ctx, q, id); err != nil {
			return err
		}
		if user.PasswordHash == nil {
			return recordUser(ctx, q, audit.Revoked, user, "the link to choose a password")
		}
		return recordUser(ctx, q, audit.SignedOut, user, "everywhere")
	})
}

// RemoveUser deletes a user with their sessions, unless they are the last administrator.
func (s *Service) RemoveUser(ctx context.Context, id int64) error {
	return s.changeUser(ctx, id, func(q *db.Queries, user db.User) error {
		if err := keepAnAdministrator(ctx, q, user); err != nil {
			return err
		}
		if err := q.DeleteUser(ctx, id); err != nil {
			return err
		}
		return recordUser(ctx, q, audit.Removed, user, "")
	})
}

// changeUser is [Service.changeUsers] for one who must exist.
func (s *Service) changeUser(ctx context.Context, id int64, work func(*db.Queries, db.User) error) error {
	return s.changeUsers(ctx, func(q *db.Queries) error {
		user, err := q.GetUser(ctx, id)
		if err != nil {
			return found(err, "user", id)
		}
		return work(q, user)
	})
}

func insertUser(ctx context.Context, q *db.Queries, username string, role Role, passwordHash *string) (db.User, error) {
	username, err := cleanName("username", username)
	if err != nil {
		return db.User{}, err
	}
	if _, err := ParseRole(string(role)); err != nil {
		return db.User{}, err
	}
	user, err := q.CreateUser(ctx, db.CreateUserParams{Username: username, PasswordHash: passwordHash, Role: string(role)})
	if store.Violates(err, "users_username_key") {
		return db.User{}, problem.Invalidf("there is a user named %q already", username)
	}
	return user, err
}

// keepAnAdministrator refuses if no one could manage users once leaving has lost their role.
func keepAnAdministrator(ctx context.Context, q *db.Queries, leaving db.User) error {
	if Role(leaving.Role) != Admin {
		return nil
	}
	if another, err := q.AnotherAdministratorExists(ctx, leaving.ID); another || err != nil {
		return err
	}
	return problem.Invalidf("user %q is the last administrator: first give that role to someone else who has a password", leaving.Username)
}

// shutOut ends every way in that a user has, but for the password.
func shutOut(ctx context.Context, q *db.Queries, id int64) error {
	if err := q.DeleteUserLink(ctx, id); err != nil {
		return err
	}
	return q.DeleteUserSessions(ctx, db.DeleteUserSessionsParams{UserID: id})
}

// actingAs puts changes down to a user who is not signed in yet.
func actingAs(ctx context.Context, user db.User) context.Context {
	return audit.WithActor(ctx, Identity{Name: user.Username, UserID: user.ID}.actor())
}

func recordUser(ctx context.Context, q *db.Queries, action audit.Action, user db.User, summary string) error {
	return audit.Record(ctx, q, action, audit.Thing{Kind: audit.User, ID: user.ID, Name: user.Username}, summary)
}
