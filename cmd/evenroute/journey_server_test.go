package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"evenroute/internal/pgtest"
)

// serveHere runs the serve command in this process, so that the race detector sees it, on a
// new database and without tiles. It returns a function that finds the links it printed.
func serveHere(t *testing.T, args ...string) (link func(name string) string) {
	t.Helper()
	// A developer's own settings must not lead the test elsewhere.
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "EVENROUTE_") && !testVariable.MatchString(name) {
			t.Setenv(name, "")
		}
	}
	t.Setenv("DATABASE_URL", pgtest.URL(t))

	// The server outlasts the test's context, and so the browsers.
	ctx, stop := context.WithCancel(context.WithoutCancel(t.Context()))
	printed, stdout := io.Pipe()
	var log strings.Builder
	status := make(chan int, 1)
	go func() {
		defer stdout.Close()
		status <- run(ctx, append([]string{"serve", "--listen=127.0.0.1:0", "--tile-url=none"}, args...), stdout, &log)
	}()
	t.Cleanup(func() {
		stop()
		if code := <-status; code != exitDone || strings.Contains(log.String(), "ERROR") {
			t.Errorf("serve ended with status %d:\n%s", code, &log)
		}
	})

	var greeting string
	for lines := bufio.NewScanner(printed); !strings.Contains(greeting, "Ctrl-C"); greeting += lines.Text() + "\n" {
		if !lines.Scan() {
			t.Fatalf("serve ended after printing %q", greeting)
		}
	}
	return func(name string) string {
		return regexp.MustCompile(`http://\S+/` + name + `\?key=\w+`).FindString(greeting)
	}
}

var testVariable = regexp.MustCompile(`^EVENROUTE_(POSTGRES_BIN|CHROMIUM|SCREENSHOTS)$`)

const journeyStops = 30

// writeCustomers returns a spreadsheet of made-up stops around 48.5, 11.5.
func writeCustomers(t *testing.T) string {
	t.Helper()
	random := rand.New(rand.NewPCG(5, 6))
	data := []byte("id,name,address,lat,lon,service minutes,notes\n")
	for i := 1; i <= journeyStops; i++ {
		data = fmt.Appendf(data, "C%02d,Shop %[1]d,%[1]d Sample Street,%f,%f,10,Ring <b>twice</b>\n",
			i, 48.4+random.Float64()/5, 11.35+random.Float64()/3)
	}
	path := filepath.Join(t.TempDir(), "customers.csv")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
