//go:build unix

package localpg

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

func testConfig(dir string) Config {
	return Config{Dir: dir, BinDir: os.Getenv("EVENROUTE_POSTGRES_BIN"), Disposable: true}
}

// open also returns a function that closes the instance before the test ends.
func open(t *testing.T, dir string) (*Instance, func()) {
	t.Helper()
	in, err := Open(t.Context(), testConfig(dir))
	if err != nil {
		t.Fatal(err)
	}
	closeOnce := sync.OnceFunc(func() {
		if err := in.Close(); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(closeOnce)
	return in, closeOnce
}

// reachableDir is a temporary folder with a short path that any account may pass through.
func reachableDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "localpg") //nolint:usetesting // t.TempDir is long and private
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o755))
	return dir
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// query runs statements, and returns the last value of the last one.
func query(ctx context.Context, url, sql string) (string, error) {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return "", err
	}
	defer conn.Close(ctx)
	results, err := conn.PgConn().Exec(ctx, sql).ReadAll()
	if err != nil {
		return "", err
	}
	return string(results[len(results)-1].Rows[0][0]), nil
}

func expect(t *testing.T, url, sql, want string) {
	t.Helper()
	if got, err := query(t.Context(), url, sql); err != nil || got != want {
		t.Fatalf("%s = %q, %v; want %q", sql, got, err, want)
	}
}

func eventually(t *testing.T, what string, condition func() bool) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if poll(ctx, func() (bool, error) { return condition(), nil }) != nil {
		t.Fatalf("gave up waiting until %s", what)
	}
}

const (
	write = "CREATE TABLE kept AS SELECT 'València' AS city; SELECT upper(city) FROM kept"
	read  = "SELECT upper(city) FROM kept"
	kept  = "VALÈNCIA"
)

func TestKeepsDataAndStopsCleanly(t *testing.T) {
	t.Parallel()
	for name, folder := range map[string]func(*testing.T) string{
		"with a space":       func(t *testing.T) string { return filepath.Join(reachableDir(t), "my data") },
		"too long to listen": func(t *testing.T) string { return filepath.Join(reachableDir(t), strings.Repeat("long", 30)) },
		"private":            func(t *testing.T) string { return t.TempDir() },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := folder(t)
			before, err := os.Stat(filepath.Dir(dir))
			must(t, err)

			in, stop := open(t, dir)
			expect(t, in.URL(), write, kept)
			expect(t, in.URL(), "SHOW listen_addresses", "")
			if info, err := os.Stat(in.cluster.socketDir); err != nil || info.Mode().Perm() != 0o700 {
				t.Errorf("the socket's folder is not private: %v, %v", info, err)
			}
			stop()
			if pid, _ := in.cluster.status(); pid != 0 {
				t.Errorf("postmaster.pid still names %d", pid)
			}

			in, _ = open(t, dir)
			expect(t, in.URL(), read, kept)
			if log, _ := os.ReadFile(filepath.Join(dir, "postgres.log")); strings.Contains(string(log), "recovery") {
				t.Errorf("the restart needed recovery:\n%s", log)
			}
			if after, _ := os.Stat(filepath.Dir(dir)); after.Mode() != before.Mode() {
				t.Errorf("the parent's mode went from %v to %v", before.Mode(), after.Mode())
			}
		})
	}
}

func TestGuestsShareAndTakeOver(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	owner, closeOwner := open(t, dir)
	expect(t, owner.URL(), write, kept)
	pid, _ := owner.cluster.status()

	guest, closeGuest := open(t, dir)
	expect(t, guest.URL(), read, kept)
	closeGuest()
	if now, ready := owner.cluster.status(); now != pid || !ready {
		t.Fatalf("a guest's visit changed the server from %d to %d", pid, now)
	}

	heir, _ := open(t, dir)
	closeOwner()
	eventually(t, "the guest serves", func() bool {
		got, _ := query(t.Context(), heir.URL(), read)
		return got == kept
	})
}

func TestFirstStartsAtOnce(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			in, err := Open(t.Context(), testConfig(dir))
			if err != nil {
				t.Error(err)
				return
			}
			if _, err := query(t.Context(), in.URL(), "SELECT 1"); err != nil {
				t.Error(err)
			}
			if err := in.Close(); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}

func TestRestartsAKilledServer(t *testing.T) {
	t.Parallel()
	in, _ := open(t, t.TempDir())
	expect(t, in.URL(), write, kept)
	pid, _ := in.cluster.status()
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	eventually(t, "another server has the data", func() bool {
		now, _ := in.cluster.status()
		got, _ := query(t.Context(), in.URL(), read)
		return now != pid && got == kept
	})
}

func TestReplacesAnOrphan(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	lost, _ := open(t, dir)
	expect(t, lost.URL(), write, kept)
	// A server without an owner, as kill -9 leaves where there is no parent-death signal.
	lost.stopWatching()
	<-lost.watched
	must(t, lost.unlock())
	orphan := lost.server
	lost.server = nil

	in, _ := open(t, dir)
	expect(t, in.URL(), read, kept)
	eventually(t, "the orphan is gone", orphan.hasExited)
}

func TestSparesAProcessThatAStalePidFileNames(t *testing.T) {
	t.Parallel()
	c, err := newCluster(t.TempDir())
	must(t, err)
	bystander := exec.CommandContext(t.Context(), "sleep", "600")
	must(t, bystander.Start())
	must(t, os.Mkdir(c.data, 0o700))
	must(t, os.WriteFile(filepath.Join(c.data, "postmaster.pid"), []byte(strconv.Itoa(bystander.Process.Pid)), 0o600))

	must(t, stopOrphan(t.Context(), c, ""))
	must(t, bystander.Process.Signal(syscall.SIGTERM))
	if err := bystander.Wait(); err == nil || err.Error() != "signal: terminated" {
		t.Errorf("the bystander ended with %v before it was terminated", err)
	}
}

// After a reboot, or in a container's next run, the pid of a killed server may be another process's.
func TestStartsAlthoughTheLostServersPidIsInUse(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	lost, _ := open(t, dir)
	expect(t, lost.URL(), write, kept)
	lost.stopWatching()
	<-lost.watched
	c, server := lost.cluster, lost.server
	lost.server = nil

	bystander := exec.CommandContext(t.Context(), "sleep", "600")
	bystander.SysProcAttr, bystander.Dir = c.account.processAttributes(), "/"
	must(t, bystander.Start())
	// Were the old server alive, a second one would corrupt the data.
	second := &postmaster{cluster: c, bin: server.bin}
	if err := second.start(t.Context(), true, server.process.Pid); !errors.Is(err, errLeftovers) {
		t.Fatalf("a start beside a live server gave %v", err)
	}
	must(t, server.process.Kill())
	<-server.exited
	for _, path := range []string{filepath.Join(c.data, "postmaster.pid"), filepath.Join(c.socketDir, socketName+".lock")} {
		text, err := os.ReadFile(path)
		must(t, err)
		_, rest, _ := strings.Cut(string(text), "\n")
		must(t, os.WriteFile(path, []byte(strconv.Itoa(bystander.Process.Pid)+"\n"+rest), 0o600))
	}
	must(t, lost.unlock())

	in, _ := open(t, dir)
	expect(t, in.URL(), read, kept)
	must(t, bystander.Process.Signal(syscall.SIGTERM))
	if err := bystander.Wait(); err == nil || err.Error() != "signal: terminated" {
		t.Errorf("the bystander ended with %v before it was terminated", err)
	}
}

func TestLeavesOtherDataAlone(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ file, content, want string }{
		{"PG_VERSION", "99\n", "the data needs Postgres 99"},
		{"PG_VERSION", "9.6\n", "no version of Postgres"},
		{"notes.txt", "mine", "holds files, but no database"},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, "postgres", c.file)
		must(t, os.Mkdir(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, []byte(c.content), 0o600))
		if _, err := Open(t.Context(), testConfig(dir)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.file, err, c.want)
		}
		if got, _ := os.ReadFile(path); string(got) != c.content {
			t.Errorf("%s now holds %q", c.file, got)
		}
	}
}

func TestRefusesAnOpenSocketFolder(t *testing.T) {
	t.Parallel()
	a, err := chooseAccount(t.TempDir())
	must(t, err)
	if a.makePrivateDir(reachableDir(t)) == nil {
		t.Error("a folder that anyone can enter passed as private")
	}
}
