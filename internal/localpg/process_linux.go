package localpg

import (
	"os"
	"os/exec"
	"syscall"
)

// stopWithParent has the kernel ask for a fast shutdown if this process is killed.
func stopWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGINT }

// handOver lets cmd into a folder whose parents are closed to its account, without changing
// their modes. It passes the open folder, and returns the path by which cmd finds it.
func handOver(cmd *exec.Cmd, folder *os.File) (string, error) {
	cmd.ExtraFiles = []*os.File{folder}
	return "/proc/self/fd/3", nil
}
