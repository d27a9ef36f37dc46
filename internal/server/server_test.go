package server

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"

	"evenroute/internal/logging"
)

func TestGuards(t *testing.T) {
	t.Parallel()
	const limit, secret = 8, "s3cret"
	for _, c := range []struct {
		name, method, target, body string
		header                     [2]string
		undeclared                 bool
		status                     int
		reply, log                 string
	}{
		{name: "a read", method: "GET", target: "/plans/7/" + secret + "?key=" + secret, status: 200, log: "level=DEBUG msg=request method=GET route=/plans/:id/:key plan=7 status=200"},
		{name: "an unknown path", method: "GET", target: "/" + secret, status: 404, log: "level=INFO"},
		{name: "a panic", method: "GET", target: "/panic", status: 500, reply: "Its log says what", log: "panic: private"},
		{name: "a post from our page", method: "POST", target: "/echo", body: "12345678", header: [2]string{"Sec-Fetch-Site", "same-origin"}, status: 200, reply: "12345678"},
		{name: "a post from a program", method: "POST", target: "/echo", header: [2]string{"Authorization", "Bearer " + secret}, status: 200, log: "level=INFO"},
		{name: "a post from another site", method: "POST", target: "/echo", header: [2]string{"Sec-Fetch-Site", "cross-site"}, status: 403, reply: "another site"},
		{name: "the same, to the API", method: "POST", target: "/api/v1/echo", header: [2]string{"Origin", "http://other.test"}, status: 403, reply: `"status":403`},
		{name: "a long body", method: "POST", target: "/echo", body: "123456789", status: 413, reply: "too large"},
		{name: "a long body of no declared length", method: "POST", target: "/echo", body: "123456789", undeclared: true, status: 413},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			var log bytes.Buffer
			e := guarded(Deps{Logger: logging.New(&log, logging.Text, slog.LevelDebug), Metrics: prometheus.NewRegistry()}, limit)
			e.GET("/plans/:id/:key", func(c echo.Context) error { return c.NoContent(http.StatusOK) })
			e.GET("/panic", func(echo.Context) error { panic("private") })
			e.POST("/echo", func(c echo.Context) error {
				body, err := io.ReadAll(c.Request().Body)
				if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
					return echo.ErrStatusRequestEntityTooLarge
				}
				return c.String(http.StatusOK, string(body))
			})

			request := httptest.NewRequest(c.method, c.target, strings.NewReader(c.body))
			if c.header[0] != "" {
				request.Header.Set(c.header[0], c.header[1])
			}
			if c.undeclared {
				request.ContentLength = -1
			}
			reply := httptest.NewRecorder()
			e.ServeHTTP(reply, request)

			if body := reply.Body.String(); reply.Code != c.status || !strings.Contains(body, c.reply) || strings.Contains(body, "private") {
				t.Errorf("got %d %q, want %d %q", reply.Code, body, c.status, c.reply)
			}
			if got := log.String(); !strings.Contains(got, c.log) || strings.Contains(got, secret) {
				t.Errorf("logged %q, want %q and no secret", got, c.log)
			}
			if id := reply.Header().Get("X-Request-Id"); id == "" || !strings.Contains(log.String(), "request_id="+id) ||
				c.status == 500 && !strings.Contains(reply.Body.String(), id) {
				t.Errorf("the request id %q is not in the log %q, or in the reply", id, &log)
			}
			policy := reply.Header().Get("Content-Security-Policy")
			if !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe") || reply.Header().Get("Referrer-Policy") != "strict-origin" {
				t.Errorf("headers: %v", reply.Header())
			}
		})
	}
}

func TestServeFinishesRequestsInFlight(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	address := listener.Addr().String()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// Answer only once the shutdown has closed the port.
		stop()
		for range time.Tick(time.Millisecond) {
			conn, err := net.Dial("tcp", address)
			if err != nil {
				break
			}
			conn.Close()
		}
		if r.Context().Err() == nil {
			w.WriteHeader(http.StatusAccepted)
		}
	})
	served := make(chan error, 1)
	go func() { served <- Serve(ctx, listener, handler, slog.New(slog.DiscardHandler)) }()

	reply, err := http.Get("http://" + address)
	if err != nil {
		t.Fatal(err)
	}
	reply.Body.Close()
	if err := <-served; err != nil || reply.StatusCode != http.StatusAccepted {
		t.Errorf("got status %d, and Serve returned %v", reply.StatusCode, err)
	}
}
