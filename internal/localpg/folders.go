package localpg

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// maxSocketPath is the longest path of a Unix socket on macOS; Linux allows 107 bytes.
const maxSocketPath = 103

// DefaultDir is the system's place for this user's application data. For root it is
// /var/lib/evenroute, because Postgres runs as another account, which has no business in
// root's home.
func DefaultDir() (string, error) {
	switch {
	case os.Geteuid() == 0:
		return "/var/lib/evenroute", nil
	case runtime.GOOS == "windows":
		dir, err := os.UserCacheDir() // %LocalAppData%, which does not roam
		return filepath.Join(dir, "evenroute"), err
	case runtime.GOOS == "darwin":
		dir, err := os.UserConfigDir()
		return filepath.Join(dir, "evenroute"), err
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "evenroute"), nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share", "evenroute"), err
}

// makeDir creates the data folder, and returns the one path by which all processes know it.
// Others may pass through a new folder, as Postgres's account must, but not list it.
func makeDir(dir string) (_ string, err error) {
	if dir == "" {
		if dir, err = DefaultDir(); err != nil {
			return "", fmt.Errorf("no default data folder, so give one with --data-dir: %w", err)
		}
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o711); err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(dir)
}

// chooseSocketDir keeps the socket with the data, or else in a short folder named after it.
func chooseSocketDir(data string, a account) string {
	fits := len(filepath.Join(data, socketName)) <= maxSocketPath
	// Both Postgres and its clients read the name as a list.
	plain := !strings.ContainsAny(data, `,"`)
	if fits && plain && a.canReach(data) {
		return data
	}
	base := "/tmp" // not $TMPDIR, on which two processes may differ
	if runtime.GOOS == "windows" {
		base = os.TempDir()
	}
	sum := sha256.Sum256([]byte(data))
	return filepath.Join(base, fmt.Sprintf("evenroute-%x", sum[:8]))
}
