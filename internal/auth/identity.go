package auth

import (
	"context"
	"slices"

	"evenroute/internal/problem"
)

// Role says what someone may do.
type Role string

// The roles. Each may do all that those before it may.
const (
	Viewer  Role = "viewer"
	Planner Role = "planner"
	Admin   Role = "admin"
)

var roles = []Role{Viewer, Planner, Admin}

// ParseRole reads a role's name.
func ParseRole(name string) (Role, error) {
	if !slices.Contains(roles, Role(name)) {
		return "", problem.Invalidf("unknown role %q: use viewer, planner or admin", name)
	}
	return Role(name), nil
}

// Allows reports whether r includes the needed role. An unknown role, on either side, does not.
func (r Role) Allows(needed Role) bool {
	rank := slices.Index(roles, needed)
	return rank >= 0 && slices.Index(roles, r) >= rank
}

// Identity is who is asking.
type Identity struct {
	// Name is a user's or a token's.
	Name string
	Role Role
	// Demo marks a visitor who came by the demo link, and has no account.
	Demo bool
}

type identityKey struct{}

// WithIdentity returns a context that carries id.
func WithIdentity(ctx context.Context, id Identity) context.Context {
	return context.WithValue(ctx, identityKey{}, id)
}

// IdentityFrom returns the identity that ctx carries, if any.
func IdentityFrom(ctx context.Context) (Identity, bool) {
	id, ok := ctx.Value(identityKey{}).(Identity)
	return id, ok
}
