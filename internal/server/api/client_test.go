package api_test

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/server/api"
	"evenroute/internal/store"
)

const prefix = "/api/v1"

type object = map[string]any

// client calls the API of a new database as a planner. Its ids count from 1.
// Every exchange is held to the OpenAPI document.
type client struct {
	t     *testing.T
	echo  *echo.Echo
	pool  *pgxpool.Pool
	auth  *auth.Service
	token string
}

func newClient(t *testing.T, outside ...planning.Outside) *client {
	t.Helper()
	pool, logger := pgtest.New(t), slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
	c := &client{t: t, echo: echo.New(), pool: pool, auth: auth.New(pool)}
	queue, err := jobs.NewQueue(pool)
	c.check(err)
	service := planning.New(store.New(pool), queue)
	for _, o := range outside {
		service = service.With(o)
	}
	worker, err := jobs.NewWorker(pool, service, jobs.Config{Logger: logger})
	c.check(err)
	var running sync.WaitGroup
	running.Go(func() {
		if err := worker.Run(t.Context()); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(running.Wait)
	c.echo.Use(holdToDocument(t))
	api.Register(c.echo.Group(prefix), api.Deps{Planning: service, Auth: c.auth, Logger: logger})
	c.become(auth.Planner)
	return c
}

func (c *client) check(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) become(role auth.Role) {
	c.t.Helper()
	var err error
	c.token, err = c.auth.CreateToken(c.t.Context(), string(role), role)
	c.check(err)
}

// request takes a line such as "GET /depots".
func (c *client) request(line, body string) *http.Request {
	method, path, _ := strings.Cut(line, " ")
	r := httptest.NewRequestWithContext(c.t.Context(), method, prefix+path, strings.NewReader(body))
	if c.token != "" {
		r.Header.Set("Authorization", "Bearer "+c.token)
	}
	return r
}

func (c *client) send(r *http.Request, status int) (reply object) {
	c.t.Helper()
	w := httptest.NewRecorder()
	c.echo.ServeHTTP(w, r)
	if w.Code != status {
		c.t.Fatalf("%s %s: got %d %s, want %d", r.Method, r.URL, w.Code, w.Body, status)
	}
	if kind := w.Header().Get("Content-Type"); status >= 400 && kind != "application/problem+json" {
		c.t.Errorf("%s %s: an error came as %s", r.Method, r.URL, kind)
	}
	if status != http.StatusNoContent {
		c.check(json.Unmarshal(w.Body.Bytes(), &reply))
	}
	return reply
}

// call checks a reply's status, and that it has the fields of the JSON object want.
func (c *client) call(line, body string, status int, want string) object {
	c.t.Helper()
	reply := c.send(c.request(line, body), status)
	var fields object
	c.check(json.Unmarshal([]byte(want), &fields))
	for name, value := range fields {
		if got, ok := reply[name]; !ok || !reflect.DeepEqual(got, value) {
			c.t.Errorf("%s: %q is %v, want %v, in %v", line, name, got, value, reply)
		}
	}
	return reply
}

// await returns a plan once it has ended.
func (c *client) await(line string) object {
	c.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for now := range time.Tick(10 * time.Millisecond) {
		if plan := c.call(line, "", 200, `{}`); plan["finished_at"] != nil || now.After(deadline) {
			return plan
		}
	}
	return nil
}
