package api

import (
	"fmt"

	"evenroute/internal/problem"
)

// windowJSON is a span between two times of day, such as "09:30". A side that is null is open.
type windowJSON struct {
	From *string `json:"from"`
	To   *string `json:"to"`
}

// UnmarshalJSON replaces both sides, so that a PATCH cannot mix two windows.
func (w *windowJSON) UnmarshalJSON(data []byte) error {
	type plain windowJSON
	*w = windowJSON{}
	return decodeStrictly(data, (*plain)(w))
}

func toWindowJSON(w problem.Window) windowJSON {
	from, to := w.Ends()
	return windowJSON{&from, nullable(to)}
}

func (w windowJSON) window(what string) (problem.Window, error) {
	window, err := problem.ParseSpan(orZero(w.From), orZero(w.To))
	if err != nil {
		err = fmt.Errorf("%s: %w", what, err)
	}
	return window, err
}

func orZero[T any](p *T) (v T) {
	if p != nil {
		v = *p
	}
	return v
}
