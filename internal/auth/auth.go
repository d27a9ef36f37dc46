// Package auth decides who is asking: a user by password and then by session, a program by
// token, or a newcomer by a one-time link. It stores only hashes of their secrets.
package auth

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"strings"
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
