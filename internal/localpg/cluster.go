package localpg

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

const (
	// superuser names both the role and its database.
	superuser = "evenroute"
	// port only names the socket; nothing listens on TCP.
	port       = "5432"
	socketName = ".s.PGSQL." + port
)

// locales are tried in order, since no UTF-8 locale is on every system. Text is stored as
// UTF-8 under each of them.
var locales = []string{"C.UTF-8", "en_US.UTF-8", "C"}

// cluster is Postgres's files in a data folder.
type cluster struct {
	dir       string // the data folder
	data      string // PGDATA, inside it
	socketDir string
	account   account
}

func newCluster(dir string) (*cluster, error) {
	dir, err := makeDir(dir)
	if err != nil {
		return nil, err
	}
	c := &cluster{dir: dir, data: filepath.Join(dir, "postgres")}
	if c.account, err = chooseAccount(c.data); err != nil {
		return nil, err
	}
	c.socketDir = chooseSocketDir(c.data, c.account)
	return c, nil
}

func (c *cluster) url() string {
	query := url.Values{"host": {c.socketDir}, "port": {port}, "user": {superuser}, "sslmode": {"disable"}}
	// libpq does not read "+" as a space.
	return "postgres:///" + superuser + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

// major is the version of Postgres that wrote the cluster, or 0 if there is none yet.
func (c *cluster) major() (int, error) {
	text, err := os.ReadFile(filepath.Join(c.data, "PG_VERSION"))
	if errors.Is(err, fs.ErrNotExist) {
		if entries, _ := os.ReadDir(c.data); len(entries) > 0 {
			return 0, fmt.Errorf("%s holds files, but no database: move it away, or choose another data folder", c.data)
		}
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	major, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || major <= 0 {
		return 0, fmt.Errorf("PG_VERSION holds %q, which is no version of Postgres that Evenroute can run", text)
	}
	return major, nil
}

// status reads postmaster.pid. The pid is 0 if it names no server.
func (c *cluster) status() (pid int, ready bool) {
	const pidLine, statusLine = 0, 7
	text, _ := os.ReadFile(filepath.Join(c.data, "postmaster.pid"))
	lines := strings.Split(string(text), "\n")
	pid, _ = strconv.Atoi(strings.TrimSpace(lines[pidLine]))
	return max(pid, 0), len(lines) > statusLine && strings.TrimSpace(lines[statusLine]) == "ready"
}

// listening tells a live server from the files that a dead one left.
func (c *cluster) listening() bool {
	conn, err := net.Dial("unix", filepath.Join(c.socketDir, socketName))
	return err == nil && conn.Close() == nil
}

// create builds the cluster under another name and renames it, so that an interrupted
// first start leaves nothing half made.
func (c *cluster) create(ctx context.Context, bin string, disposable bool) error {
	draft := filepath.Join(c.dir, "postgres.incomplete")
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	if err := c.account.makePrivateDir(draft); err != nil {
		return err
	}
	run := func(input, program string, args ...string) error {
		cmd, release, err := c.command(ctx, draft, filepath.Join(bin, program), args...)
		if err != nil {
			return err
		}
		defer release()
		cmd.Stdin = strings.NewReader(input)
		if output, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", program, err, bytes.TrimSpace(output))
		}
		return nil
	}

	// Trust is safe here: the socket's folder admits no one who could not read the files.
	args := []string{"--username", superuser, "--encoding", "UTF8", "--auth-local", "trust", "--auth-host", "reject"}
	if disposable {
		args = append(args, "--no-sync")
	}
	var err error
	for _, locale := range locales {
		err = run("", "initdb", append(args, "--locale", locale)...)
		if err == nil || !strings.Contains(err.Error(), "invalid locale") {
			break
		}
	}
	if err != nil {
		return err
	}
	single := slices.Concat([]string{"--single", "-c", "exit_on_error=on"}, settings(disposable), []string{"postgres"})
	if err := run("CREATE DATABASE "+superuser+"\n", "postgres", single...); err != nil {
		return err
	}
	if err := os.Remove(c.data); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.Rename(draft, c.data)
}

// command prepares one of Postgres's programs to work on the folder data, as the cluster's
// account and free of the caller's locale and PG variables. Call release once it has started.
func (c *cluster) command(ctx context.Context, data, program string, args ...string) (cmd *exec.Cmd, release func(), err error) {
	cmd = exec.CommandContext(ctx, program, args...)
	cmd.SysProcAttr = c.account.processAttributes()
	cmd.Dir = filepath.VolumeName(data) + string(filepath.Separator) // a folder that any account can enter
	release = func() {}
	if !c.account.canReach(data) {
		folder, err := os.Open(data)
		if err != nil {
			return nil, nil, err
		}
		release = func() { _ = folder.Close() }
		if data, err = handOver(cmd, folder); err != nil {
			release()
			return nil, nil, err
		}
	}
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "PG") || strings.HasPrefix(variable, "LC_") || strings.HasPrefix(variable, "LANG")
	})
	cmd.Env = append(cmd.Env, "LC_ALL=C", "PGDATA="+data)
	return cmd, release, nil
}

// settings are the arguments of every run of postgres.
func settings(disposable bool) []string {
	args := []string{"-c", "timezone=UTC", "-c", "log_checkpoints=off"}
	if disposable {
		args = append(args, "-c", "fsync=off", "-c", "full_page_writes=off", "-c", "max_connections=300")
	}
	return args
}
