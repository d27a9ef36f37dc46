package localpg

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"
)

const (
	// stopTimeout allows for a last checkpoint on a slow disk.
	stopTimeout = time.Minute
	// leftoverTimeout is how long the processes of a killed server may take to notice.
	leftoverTimeout = 10 * time.Second
	// reusedPidWait is how long the pid of an earlier server is believed, although nothing answers on its socket.
	reusedPidWait = 2 * time.Second
)

// errLeftovers means that processes of an earlier server still use the folder.
var errLeftovers = errors.New("an earlier Postgres is still running")

// postmaster is a running Postgres server, the child of this process.
type postmaster struct {
	cluster *cluster
	bin     string
	process *os.Process
	exited  chan struct{}
	err     error // how it ended; set before exited is closed
}

// startPostmaster returns when the server is ready. The caller holds the owner's lock.
func startPostmaster(ctx context.Context, c *cluster, bin string, disposable bool) (*postmaster, error) {
	if err := stopOrphan(ctx, c, bin); err != nil {
		return nil, fmt.Errorf("%w, and would not stop: %w", errLeftovers, err)
	}
	if c.socketDir != c.data {
		if err := c.account.makePrivateDir(c.socketDir); err != nil {
			return nil, err
		}
	}
	p := &postmaster{cluster: c, bin: bin}
	began := time.Now()
	err := poll(ctx, func() (bool, error) {
		var reusedPid int
		if time.Since(began) > reusedPidWait && !c.listening() {
			reusedPid, _ = c.status()
		}
		err := p.start(ctx, disposable, reusedPid)
		if errors.Is(err, errLeftovers) && time.Since(began) < leftoverTimeout {
			return false, nil
		}
		return true, err
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

// stopOrphan stops a server that outlived its owner. Only an answer on the socket proves
// that postmaster.pid is current, and does not name some process that has reused the pid.
func stopOrphan(ctx context.Context, c *cluster, bin string) error {
	pid, _ := c.status()
	if pid == 0 || !c.listening() {
		return nil
	}
	if err := interrupt(bin, pid); err != nil && c.listening() {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, stopTimeout)
	defer cancel()
	return poll(ctx, func() (bool, error) { return !c.listening(), nil })
}

// start makes one try. Postgres refuses while the pid in its lock files is in use, which after a reboot or in a new container
// may be by any process. It overlooks a reusedPid other than 0, but still refuses while an earlier server holds its shared memory.
func (p *postmaster) start(ctx context.Context, disposable bool, reusedPid int) error {
	c := p.cluster
	log, err := os.OpenFile(filepath.Join(c.dir, "postgres.log"), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer log.Close()
	before, err := log.Stat()
	if err != nil {
		return err
	}

	args := append(settings(disposable), "-p", port, "-c", "listen_addresses=", "-k", `"`+c.socketDir+`"`)
	cmd, release, err := c.command(context.WithoutCancel(ctx), c.data, filepath.Join(p.bin, "postgres"), args...)
	if err != nil {
		return err
	}
	defer release()
	cmd.Stdout, cmd.Stderr = log, log
	// This is how pg_ctl names a process that is known to be no server.
	cmd.Env = append(cmd.Env, fmt.Sprint("PG_GRANDPARENT_PID=", reusedPid))
	if err := p.spawn(cmd); err != nil {
		return err
	}

	err = poll(ctx, func() (bool, error) {
		pid, ready := c.status()
		return p.hasExited() || ready && pid == p.process.Pid && c.listening(), nil
	})
	if err != nil {
		_ = p.stop() // an interrupted start may end in any way
		return err
	}
	if !p.hasExited() {
		return nil
	}
	text, _ := os.ReadFile(log.Name())
	text = bytes.TrimSpace(text[min(before.Size(), int64(len(text))):])
	if bytes.Contains(text, []byte("already exists")) || bytes.Contains(text, []byte("still in use")) {
		return fmt.Errorf("%w:\n%s", errLeftovers, text)
	}
	return fmt.Errorf("postgres did not start:\n%s", text)
}

// spawn starts cmd from a thread that lives as long as it does, because Linux sends the
// parent-death signal when the starting thread ends, not the process.
func (p *postmaster) spawn(cmd *exec.Cmd) error {
	started := make(chan error)
	p.exited = make(chan struct{})
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(p.exited)
		err := cmd.Start()
		p.process = cmd.Process
		started <- err
		if err == nil {
			p.err = cmd.Wait()
		}
	}()
	return <-started
}

func (p *postmaster) hasExited() bool {
	select {
	case <-p.exited:
		return true
	default:
		return false
	}
}

// stop asks for a fast shutdown, which ends all sessions and writes a checkpoint.
func (p *postmaster) stop() error {
	if !p.hasExited() {
		_ = interrupt(p.bin, p.process.Pid) // if this fails, the timeout follows
	}
	select {
	case <-p.exited:
	case <-time.After(stopTimeout):
		_ = p.process.Kill()
		<-p.exited
	}
	if c := p.cluster; c.socketDir != c.data {
		_ = os.Remove(c.socketDir) // the next start can use one that is left
	}
	if p.err != nil {
		return fmt.Errorf("the built-in Postgres did not stop cleanly, and will recover when it next starts: %w", p.err)
	}
	return nil
}
