package audit

import (
	"context"
	"os/user"
	"strings"
)

// ActorKind is the way by which a change came.
type ActorKind string

// The kinds of actor.
const (
	ByUser        ActorKind = "user"
	ByToken       ActorKind = "token"
	ByCommandLine ActorKind = "command_line"
	BySchedule    ActorKind = "schedule"
	ByDemoVisitor ActorKind = "demo_visitor"
	ByLink        ActorKind = "link" // a salesman's secret link
	BySystem      ActorKind = "system"
)

// Actor is who makes a change.
type Actor struct {
	Kind ActorKind
	// ID is that of the user, the token, the schedule or the link's salesman, and else 0.
	ID   int64
	Name string
}

// String words an actor for people. The kind comes first, so that no choice of name passes for another kind.
func (a Actor) String() string {
	switch a.Kind {
	case ByUser:
		return "User " + a.Name
	case ByToken:
		return "Token " + a.Name
	case ByCommandLine:
		return strings.TrimSuffix("Command line, as "+a.Name, ", as ")
	case BySchedule:
		return "Schedule " + a.Name
	case ByLink:
		return "Link of " + a.Name
	}
	return a.Name
}

type actorKey struct{}

// WithActor returns a context whose changes are recorded as the actor's.
func WithActor(ctx context.Context, actor Actor) context.Context {
	return context.WithValue(ctx, actorKey{}, actor)
}

// WithCommandLine returns a context whose changes are recorded as those of the account that runs this process.
func WithCommandLine(ctx context.Context) context.Context {
	actor := Actor{Kind: ByCommandLine}
	// A container's uid may have no account.
	if account, err := user.Current(); err == nil {
		actor.Name = account.Username
	}
	return WithActor(ctx, actor)
}

// ActorFrom returns the context's actor. Without one, it is Evenroute's own doing.
func ActorFrom(ctx context.Context) Actor {
	if actor, ok := ctx.Value(actorKey{}).(Actor); ok {
		return actor
	}
	return Actor{Kind: BySystem, Name: "Evenroute"}
}
