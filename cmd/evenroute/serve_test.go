//go:build unix

package main

import (
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"evenroute/internal/pgtest"
)

// TestProgram uses the real binary as an operator would.
func TestProgram(t *testing.T) {
	t.Parallel()
	p := buildProgram(t)
	for name, test := range map[string]func(*testing.T, program){
		"a plan outlasts a restart": testPlanOutlastsRestart,
		"a separate worker":         testSeparateWorker,
		"the demo":                  testDemo,
		"bad settings":              testBadSettings,
		"probes and metrics":        testProbesAndMetrics,
		"logs":                      testLogs,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, p)
		})
	}
}

func (p program) token(t *testing.T) string {
	t.Helper()
	return p.output(t, "token", "create", "--name=test", "--role=planner")
}

// planGrid uploads 24 stops, asks for a plan for 3 salesmen, and returns the plan's path.
func (s *site) planGrid() string {
	s.t.Helper()
	stops := "id,name,lat,lon\n"
	for i := range 24 {
		stops += fmt.Sprintf("s%d,Shop %d,39.4%d,-0.3%d\n", i, i, i%6, i/6)
	}
	depot := s.api(http.MethodPost, "/depots", `{"name": "Yard", "lat": 39.425, "lon": -0.315}`, http.StatusCreated).ID
	s.send(http.MethodPost, fmt.Sprintf("/api/v1/depots/%d/stops/import", depot), "text/csv", stops, http.StatusOK)
	fleet := s.api(http.MethodPost, "/fleets", fmt.Sprintf(`{"depot_id": %d, "name": "Vans", "size": 3}`, depot), http.StatusCreated).ID
	plan := s.api(http.MethodPost, "/plans", fmt.Sprintf(`{"fleet_id": %d, "time_limit_seconds": 0.2}`, fleet), http.StatusAccepted).ID
	return fmt.Sprintf("/plans/%d", plan)
}

func testPlanOutlastsRestart(t *testing.T, p program) {
	dir := t.TempDir()
	p = p.with("EVENROUTE_DATA_DIR="+dir, "EVENROUTE_LOG_LEVEL=debug")
	first := p.serve(t)
	first.get("/healthz")
	first.send(http.MethodGet, "/api/v1/depots", "", "", http.StatusUnauthorized)
	first.token = p.token(t) // beside the server

	const formType = "application/x-www-form-urlencoded"
	_, key, _ := strings.Cut(first.link("setup"), "=")
	account := url.Values{"username": {"ana"}, "password": {"a-long-password"}, "repeated": {"a-long-password"}}
	first.get(first.link("setup"))
	first.send(http.MethodPost, first.link("setup"), formType, account.Encode(), http.StatusOK)

	path := first.planGrid()
	plan := first.await(path, "done")
	visited := map[string]bool{}
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			visited[stop] = true
		}
	}
	if len(plan.Routes) != 3 || len(visited) != 24 || plan.Max <= 0 {
		t.Errorf("the plan is %+v", plan)
	}

	log := first.stop()
	for _, secret := range []string{key, first.token, account.Get("password")} {
		if strings.Contains(log, secret) {
			t.Errorf("the log holds %q:\n%s", secret, log)
		}
	}
	token := p.token(t) // with no server
	if _, err := os.Stat(filepath.Join(dir, "postgres", "postmaster.pid")); !os.IsNotExist(err) {
		t.Errorf("Postgres was left running: %v", err)
	}

	// The flag outranks both variables.
	second := p.with("EVENROUTE_DATA_DIR="+t.TempDir(), "DATABASE_URL="+pgtest.URL(t)).serve(t, "--data-dir", dir)
	second.token, second.browser = token, first.browser
	if again := second.await(path, "done"); !reflect.DeepEqual(again, plan) {
		t.Errorf("after the restart, the plan is %+v, not %+v", again, plan)
	}
	if page := second.get(path); !strings.Contains(page, "Shop 23") {
		t.Errorf("the plan's page lacks its stops:\n%s", page)
	}
	if second.link("setup") != "" {
		t.Error("a set-up link is printed although there is an administrator")
	}
}

func testSeparateWorker(t *testing.T, p program) {
	p = p.with("DATABASE_URL=" + pgtest.URL(t))
	s := p.with("EVENROUTE_WORKERS=0").serve(t)
	s.token = p.token(t)
	path := s.planGrid()
	s.await(path, "queued")
	_, stopWorker := p.start(t, "worker")
	s.await(path, "done")
	if log := stopWorker(); !strings.Contains(log, "plan done") {
		t.Errorf("the worker did not run the plan:\n%s", log)
	}
}

func testDemo(t *testing.T, p program) {
	p = p.with("DATABASE_URL=" + pgtest.URL(t))
	p.serve(t, "--demo", "--workers=0").stop()
	s := p.serve(t, "--demo")
	s.token = p.token(t)
	plans := s.api(http.MethodGet, "/plans", "", http.StatusOK).Items
	plans = slices.DeleteFunc(plans, func(plan apiReply) bool { return plan.Published }) // The history may have begun.
	if len(plans) != 1 {
		t.Fatalf("two starts made %d plans", len(plans))
	}
	path := fmt.Sprintf("/plans/%d", plans[0].ID)
	if plan := s.await(path, "done"); len(plan.Routes) != 6 {
		t.Errorf("the demo has %d routes", len(plan.Routes))
	}
	if opened := s.get(s.link("demo")); !strings.Contains(opened, "Demo visitor") || !strings.Contains(opened, path+"/export") {
		t.Errorf("the link does not open the plan, signed in:\n%s", opened)
	}
	if page := s.get(s.link("setup")); !strings.Contains(page, `name="password"`) {
		t.Errorf("the visitor cannot create the administrator:\n%s", page)
	}

	for deadline := time.Now().Add(time.Minute); !s.api(http.MethodGet, "/plans", "", http.StatusOK).Items[0].Published; {
		if time.Now().After(deadline) {
			t.Fatal("the demo has gained no history")
		}
		time.Sleep(20 * time.Millisecond)
	}

	own := s.planGrid()
	p.output(t, "demo", "remove")
	s.send(http.MethodGet, "/api/v1"+path, "", "", http.StatusNotFound)
	s.await(own, "done")
	if strings.Contains(s.get(own), "Shop 23") {
		t.Error("the demo's visitor is still signed in")
	}
}

func testBadSettings(t *testing.T, p program) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	dir := filepath.Join(t.TempDir(), "data")
	p = p.with("EVENROUTE_DATA_DIR="+dir, "EVENROUTE_LISTEN=127.0.0.1:0")

	for _, c := range []struct {
		variable, args string
		status         int
		message        string
	}{
		{"EVENROUTE_WORKERS=many", "serve", exitInvalid, `EVENROUTE_WORKERS: "many"`},
		{"EVENROUTE_WORKERS=many", "serve --workers=-1", exitInvalid, "cannot be negative"},
		{"EVENROUTE_WORKERS=0", "worker", exitInvalid, "at least 1"},
		{"EVENROUTE_LOG_LEVEL=loud", "worker", exitInvalid, "--log-level"},
		{"EVENROUTE_LOG_FORMAT=xml", "worker", exitInvalid, "--log-format"},
		{"EVENROUTE_THREADS=-2", "worker", exitInvalid, "--threads must be between"},
		{"EVENROUTE_MONITOR_LISTEN=9090", "worker", exitInvalid, `--monitor-listen "9090" is not`},
		{"EVENROUTE_TRUSTED_PROXIES=nginx", "serve", exitInvalid, `--trusted-proxies: "nginx" is not`},
		{"EVENROUTE_LISTEN=8080", "serve", exitInvalid, "not an address with a port"},
		{"EVENROUTE_LISTEN=" + taken.Addr().String(), "serve", exitFailed, "Choose another address"},
		{"EVENROUTE_TILE_URL=http://127.0.0.1/tiles", "serve", exitInvalid, "--tile-url: the address lacks {z}"},
		{"EVENROUTE_PUBLIC_URL=routes.example.com", "serve", exitInvalid, "--public-url"},
		{"DATABASE_URL=postgres://ana:s3cret@[", "serve", exitInvalid, "DATABASE_URL is not"},
		{"EVENROUTE_ROLE=admin", "token create --name=x", exitInvalid, `"role" not set`},
		{"EVENROUTE_ROLE=admin", "token create --name=x --role=boss", exitInvalid, `unknown role "boss"`},
	} {
		cmd, stderr := p.with(c.variable).command(strings.Fields(c.args)...)
		_ = cmd.Run()
		if got := stderr.String(); cmd.ProcessState.ExitCode() != c.status || !strings.Contains(got, c.message) || strings.Contains(got, "s3cret") {
			t.Errorf("%s evenroute %s: %v, %q; want status %d, %q", c.variable, c.args, cmd.ProcessState, got, c.status, c.message)
		}
	}
	if _, err := os.Stat(dir); !os.IsNotExist(err) {
		t.Errorf("a refused command made the data folder: %v", err)
	}
}
