package planning

import (
	"errors"
	"fmt"
)

// ErrConflict means that a thing has moved on since the user saw it. Its message is safe to show.
var ErrConflict = errors.New("conflict")

// StaleError refuses an edit of a revision that is not the newest. It matches [ErrConflict].
type StaleError struct {
	Newest Plan
}

func (e StaleError) Error() string {
	return fmt.Sprintf("this plan has been edited since: its newest revision is plan %d (%s)", e.Newest.ID, e.Newest.Edit)
}

// Is makes the error match [ErrConflict].
func (StaleError) Is(target error) bool { return target == ErrConflict }
