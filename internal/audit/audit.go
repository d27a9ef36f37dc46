// Package audit records who changed what. A use case calls [Record] in the
// transaction of its change, and whoever calls the use case names the [Actor] in the context.
package audit

import (
	"context"
	"fmt"
	"strings"
	"time"
	"unicode"

	"evenroute/internal/store/db"
)

// maxTextLength is the most characters that an entry keeps of a name or a summary.
const maxTextLength = 500

// Entry is one change.
type Entry struct {
	ID      int64
	Time    time.Time
	Actor   Actor
	Action  Action
	Thing   Thing
	Summary string
}

// Thing is what was changed.
type Thing struct {
	Kind Kind
	// ID is 0 for a thing of which there is only one, such as the webhook.
	ID int64
	// Name is as it was at the time.
	Name string
}

// String words a thing for people: "fleet 3: Vans, Yard".
func (t Thing) String() string {
	words := t.Kind.Words()
	if t.ID != 0 {
		words += fmt.Sprint(" ", t.ID)
	}
	if t.Name != "" {
		words += ": " + t.Name
	}
	return words
}

// Record notes that the context's actor did something. q must belong to the transaction of the
// change, so that both are kept or neither. The summary is a few words, or none, and never holds a secret.
func Record(ctx context.Context, q *db.Queries, action Action, thing Thing, summary string) error {
	actor := ActorFrom(ctx)
	err := q.CreateAuditEntry(ctx, db.CreateAuditEntryParams{
		ActorKind: string(actor.Kind), ActorID: actor.ID, ActorName: oneLine(actor.Name),
		Action:    string(action),
		ThingKind: string(thing.Kind), ThingID: thing.ID, ThingName: oneLine(thing.Name),
		Summary: oneLine(summary),
	})
	if err != nil {
		return fmt.Errorf("write the audit log: %w", err)
	}
	return nil
}

// oneLine makes any text, such as a file's name, fit to store and to print on a terminal.
func oneLine(text string) string {
	letters := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, text))
	if len(letters) > maxTextLength {
		return string(letters[:maxTextLength-1]) + "…"
	}
	return string(letters)
}
