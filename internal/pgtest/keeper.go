package pgtest

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"sync"
	"syscall"

	"evenroute/internal/localpg"
)

// The keeper is a second run of the test binary. It owns Postgres, and cleans up when its
// standard input closes. That happens however the tests end: a panic, a timeout, even kill -9.
const keeperVariable = "EVENROUTE_PGTEST_KEEPER"

// lifeline is the keeper's standard input, held so that the collector does not close it.
var lifeline io.Writer //nolint:unused // Holding it is its use.

func init() {
	if os.Getenv(keeperVariable) == "" {
		return
	}
	if err := keep(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func keep() error {
	// Outlast a Ctrl-C. Signals that were ignored, rather than caught, would stay so in Postgres.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE)
	dir, err := os.MkdirTemp("", "evenroute-test-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	postgres, err := localpg.Open(context.Background(), localpg.Config{
		Dir: dir, BinDir: os.Getenv("EVENROUTE_POSTGRES_BIN"), Disposable: true,
	})
	if err != nil {
		return err
	}
	fmt.Println(postgres.URL())
	_, err = io.Copy(io.Discard, os.Stdin)
	return errors.Join(err, postgres.Close())
}

// serverURL starts the keeper, once, and returns its server's connection string.
var serverURL = sync.OnceValues(func() (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	var complaint bytes.Buffer
	keeper := exec.Command(self)
	keeper.Env = append(os.Environ(), keeperVariable+"=1")
	keeper.Stderr = &complaint
	if lifeline, err = keeper.StdinPipe(); err != nil {
		return "", err
	}
	output, err := keeper.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := keeper.Start(); err != nil {
		return "", err
	}
	line, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		err = keeper.Wait()
		return "", fmt.Errorf("starting Postgres: %w\n%s", err, &complaint)
	}
	return strings.TrimSpace(line), nil
})
