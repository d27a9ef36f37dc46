//go:build unix

package localpg

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	embeddedpostgres "github.com/fergusstrange/embedded-postgres/v2"
)

// TestFind is not parallel: a fork elsewhere while a script is written would make it busy.
func TestFind(t *testing.T) {
	install := func(version string) string {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "postgres"), []byte("#!/bin/sh\necho 'postgres (PostgreSQL) "+version+"'\n"), 0o755))
		return dir
	}
	v14, v15, v17 := install("14.2"), install("15.18 (Debian 15.18-0)"), install("17beta1")
	all := []string{v14, v17, t.TempDir(), v15}
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = w.Write([]byte("not the release"))
	}))
	defer mirror.Close()
	download := &embeddedpostgres.DownloadProvider{CacheDir: t.TempDir(), BaseURL: mirror.URL}

	for _, c := range []struct {
		name      string
		finder    finder
		major     int
		want, err string
	}{
		{name: "newest for a new folder", finder: finder{system: all}, want: v17},
		{name: "the data's own version", finder: finder{system: all}, major: 15, want: v15},
		{name: "the setting first", finder: finder{setting: v15, system: all}, want: v15},
		{name: "a setting of another version", finder: finder{setting: v17, system: all}, major: 15, err: "holds Postgres 17, but the data needs Postgres 15"},
		{name: "an empty setting folder", finder: finder{setting: t.TempDir()}, err: "no Postgres in"},
		{name: "too old", finder: finder{system: []string{v14}}, err: installCommand()},
		{name: "a corrupt download", finder: finder{download: download, logger: slog.New(slog.DiscardHandler)}, err: "SHA-256 mismatch"},
	} {
		got, err := c.finder.find(t.Context(), c.major)
		if got != c.want || (err == nil) != (c.err == "") || err != nil && !strings.Contains(err.Error(), c.err) {
			t.Errorf("%s: got %q, %v; want %q, %q", c.name, got, err, c.want, c.err)
		}
	}
}
