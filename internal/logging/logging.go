// Package logging makes the program's logger, whose lines name the request that caused them.
package logging

import (
	"context"
	"fmt"
	"io"
	"log/slog"
)

// Format is how a line of the log is written. It can be a flag.
type Format string

// The formats.
const (
	Text Format = "text"
	JSON Format = "json"
)

// MarshalText implements [encoding.TextMarshaler].
func (f Format) MarshalText() ([]byte, error) { return []byte(f), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (f *Format) UnmarshalText(text []byte) error {
	if name := Format(text); name != Text && name != JSON {
		return fmt.Errorf("unknown format %q: use text or json", name)
	}
	*f = Format(text)
	return nil
}

// New returns a logger that writes the lines of at least the given level to w.
func New(w io.Writer, format Format, level slog.Level) *slog.Logger {
	if format == JSON {
		return slog.New(requestHandler{slog.NewJSONHandler(w, &slog.HandlerOptions{Level: level, ReplaceAttr: inSeconds})})
	}
	return slog.New(requestHandler{slog.NewTextHandler(w, &slog.HandlerOptions{Level: level})})
}

// inSeconds gives durations the unit of the API and the metrics, in place of nanoseconds.
func inSeconds(_ []string, attr slog.Attr) slog.Attr {
	if attr.Value.Kind() == slog.KindDuration {
		return slog.Float64(attr.Key, attr.Value.Duration().Seconds())
	}
	return attr
}

type requestKey struct{}

// WithRequestID returns a context that adds id to each line that is logged with it.
func WithRequestID(ctx context.Context, id string) context.Context {
	return context.WithValue(ctx, requestKey{}, id)
}

type requestHandler struct{ slog.Handler }

func (h requestHandler) Handle(ctx context.Context, record slog.Record) error {
	if id, ok := ctx.Value(requestKey{}).(string); ok {
		record = record.Clone()
		record.AddAttrs(slog.String("request_id", id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h requestHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return requestHandler{h.Handler.WithAttrs(attrs)}
}

func (h requestHandler) WithGroup(name string) slog.Handler {
	return requestHandler{h.Handler.WithGroup(name)}
}
