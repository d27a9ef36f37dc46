//go:build unix

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// program is the real binary, with variables that choose its database.
type program struct {
	path string
	env  []string
}

func buildProgram(t *testing.T) program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "evenroute")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-ldflags=-s", "-o", path, ".").CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	// A developer's own settings must not lead a test to their data.
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return name == "DATABASE_URL" || strings.HasPrefix(name, "EVENROUTE_") && name != "EVENROUTE_POSTGRES_BIN"
	})
	return program{path, append(env, "EVENROUTE_TILE_URL=none")}
}

func (p program) with(variables ...string) program {
	return program{p.path, slices.Concat(p.env, variables)}
}

func (p program) command(args ...string) (*exec.Cmd, *bytes.Buffer) {
	var stderr bytes.Buffer
	cmd := exec.Command(p.path, args...)
	cmd.Env, cmd.Stderr = p.env, &stderr
	return cmd, &stderr
}

// output runs a command that must succeed.
func (p program) output(t *testing.T, args ...string) string {
	t.Helper()
	cmd, stderr := p.command(args...)
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, stderr)
	}
	return strings.TrimSuffix(string(output), "\n")
}

// start runs a command in the background. Stop interrupts it, expects a clean end, and returns its log.
func (p program) start(t *testing.T, args ...string) (stdout io.Reader, stop func() string) {
	t.Helper()
	cmd, stderr := p.command(args...)
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	stop = sync.OnceValue(func() string {
		_ = cmd.Process.Signal(os.Interrupt) // Wait tells of one that has already ended
		if err := cmd.Wait(); err != nil || t.Failed() {
			t.Errorf("%v ended with %v:\n%s", args, err, stderr)
		}
		return stderr.String()
	})
	t.Cleanup(func() { stop() })
	return stdout, stop
}

// site is a running server, with one browser and one API client.
type site struct {
	t        *testing.T
	greeting string
	origin   string
	token    string
	browser  *http.Client
	stop     func() string
}

func (p program) serve(t *testing.T, args ...string) *site {
	t.Helper()
	jar, _ := cookiejar.New(nil)
	s := &site{t: t, browser: &http.Client{Jar: jar}}
	var stdout io.Reader
	stdout, s.stop = p.start(t, append([]string{"serve", "--listen=127.0.0.1:0", "--tile-url=none"}, args...)...)
	for lines := bufio.NewScanner(stdout); !strings.Contains(s.greeting, "Ctrl-C"); s.greeting += lines.Text() + "\n" {
		if !lines.Scan() {
			t.Fatalf("serve ended after printing %q", s.greeting)
		}
	}
	s.origin = regexp.MustCompile(`http://\S+`).FindString(s.greeting)
	return s
}

// link returns the path and query of a printed one-time link, or nothing.
func (s *site) link(name string) string {
	return regexp.MustCompile("/" + name + `\?key=\w+`).FindString(s.greeting)
}

func (s *site) send(method, path, contentType, body string, status int) string {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.origin+path, strings.NewReader(body))
	if err != nil {
		s.t.Fatal(err)
	}
	request.Header.Set("Content-Type", contentType)
	if strings.HasPrefix(path, "/api/") {
		request.Header.Set("Authorization", "Bearer "+s.token)
	}
	reply, err := s.browser.Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	defer reply.Body.Close()
	text, err := io.ReadAll(reply.Body)
	if err != nil || reply.StatusCode != status {
		s.t.Fatalf("%s %s: status %d, want %d; %v\n%s", method, path, reply.StatusCode, status, err, text)
	}
	return string(text)
}

func (s *site) get(path string) string {
	s.t.Helper()
	return s.send(http.MethodGet, path, "", "", http.StatusOK)
}

// apiReply has the fields that these tests read, of any successful reply.
type apiReply struct {
	ID     int64
	Status string
	Max    float64
	Routes []struct{ Stops []string }
	Items  []apiReply

	Published bool
}

func (s *site) api(method, path, body string, status int) (reply apiReply) {
	s.t.Helper()
	if err := json.Unmarshal([]byte(s.send(method, "/api/v1"+path, "application/json", body, status)), &reply); err != nil {
		s.t.Fatal(err)
	}
	return reply
}

// await polls a plan until it has the given status.
func (s *site) await(path, status string) apiReply {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		plan := s.api(http.MethodGet, path, "", http.StatusOK)
		if plan.Status == status {
			return plan
		}
		if plan.Status == "failed" || time.Now().After(deadline) {
			s.t.Fatalf("%s is %s, not %s", path, plan.Status, status)
		}
	}
}
