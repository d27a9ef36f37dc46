//go:build !linux

package localpg

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// stopWithParent has no means here. The next owner of the folder stops an orphan.
func stopWithParent(*syscall.SysProcAttr) {}

// handOver has no means here to let an account into a folder whose parents are closed to it.
func handOver(_ *exec.Cmd, folder *os.File) (string, error) {
	return "", fmt.Errorf("it cannot run as root, and its account cannot reach %s: choose another data folder, or run as an ordinary user", folder.Name())
}
