//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"evenroute/internal/pgtest"
)

// probe gets an address with a token, or without if that is empty. A refused connection gives status 0.
func probe(t *testing.T, method, address, token string) (status int, body string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, address, nil)
	if err != nil {
		t.Fatal(err)
	}
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer reply.Body.Close()
	text, _ := io.ReadAll(reply.Body)
	return reply.StatusCode, string(text)
}

// awaitProbe waits for a reply that has the status and holds each text, and returns it.
func awaitProbe(t *testing.T, address, token string, want int, texts ...string) string {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		status, body := probe(t, http.MethodGet, address, token)
		found := status == want
		for _, text := range texts {
			found = found && strings.Contains(body, text)
		}
		if found {
			return body
		}
		if time.Now().After(deadline) {
			t.Fatalf("%s gave %d, want %d with %q:\n%s", address, status, want, texts, body)
		}
	}
}

func freeAddress(t *testing.T) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}

func testProbesAndMetrics(t *testing.T, p program) {
	database := pgtest.URL(t)
	p = p.with("DATABASE_URL=" + database)
	s := p.serve(t, "--workers=0")
	s.token = p.token(t)
	viewer := p.output(t, "token", "create", "--name=prometheus", "--role=viewer")

	path := s.planGrid()
	probe(t, "MADE-UP", s.origin+"/made-up", "")
	probe(t, http.MethodGet, s.origin+"/api/v1/made-up", viewer)
	scraped := awaitProbe(t, s.origin+"/metrics", viewer, http.StatusOK,
		`evenroute_plans_queued{priority="person"} 1`, `evenroute_plans_queued{priority="schedule"} 0`, "evenroute_db_connections_open",
		`evenroute_http_requests_total{method="POST",route="/api/v1/plans",status="202"} 1`, `method="other"`)
	if strings.Contains(strings.ToLower(scraped), "made-up") || strings.Contains(scraped, `oldest_wait_seconds{priority="person"} 0`+"\n") {
		t.Errorf("the metrics hold a client's text, or no wait:\n%s", scraped)
	}

	address := freeAddress(t)
	p.start(t, "worker", "--monitor-listen="+address)
	worker := "http://" + address
	s.await(path, "done")
	awaitProbe(t, worker+"/metrics", viewer, http.StatusOK, `evenroute_plan_run_seconds_count{outcome="done"} 1`)
	awaitProbe(t, s.origin+"/metrics", viewer, http.StatusOK, `evenroute_plans_ended_recently{status="done"} 1`, `evenroute_plans_queued{priority="person"} 0`)
	awaitProbe(t, worker+"/sign-in", "", http.StatusNotFound)
	for _, origin := range []string{s.origin, worker} {
		awaitProbe(t, origin+"/metrics", "", http.StatusUnauthorized)
		awaitProbe(t, origin+"/metrics", "wrong", http.StatusUnauthorized)
		awaitProbe(t, origin+"/readyz", "", http.StatusOK)
	}

	conn, err := pgx.Connect(t.Context(), database)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close(t.Context())
	if _, err := conn.Exec(t.Context(), "INSERT INTO goose_db_version (version_id, is_applied) VALUES (99999, true)"); err != nil {
		t.Fatal(err)
	}
	for _, origin := range []string{s.origin, worker} {
		awaitProbe(t, origin+"/readyz", "", http.StatusServiceUnavailable)
		awaitProbe(t, origin+"/healthz", "", http.StatusOK)
	}
}

func testLogs(t *testing.T, p program) {
	const password, hookSecret, databasePassword = "a-long-password", "the-webhook-s-long-secret", "the-database-s-password"
	p = p.with("DATABASE_URL="+pgtest.URL(t)+"&password="+databasePassword, "EVENROUTE_LOG_FORMAT=json", "EVENROUTE_LOG_LEVEL=debug")
	s := p.serve(t)
	s.token = p.token(t)
	post := func(path string, form url.Values) string {
		return s.send(http.MethodPost, path, "application/x-www-form-urlencoded", form.Encode(), http.StatusOK)
	}
	post(s.link("setup"), url.Values{"username": {"ana"}, "password": {password}, "repeated": {password}})
	path := s.planGrid()
	s.await(path, "done")
	s.get(path)
	s.api(http.MethodPost, path+"/publish", "", http.StatusOK)
	links := s.send(http.MethodPost, "/api/v1"+path+"/links", "application/json", "", http.StatusOK)
	routeKey := regexp.MustCompile(`key=(\w+)`).FindStringSubmatch(links)[1]
	s.get("/route?key=" + routeKey)
	post("/webhook", url.Values{"url": {s.origin + "/hook"}, "secret": {hookSecret}})

	_, setupKey, _ := strings.Cut(s.link("setup"), "=")
	secrets := []string{password, hookSecret, databasePassword, s.token, setupKey, routeKey}
	origin, _ := url.Parse(s.origin)
	for _, cookie := range s.browser.Jar.Cookies(origin) {
		secrets = append(secrets, cookie.Value)
	}
	log := s.stop()
	for _, secret := range secrets {
		if strings.Contains(log, secret) {
			t.Errorf("the log holds %q:\n%s", secret, log)
		}
	}

	story, requests := map[string]bool{}, map[string]bool{}
	for line := range strings.Lines(log) {
		var entry struct {
			Msg, Method, Route, Who string
			Plan                    int64
			RequestID               string `json:"request_id"`
		}
		if err := json.Unmarshal([]byte(line), &entry); err != nil {
			t.Fatalf("%v: %s", err, line)
		}
		if entry.Msg == "request" && (entry.RequestID == "" || requests[entry.RequestID]) {
			t.Errorf("a request has no id of its own: %s", line)
		}
		requests[entry.RequestID] = true
		if fmt.Sprint("/plans/", entry.Plan) == path {
			story[strings.TrimSpace(fmt.Sprintln(entry.Msg, entry.Method, entry.Route, entry.Who))] = true
		}
	}
	for _, want := range []string{"request POST /api/v1/plans test", "plan started", "plan done", "request GET /plans/:id ana"} {
		if !story[want] {
			t.Errorf("the plan's lines lack %q: %v", want, story)
		}
	}
}
