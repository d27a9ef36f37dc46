package crashtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// patience is how long anything may take on a busy machine. It is no target: those are measured, and logged.
const patience = 2 * time.Minute

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// process is a run of a program, which ends with its test at the latest.
type process struct {
	t          *testing.T
	cmd        *exec.Cmd
	outputPath string
	exited     chan struct{}
}

// start runs a command on one core. The variable chooses its database.
func (p program) start(t *testing.T, variable string, args ...string) *process {
	t.Helper()
	path, err := p()
	check(t, err)
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	check(t, err)
	defer output.Close()

	// A developer's own settings must not lead a test to their data.
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return name == "DATABASE_URL" || strings.HasPrefix(name, "EVENROUTE_") && name != "EVENROUTE_POSTGRES_BIN"
	})
	cmd := exec.Command(path, args...)
	cmd.Env = slices.Concat(env, []string{variable, "GOMAXPROCS=1", "EVENROUTE_LISTEN=127.0.0.1:0", "EVENROUTE_TILE_URL=none"})
	cmd.Stdout, cmd.Stderr = output, output
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	check(t, cmd.Start())

	started := &process{t: t, cmd: cmd, outputPath: output.Name(), exited: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // ProcessState has the outcome
		close(started.exited)
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended
		<-started.exited
		if t.Failed() {
			t.Logf("evenroute %s (%v):\n%s", strings.Join(args, " "), cmd.ProcessState, started.output())
		}
	})
	return started
}

// output is all that the process has printed and logged so far.
func (p *process) output() string {
	text, _ := os.ReadFile(p.outputPath)
	return string(text)
}

func (p *process) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// awaitOutput returns the first match of a pattern.
func (p *process) awaitOutput(pattern string) (match string) {
	p.t.Helper()
	await(p.t, pattern, func() bool {
		exited := p.hasExited()
		if match = regexp.MustCompile(pattern).FindString(p.output()); match == "" && exited {
			p.t.Fatalf("the process ended without printing %s", pattern)
		}
		return match != ""
	})
	return match
}

// origin waits until a server is up, and returns where.
func (p *process) origin() string {
	p.t.Helper()
	return strings.TrimPrefix(p.awaitOutput(`running at http://\S+`), "running at ")
}

func (p *process) signal(signal syscall.Signal) {
	p.t.Helper()
	check(p.t, p.cmd.Process.Signal(signal))
}

// pause returns once every thread has stopped. On a busy machine, some run on for a while after the signal is sent.
func (p *process) pause() {
	p.t.Helper()
	p.signal(syscall.SIGSTOP)
	await(p.t, "the process to pause", func() bool {
		threads, err := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/status", p.cmd.Process.Pid))
		check(p.t, err)
		for _, path := range threads {
			if status, err := os.ReadFile(path); err != nil || !strings.Contains(string(status), "State:\tT") {
				return false
			}
		}
		return len(threads) > 0
	})
}

// wait returns the exit status.
func (p *process) wait() int {
	p.t.Helper()
	await(p.t, "the process to end", p.hasExited)
	return p.cmd.ProcessState.ExitCode()
}

func (p *process) kill() {
	p.t.Helper()
	p.signal(syscall.SIGKILL)
	p.wait()
}

// stop expects that the process still runs, and that SIGTERM ends it cleanly.
func (p *process) stop() {
	p.t.Helper()
	p.signal(syscall.SIGTERM)
	if status := p.wait(); status != 0 {
		p.t.Errorf("SIGTERM gave status %d", status)
	}
}

// results counts the plans whose results the process has stored.
func (p *process) results() int { return strings.Count(p.output(), "plan done") }

// signalPostgres signals the server of a data folder.
func signalPostgres(t *testing.T, dir string, signal syscall.Signal) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, "postgres", "postmaster.pid"))
	check(t, err)
	line, _, _ := strings.Cut(string(text), "\n")
	pid, err := strconv.Atoi(line)
	if err != nil || pid <= 1 {
		t.Fatalf("postmaster.pid begins with %q", line)
	}
	check(t, syscall.Kill(pid, signal))
}
