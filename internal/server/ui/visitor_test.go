package ui_test

import (
	"bytes"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/net/html"

	"evenroute/internal/auth"
	"evenroute/internal/jobs"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/server"
	"evenroute/internal/store"
)

const password = "a long password"

// visitor browses a server with a new database, whose ids count from 1.
type visitor struct {
	t        testing.TB
	origin   string
	client   *http.Client
	auth     *auth.Service
	planning *planning.Service
	worker   *jobs.Worker
}

func newVisitor(t testing.TB, outside ...planning.Outside) *visitor {
	t.Helper()
	pool, logger := pgtest.New(t), slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError}))
	v := &visitor{t: t, auth: auth.New(pool)}
	queue, err := jobs.NewQueue(pool)
	v.check(err)
	v.planning = planning.New(store.New(pool), queue)
	for _, o := range outside {
		v.planning = v.planning.With(o)
	}
	v.worker, err = jobs.NewWorker(pool, v.planning, jobs.Config{Logger: logger})
	v.check(err)
	site := httptest.NewServer(server.New(server.Deps{Planning: v.planning, Auth: v.auth, Logger: logger}))
	t.Cleanup(site.Close)
	v.origin, v.client = site.URL, site.Client()
	v.client.Jar, err = cookiejar.New(nil)
	v.check(err)
	return v
}

// newDispatcher is signed in, and has a planar depot at the origin with a fleet of two.
func newDispatcher(t *testing.T) *visitor {
	t.Helper()
	v := newVisitor(t)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "planar", "x": "0", "y": "0"}).wantAt("/depots/1")
	v.post("/fleets/new", fields{"depot": "1", "name": "Vans", "added": "Ann\r\nBob", "speed": "30"}).wantAt("/fleets")
	return v
}

func (v *visitor) check(err error) {
	v.t.Helper()
	if err != nil {
		v.t.Fatal(err)
	}
}

func (v *visitor) setupLink() string {
	v.t.Helper()
	key, err := v.auth.CreateSetupLink(v.t.Context())
	v.check(err)
	return "/setup?key=" + key
}

// startWorker lets queued plans run.
func (v *visitor) startWorker() {
	var running sync.WaitGroup
	running.Go(func() {
		if err := v.worker.Run(v.t.Context()); err != nil {
			v.t.Error(err)
		}
	})
	v.t.Cleanup(running.Wait)
}

type fields map[string]string

func (v *visitor) get(path string) page {
	v.t.Helper()
	return v.send(http.MethodGet, path, "", nil)
}

func (v *visitor) post(path string, form fields) page {
	v.t.Helper()
	values := url.Values{}
	for name, value := range form {
		values.Set(name, value)
	}
	return v.send(http.MethodPost, path, "application/x-www-form-urlencoded", strings.NewReader(values.Encode()))
}

func (v *visitor) upload(path string, form fields, filename, content string) page {
	v.t.Helper()
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	for name, value := range form {
		v.check(parts.WriteField(name, value))
	}
	file, err := parts.CreateFormFile("file", filename)
	v.check(err)
	_, err = io.WriteString(file, content)
	v.check(err)
	v.check(parts.Close())
	return v.send(http.MethodPost, path, parts.FormDataContentType(), &body)
}

func (v *visitor) send(method, path, contentType string, body io.Reader) page {
	v.t.Helper()
	request, err := http.NewRequestWithContext(v.t.Context(), method, v.origin+path, body)
	v.check(err)
	request.Header.Set("Content-Type", contentType)
	reply, err := v.client.Do(request)
	v.check(err)
	defer reply.Body.Close()
	root, err := html.Parse(reply.Body)
	v.check(err)
	return page{v.t, reply.StatusCode, reply.Request.URL.Path, root}
}

// await reloads a plan's page for as long as it asks for that.
func (v *visitor) await(p page) page {
	v.t.Helper()
	for deadline := time.Now().Add(time.Minute); p.waiting(); p = v.get(p.path) {
		if time.Now().After(deadline) {
			v.t.Fatalf("the plan did not end: %s", text(p.root))
		}
		time.Sleep(10 * time.Millisecond)
	}
	return p
}
