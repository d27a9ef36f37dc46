package sse_test

import (
	"context"
	"io"
	"log/slog"
	"net"
	"net/http"
	"testing"

	"evenroute/internal/server"
	"evenroute/internal/server/sse"
)

func TestTextStaysDataAndStreamsEndWithTheServer(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_ = sse.Serve(w, r, func(ctx context.Context, send sse.Send) error {
			err := send("note", "a\r\rid: b\r\n\nc")
			<-ctx.Done()
			return err
		})
	})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	served := make(chan error, 1)
	go func() { served <- server.Serve(ctx, listener, handler, slog.New(slog.DiscardHandler)) }()

	reply, err := http.Get("http://" + listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	stop()
	// A stream that had to be cut off gives an error here.
	body, err := io.ReadAll(reply.Body)
	if want := "event: note\ndata: a\ndata: \ndata: id: b\ndata: \ndata: c\n\n"; err != nil || string(body) != want {
		t.Errorf("got %q, %v; want %q", body, err, want)
	}
	if err := <-served; err != nil {
		t.Error(err)
	}
}
