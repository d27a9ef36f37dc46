package server

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/labstack/echo/v4"

	"evenroute/internal/problem"
)

func TestOnlyATrustedProxyNamesTheClient(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ trusted, peer, forwarded, want string }{
		{"", "127.0.0.1:1", "203.0.113.9", "https 127.0.0.1"},
		{"", "192.0.2.1:1", "203.0.113.9", "http 192.0.2.1"},
		{"127.0.0.1", "127.0.0.1:1", "203.0.113.9", "https 203.0.113.9"},
		{"127.0.0.1", "127.0.0.1:1", "198.51.100.1, 10.0.0.5", "https 10.0.0.5"},
		{"127.0.0.1, 10.0.0.0/8", "127.0.0.1:1", "198.51.100.1, 203.0.113.9, 10.0.0.5", "https 203.0.113.9"},
		{"10.0.0.0/8", "192.168.0.1:1", "203.0.113.9", "http 192.168.0.1"},
		{"::1", "[::1]:1", "2001:db8::1", "https 2001:db8::1"},
	} {
		proxies, err := ParseProxies(c.trusted)
		if err != nil {
			t.Fatal(err)
		}
		e := NewMonitor(Deps{Logger: slog.New(slog.DiscardHandler), Proxies: proxies})
		e.GET("/", func(c echo.Context) error { return c.String(http.StatusOK, c.Scheme()+" "+c.RealIP()) })
		request, reply := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
		request.RemoteAddr = c.peer
		request.Header.Set("X-Forwarded-For", c.forwarded)
		request.Header.Set("X-Forwarded-Proto", "https")
		if e.ServeHTTP(reply, request); reply.Body.String() != c.want {
			t.Errorf("%+v: got %q", c, reply.Body)
		}
	}
	for _, bad := range []string{"proxy.example.com", "10.0.0.0/33", "127.0.0.1:80"} {
		if _, err := ParseProxies(bad); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%q gave %v", bad, err)
		}
	}
}
