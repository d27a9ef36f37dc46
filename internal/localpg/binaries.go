package localpg

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"

	embeddedpostgres "github.com/fergusstrange/embedded-postgres/v2"
)

const (
	oldestMajor = 15
	// downloadMajor is the version to download for a new folder.
	downloadMajor = 18
)

// downloads are the releases whose checksums the download library holds.
var downloads = map[int]embeddedpostgres.PostgresVersion{
	15: embeddedpostgres.V15,
	16: embeddedpostgres.V16,
	17: embeddedpostgres.V17,
	18: embeddedpostgres.V18,
}

// systemPatterns match the folders where packages put Postgres's programs.
var systemPatterns = []string{
	"/usr/lib/postgresql/*/bin", // Debian, Ubuntu
	"/usr/pgsql-*/bin",          // Red Hat
	"/usr/libexec/postgresql*",  // Alpine
	"/usr/local/pgsql/bin",
	"/opt/homebrew/opt/postgresql*/bin",
	"/usr/local/opt/postgresql*/bin",
	"/Applications/Postgres.app/Contents/Versions/*/bin",
	`C:\Program Files\PostgreSQL\*\bin`,
}

var versionPattern = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// finder looks for Postgres's programs: in the setting, on the system, then as a download.
type finder struct {
	setting  string
	system   []string
	download *embeddedpostgres.DownloadProvider // nil forbids it
	logger   *slog.Logger
}

func newFinder(config Config) finder {
	f := finder{setting: config.BinDir, logger: config.Logger}
	if path, err := exec.LookPath("postgres"); err == nil {
		if path, err = filepath.EvalSymlinks(path); err == nil {
			f.system = append(f.system, filepath.Dir(path))
		}
	}
	for _, pattern := range systemPatterns {
		dirs, _ := filepath.Glob(pattern)
		f.system = append(f.system, dirs...)
	}
	if dir, err := DefaultDir(); err == nil && config.Download {
		f.download = &embeddedpostgres.DownloadProvider{CacheDir: filepath.Join(dir, "programs")}
	}
	return f
}

// find returns the folder of the given major version's programs; for 0, of the newest.
func (f finder) find(ctx context.Context, major int) (string, error) {
	wanted := fmt.Sprintf("Evenroute needs Postgres %d or later", oldestMajor)
	if major != 0 {
		wanted = fmt.Sprintf("the data needs Postgres %d, which wrote it", major)
	}
	suits := func(found int) bool { return found >= oldestMajor && (major == 0 || found == major) }

	if f.setting != "" {
		found, err := majorOf(ctx, f.setting)
		if err != nil {
			return "", fmt.Errorf("no Postgres in %s: %w", f.setting, err)
		}
		if !suits(found) {
			return "", fmt.Errorf("%s holds Postgres %d, but %s", f.setting, found, wanted)
		}
		return filepath.Abs(f.setting)
	}

	best, bestMajor := "", 0
	for _, dir := range f.system {
		if found, err := majorOf(ctx, dir); err == nil && suits(found) && found > bestMajor {
			best, bestMajor = dir, found
		}
	}
	if best != "" {
		return best, nil
	}

	cause := "it is not installed"
	if major == 0 {
		major = downloadMajor
	}
	if version, ok := downloads[major]; ok && f.download != nil {
		dir, err := f.fetch(ctx, version)
		if err == nil {
			return dir, nil
		}
		cause += fmt.Sprintf(", and could not be downloaded (%v)", err)
	}
	return "", fmt.Errorf("%s; %s.\nInstall it (%s), name its folder with --postgres-bin, or set DATABASE_URL", wanted, cause, installCommand())
}

func (f finder) fetch(ctx context.Context, version embeddedpostgres.PostgresVersion) (string, error) {
	// The library would make both of these folders private, shutting out Postgres's account.
	if err := os.MkdirAll(f.download.CacheDir, 0o755); err != nil {
		return "", err
	}
	f.logger.Info("Postgres is not installed; using a copy that is downloaded once", "version", version, "folder", f.download.CacheDir)
	installation, err := f.download.Acquire(ctx, embeddedpostgres.BinaryRequest{Version: version, GOOS: runtime.GOOS, GOARCH: runtime.GOARCH})
	if err != nil {
		return "", err
	}
	if err := installation.Release(); err != nil { // the lease guards only against pruning, which nothing does
		return "", err
	}
	bin := filepath.Join(installation.Dir, "bin")
	if _, err := majorOf(ctx, bin); err != nil {
		return "", fmt.Errorf("the download does not run on this system: %w", err)
	}
	return bin, os.Chmod(filepath.Dir(installation.Dir), 0o755)
}

func majorOf(ctx context.Context, bin string) (int, error) {
	program, err := filepath.Abs(filepath.Join(bin, "postgres"))
	if err != nil {
		return 0, err
	}
	output, err := exec.CommandContext(ctx, program, "--version").Output()
	if err != nil {
		return 0, err
	}
	match := versionPattern.FindSubmatch(output)
	if match == nil {
		return 0, fmt.Errorf("postgres --version printed %q", output)
	}
	return strconv.Atoi(string(match[1]))
}

func installCommand() string {
	switch runtime.GOOS {
	case "darwin":
		return fmt.Sprintf("brew install postgresql@%d", downloadMajor)
	case "windows":
		return fmt.Sprintf("winget install PostgreSQL.PostgreSQL.%d", downloadMajor)
	}
	return "apt-get install postgresql, or dnf install postgresql-server"
}
