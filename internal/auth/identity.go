package auth

import (
	"context"
	"slices"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/problem"
	"evenroute/internal/store/db"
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
	// A browser has a SessionID and, but for the demo's, a UserID. A program has a TokenID.
	UserID, SessionID, TokenID int64
}

func (id Identity) actor() audit.Actor {
	switch {
	case id.Demo:
		return audit.Actor{Kind: audit.ByDemoVisitor, Name: id.Name}
	case id.TokenID != 0:
		return audit.Actor{Kind: audit.ByToken, ID: id.TokenID, Name: id.Name}
	}
	return audit.Actor{Kind: audit.ByUser, ID: id.UserID, Name: id.Name}
}

type identityKey struct{}

// WithIdentity returns a context that carries id, and whose changes the audit log puts down to it.
func WithIdentity(ctx context.Context, id Identity) context.Context {
	return context.WithValue(audit.WithActor(ctx, id.actor()), identityKey{}, id)
}

// IdentityFrom returns the identity that ctx carries, if any.
func IdentityFrom(ctx context.Context) (Identity, bool) {
	id, ok := ctx.Value(identityKey{}).(Identity)
	return id, ok
}

// recheckInterval trades a query for each open stream against how long one outlives its access.
const recheckInterval = 2 * time.Second

// WhileValid is for a request that lasts, such as an event stream. Its context ends soon after
// the session or token of ctx's identity does, or when that cannot be checked.
func (s *Service) WhileValid(ctx context.Context) (context.Context, context.CancelFunc) {
	id, _ := IdentityFrom(ctx)
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		for tick := time.Tick(recheckInterval); ; {
			select {
			case <-ctx.Done():
				return
			case <-tick:
				valid, err := s.queries.AccessIsValid(ctx, db.AccessIsValidParams{SessionID: id.SessionID, TokenID: id.TokenID})
				if err != nil || !valid {
					return
				}
			}
		}
	}()
	return ctx, cancel
}
