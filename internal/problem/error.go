package problem

import (
	"errors"
	"fmt"
)

// ErrInvalid marks a fault in what the user gave. The message of an error that
// matches it is safe to show, and says what to mend.
var ErrInvalid = errors.New("invalid input")

// Invalidf formats an error, as [fmt.Errorf] does, that matches [ErrInvalid].
func Invalidf(format string, args ...any) error {
	return invalidError{fmt.Errorf(format, args...)}
}

type invalidError struct{ error }

func (e invalidError) Is(target error) bool { return target == ErrInvalid }
func (e invalidError) Unwrap() error        { return e.error }
