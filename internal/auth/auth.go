// Package auth decides who is asking: a user by password and then by session, a program by
// token, or a newcomer by a one-time link. It stores only hashes of their secrets.
//
// The methods that manage users and tokens leave it to their caller to admit only administrators.
package auth

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

// ErrDenied means a wrong username or password, or a secret that is unknown, expired or
// used. It does not say which.
var ErrDenied = errors.New("access denied")

// ErrNotFound marks a user or a token that does not exist.
var ErrNotFound = errors.New("not found")

const maxNameLength = 100

// Service is safe for concurrent use.
type Service struct {
	pool    *pgxpool.Pool
	queries *db.Queries
}

// New returns a service on a migrated database.
func New(pool *pgxpool.Pool) *Service {
	return &Service{pool: pool, queries: db.New(pool)}
}

// NewSecret holds at least 128 random bits, which is why a quick hash is enough to store it.
func NewSecret() string { return rand.Text() }

// HashSecret is the form in which a secret from [NewSecret] is stored and looked up.
func HashSecret(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// ClearExpired deletes the sessions, links, tokens and failed sign-ins that no longer count.
func (s *Service) ClearExpired(ctx context.Context) error {
	return s.queries.DeleteExpiredAccess(ctx, time.Now().Add(-expiredTokenStay))
}

func (s *Service) inTx(ctx context.Context, work func(*db.Queries) error) error {
	return pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error { return work(s.queries.WithTx(tx)) })
}

// changeUsers runs work while nothing else can change a user, so that what it has read stays true.
func (s *Service) changeUsers(ctx context.Context, work func(*db.Queries) error) error {
	return s.inTx(ctx, func(q *db.Queries) error {
		if err := q.LockUsers(ctx); err != nil {
			return err
		}
		return work(q)
	})
}

// found words the error of a query for one user or token.
func found(err error, what string, key any) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return fmt.Errorf("%s %#v: %w", what, key, ErrNotFound)
	}
	return err
}

// orZero reads a column that may be null.
func orZero[T any](value *T) T {
	if value == nil {
		return *new(T)
	}
	return *value
}

func denyIfMissing(err error) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return ErrDenied
	}
	return err
}

// cleanName trims and checks the name of a user or a token; what says which.
func cleanName(what, name string) (string, error) {
	name = strings.TrimSpace(name)
	switch {
	case name == "":
		return "", problem.Invalidf("the %s is empty", what)
	case utf8.RuneCountInString(name) > maxNameLength:
		return "", problem.Invalidf("the %s is longer than %d characters", what, maxNameLength)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return "", problem.Invalidf("the %s holds a character that cannot be shown", what)
	}
	return name, nil
}
