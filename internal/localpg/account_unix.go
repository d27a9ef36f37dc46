//go:build unix

package localpg

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
)

// account is who Postgres runs as.
type account struct{ uid, gid int }

// chooseAccount picks this process's own account, unless that is root, which Postgres
// refuses. Then it picks the owner of the existing data, or an account that the system has.
func chooseAccount(data string) (account, error) {
	if os.Geteuid() != 0 {
		return account{os.Geteuid(), os.Getegid()}, nil
	}
	if info, err := os.Stat(data); err == nil && ownerOf(info).uid != 0 {
		return ownerOf(info), nil
	}
	for _, name := range []string{"postgres", "nobody"} {
		if u, err := user.Lookup(name); err == nil {
			uid, uidErr := strconv.Atoi(u.Uid)
			gid, gidErr := strconv.Atoi(u.Gid)
			return account{uid, gid}, errors.Join(uidErr, gidErr)
		}
	}
	return account{}, errors.New(`it cannot run as root, and there is no account "postgres" or "nobody": add one, or run as an ordinary user`)
}

func ownerOf(info fs.FileInfo) account {
	stat := info.Sys().(*syscall.Stat_t)
	return account{int(stat.Uid), int(stat.Gid)}
}

func (a account) isOurs() bool { return a.uid == os.Geteuid() }

// canReach reports whether the account may pass through every folder above path.
func (a account) canReach(path string) bool {
	for !a.isOurs() && path != filepath.Dir(path) {
		path = filepath.Dir(path)
		info, err := os.Stat(path)
		if err != nil {
			return false
		}
		search := fs.FileMode(0o001)
		if owner := ownerOf(info); owner.uid == a.uid {
			search = 0o100
		} else if owner.gid == a.gid {
			search = 0o010
		}
		if info.Mode()&search == 0 {
			return false
		}
	}
	return true
}

// makePrivateDir makes a folder for the account alone. One that exists is accepted only if
// it is just that, since in /tmp anyone could have made it.
func (a account) makePrivateDir(path string) error {
	err := os.Mkdir(path, 0o700)
	if err == nil && !a.isOurs() {
		return os.Lchown(path, a.uid, a.gid)
	}
	if !errors.Is(err, fs.ErrExist) {
		return err
	}
	info, err := os.Lstat(path)
	if err != nil {
		return err
	}
	if !info.IsDir() || info.Mode().Perm() != 0o700 || ownerOf(info).uid != a.uid {
		return fmt.Errorf("%s is not a private folder of user %d: remove it", path, a.uid)
	}
	return nil
}

func (a account) processAttributes() *syscall.SysProcAttr {
	// In a group of its own, Postgres misses the terminal's Ctrl-C, and so outlasts its clients.
	attributes := &syscall.SysProcAttr{Setpgid: true}
	if !a.isOurs() {
		attributes.Credential = &syscall.Credential{Uid: uint32(a.uid), Gid: uint32(a.gid)}
	}
	stopWithParent(attributes)
	return attributes
}

// interrupt asks a postmaster for a fast shutdown.
func interrupt(_ string, pid int) error { return syscall.Kill(pid, syscall.SIGINT) }
