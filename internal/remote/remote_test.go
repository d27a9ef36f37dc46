package remote

import (
	"context"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

const secret = "hunter2"

func reply(status int, body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(header); i += 2 {
			w.Header().Set(header[i], header[i+1])
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

var success = reply(http.StatusOK, `{"n":7}`)

func silence(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// serve answers with each handler in turn, and then with the last. The address has a secret in two places.
func serve(t *testing.T, handlers ...http.HandlerFunc) (*Server, *atomic.Int64) {
	t.Helper()
	var requests atomic.Int64
	listener := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		handlers[min(int(requests.Add(1)), len(handlers))-1](w, r)
	}))
	t.Cleanup(listener.Close)
	return parse(t, listener.URL), &requests
}

func parse(t *testing.T, address string) *Server {
	t.Helper()
	server, err := Parse(strings.Replace(address, "//", "//ann:"+secret+"@", 1) + "/maps/?key=" + secret)
	if err != nil {
		t.Fatal(err)
	}
	server.Patience = Patience{Attempts: 3, Backoff: time.Millisecond}
	return server
}

func get(ctx context.Context, server *Server) (int, error) {
	var into struct{ N int }
	err := server.Get(ctx, "/search", url.Values{"q": {"1 High St & key=x"}}, &into)
	return into.N, err
}

func wantFailure(t *testing.T, server *Server, text string) Error {
	t.Helper()
	_, err := get(t.Context(), server)
	failure, ok := errors.AsType[*Error](err)
	if !ok || !strings.Contains(err.Error(), text) || strings.Contains(err.Error(), secret) || strings.Contains(err.Error(), "High") {
		t.Fatalf("got %v, want %q, and neither the secret nor the query", err, text)
	}
	return *failure
}

func TestParseRefusesWhatIsNoAddress(t *testing.T) {
	t.Parallel()
	for _, address := range []string{"", "localhost:5000", "ftp://localhost", "http://", "http://:80", "/table", "http://a:" + secret + "@[::1"} {
		if _, err := Parse(address); err == nil || strings.Contains(err.Error(), secret) {
			t.Errorf("%q: got %v", address, err)
		}
	}
}

func TestARequestKeepsThePartsOfTheAddress(t *testing.T) {
	t.Parallel()
	server, _ := serve(t, func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		got := strings.Join([]string{r.URL.Path, r.FormValue("key"), r.FormValue("q"), user, password, r.UserAgent()}, "|")
		if want := "/maps/search|hunter2|1 High St & key=x|ann|hunter2|" + userAgent; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		success(w, r)
	})
	if n, err := get(t.Context(), server); n != 7 || err != nil {
		t.Errorf("got %d, %v", n, err)
	}
	if shown := server.String(); strings.Contains(shown, secret) || !strings.HasSuffix(shown, "/maps") {
		t.Errorf("the address is shown as %s", shown)
	}
}

func TestPassingFailuresAreTriedAgain(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		handler http.HandlerFunc
		want    string
	}{
		"busy":                 {reply(429, "slow down", "Retry-After", "0"), "answered 429 Too Many Requests"},
		"down behind a proxy":  {reply(502, ""), "answered 502 Bad Gateway"},
		"cut off":              {reply(200, `{"n":`, "Content-Length", "99"), "cut its reply off"},
		"cut off, with no end": {reply(200, `{"n":1`), "cut its reply off"},
		"empty":                {reply(200, ""), "cut its reply off"},
		"hung up":              {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server, _ := serve(t, c.handler, c.handler, success)
			if n, err := get(t.Context(), server); n != 7 || err != nil {
				t.Errorf("after two failures: got %d, %v", n, err)
			}
			server, requests := serve(t, c.handler)
			if failure := wantFailure(t, server, c.want+" (tried 3 times)"); !failure.Passing || requests.Load() != 3 {
				t.Errorf("got %+v after %d requests", failure, requests.Load())
			}
		})
	}
}

func TestLastingFailuresAreNotTriedAgain(t *testing.T) {
	t.Parallel()
	for want, handler := range map[string]http.HandlerFunc{
		"answered 403 Forbidden":     reply(403, "the key "+secret+" is wrong"),
		"asks to wait 1h0m0s":        reply(429, "", "Retry-After", "3600"),
		"redirects are not followed": reply(302, "", "Location", "/elsewhere"),
		"not the JSON expected":      reply(200, "<html>"),
		"a reply of over 32 MiB":     reply(200, strings.Repeat(" ", maxReply+1)),
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			server, requests := serve(t, handler, success)
			if wantFailure(t, server, want); requests.Load() != 1 {
				t.Errorf("%d requests", requests.Load())
			}
		})
	}
}

func TestARefusalKeepsItsStatusAndBody(t *testing.T) {
	t.Parallel()
	server, _ := serve(t, reply(400, `{"code":"TooBig"}`))
	if failure := wantFailure(t, server, "400"); failure.Status != 400 || string(failure.Body) != `{"code":"TooBig"}` || failure.Passing {
		t.Errorf("got %+v", failure)
	}
}

func TestASlowReplyTimesOut(t *testing.T) {
	t.Parallel()
	stalls := func(w http.ResponseWriter, r *http.Request) {
		reply(200, "{")(w, r)
		_ = http.NewResponseController(w).Flush()
		silence(w, r)
	}
	for _, handler := range []http.HandlerFunc{silence, stalls} {
		server, _ := serve(t, handler)
		server.Timeout = 30 * time.Millisecond
		wantFailure(t, server, "did not answer within 30ms (tried 3 times)")
	}
}

func TestFailuresToConnectAreWorded(t *testing.T) {
	t.Parallel()
	untrusted := httptest.NewUnstartedServer(success)
	untrusted.Config.ErrorLog = log.New(io.Discard, "", 0)
	untrusted.StartTLS()
	defer untrusted.Close()
	wantFailure(t, parse(t, untrusted.URL), "has a certificate that is not trusted")

	plain := httptest.NewServer(success)
	wantFailure(t, parse(t, strings.Replace(plain.URL, "http", "https", 1)), "speaks http, not https")
	plain.Close()
	wantFailure(t, parse(t, plain.URL), "cannot be reached")
}

func TestCancellingEndsARequestAndAPause(t *testing.T) {
	t.Parallel()
	for _, handler := range []http.HandlerFunc{silence, reply(503, "", "Retry-After", "60")} {
		ctx, cancel := context.WithCancel(t.Context())
		server, requests := serve(t, func(w http.ResponseWriter, r *http.Request) {
			time.AfterFunc(20*time.Millisecond, cancel)
			handler(w, r)
		})
		if _, err := get(ctx, server); !errors.Is(err, context.Canceled) || requests.Load() != 1 {
			t.Errorf("got %v after %d requests", err, requests.Load())
		}
	}
}

func TestBeforePrecedesEachAttempt(t *testing.T) {
	t.Parallel()
	server, requests := serve(t, reply(503, ""))
	spent := errors.New("no turns are left")
	server.Before = func(context.Context) error {
		if requests.Load() == 2 {
			return spent
		}
		return nil
	}
	if _, err := get(t.Context(), server); !errors.Is(err, spent) || requests.Load() != 2 {
		t.Errorf("got %v after %d requests", err, requests.Load())
	}
}
