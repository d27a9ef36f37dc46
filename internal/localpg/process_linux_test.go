package localpg

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const ownerVariable = "LOCALPG_TEST_OWNER"

// TestOwnerIsKilled runs the owner as a second process: an ordinary user, with a locale and
// variables that would mislead Postgres.
func TestOwnerIsKilled(t *testing.T) {
	t.Parallel()
	if dir := os.Getenv(ownerVariable); dir != "" {
		in, _ := open(t, dir)
		fmt.Println(in.URL())
		_, _ = io.Copy(io.Discard, os.Stdin)
		return
	}

	dir := reachableDir(t)
	self, err := os.ReadFile("/proc/self/exe")
	must(t, err)
	program := filepath.Join(dir, "owner")
	syscall.ForkLock.RLock() // a fork while the file is open would make it "text file busy"
	err = os.WriteFile(program, self, 0o755)
	syscall.ForkLock.RUnlock()
	must(t, err)

	owner := exec.CommandContext(t.Context(), program, "-test.run=^"+t.Name()+"$")
	owner.Dir = dir
	owner.Env = append(os.Environ(), ownerVariable+"="+dir, "LC_ALL=POSIX", "PGPORT=1", "PGDATA="+filepath.Join(dir, "elsewhere"))
	if os.Geteuid() == 0 {
		const nobody = 65534
		must(t, os.Chown(dir, nobody, nobody))
		owner.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	_, err = owner.StdinPipe()
	must(t, err)
	output, err := owner.StdoutPipe()
	must(t, err)
	must(t, owner.Start())
	url, err := bufio.NewReader(output).ReadString('\n')
	must(t, err)
	url = strings.TrimSpace(url)
	expect(t, url, "SHOW server_encoding", "UTF8")
	expect(t, url, write, kept)

	must(t, owner.Process.Kill())
	_ = owner.Wait()
	eventually(t, "Postgres follows its owner", func() bool {
		_, err := os.Stat(filepath.Join(dir, "postgres", "postmaster.pid"))
		return os.IsNotExist(err)
	})

	// Root, too, can open an ordinary user's folder.
	in, _ := open(t, dir)
	expect(t, in.URL(), read, kept)
}
