package audit

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"evenroute/internal/problem"
)

// Filter narrows the log. Each zero field matches all.
type Filter struct {
	// Actor is an actor's name, in any case, or an [ActorKind].
	Actor  string
	Action Action
	Kind   Kind
	// ThingID needs a Kind.
	ThingID int64
	// Text is looked for in the thing's name and the summary, in any case.
	Text string
	// From and To are the first and the last date, each as its midnight in UTC.
	From, To time.Time
}

// Check refuses a filter that could match nothing, so that a slip does not pass for an empty log.
func (f Filter) Check() error {
	switch {
	case f.Actor != oneLine(f.Actor) || f.Text != oneLine(f.Text):
		return problem.Invalidf("the actor and the text to look for must each be one line of at most %d characters", maxTextLength)
	case f.ThingID != 0 && f.Kind == "":
		return problem.Invalidf("an id needs the kind of thing too")
	case !f.To.IsZero() && f.To.Before(f.From):
		return problem.Invalidf("the last date comes before the first")
	}
	return cmp.Or(checkWord("action", f.Action, Actions), checkWord("kind of thing", f.Kind, Kinds))
}

func checkWord[Word ~string](what string, word Word, known []Word) error {
	if word == "" || slices.Contains(known, word) {
		return nil
	}
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
	}
	return problem.Invalidf("unknown %s %.40q: use one of %s", what, word, strings.Join(names, ", "))
}
