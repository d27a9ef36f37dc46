package localpg

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
)

// account is who Postgres runs as: on Windows, always the current user.
type account struct{}

func chooseAccount(string) (account, error) { return account{}, nil }

func (account) canReach(string) bool { return true }

// makePrivateDir relies on the access list that a folder in the user's profile inherits.
func (account) makePrivateDir(path string) error { return os.MkdirAll(path, 0o700) }

func (account) processAttributes() *syscall.SysProcAttr {
	// In a group of its own, Postgres misses the terminal's Ctrl-C, and so outlasts its clients.
	attributes := &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
	stopWithParent(attributes)
	return attributes
}

// interrupt asks a postmaster for a fast shutdown, by the signals that Postgres emulates.
func interrupt(bin string, pid int) error {
	return exec.Command(filepath.Join(bin, "pg_ctl"), "kill", "INT", strconv.Itoa(pid)).Run()
}
