// Package sse sends server-sent events, and ends their streams when the server stops.
package sse

import (
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"time"
)

// writeTimeout drops a client that has stopped reading.
const writeTimeout = 30 * time.Second

type stoppingKey struct{}

// EndWith returns an [http.Server.BaseContext] under which streams end with ctx, while other requests may finish.
func EndWith(ctx context.Context) func(net.Listener) context.Context {
	return func(net.Listener) context.Context {
		return context.WithValue(context.WithoutCancel(ctx), stoppingKey{}, ctx)
	}
}

// Send sends one event. Its data may have several lines.
type Send func(event, data string) error

// dataLines starts a new field at each kind of line break that a client knows.
var dataLines = strings.NewReplacer("\r\n", "\ndata: ", "\r", "\ndata: ", "\n", "\ndata: ")

// Serve answers r with the events of stream, whose context ends when the client leaves or the
// server stops. Neither is an error. The reply begins with the first event, so an
// error before it can still get a reply of its own.
func Serve(w http.ResponseWriter, r *http.Request, stream func(context.Context, Send) error) error {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	if stopping, ok := ctx.Value(stoppingKey{}).(context.Context); ok {
		defer context.AfterFunc(stopping, cancel)()
	}
	reply := http.NewResponseController(w)
	open := func() {
		w.Header().Set("Content-Type", "text/event-stream")
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Accel-Buffering", "no") // nginx would hold events back.
	}
	err := stream(ctx, func(event, data string) error {
		open()
		_ = reply.SetWriteDeadline(time.Now().Add(writeTimeout)) // Not every writer has deadlines.
		if _, err := io.WriteString(w, "event: "+event+"\ndata: "+dataLines.Replace(data)+"\n\n"); err != nil {
			return err
		}
		return reply.Flush()
	})
	if ctx.Err() != nil {
		open() // A browser comes back to a stream that ended, but not to a reply of another type.
		return nil
	}
	return err
}
