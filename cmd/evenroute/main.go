// Command evenroute plans routes that share out work fairly.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"evenroute/internal/problem"
)

// Exit statuses.
const (
	exitDone    = 0
	exitFailed  = 1
	exitInvalid = 2 // bad input or usage
)

func main() {
	// The first signal asks the command to finish. The second ends the process.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run carries out a command line and returns its exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "evenroute",
		Short:         "Plan routes that share out work fairly",
		Version:       versionLine(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(solveCommand(), inspectCommand(), benchCommand(), versionCommand())
	root.AddCommand(databaseCommands()...)
	root.AddCommand(backupCommand(), restoreCommand())
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(wordFlagError)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	setUpCompletion(root)
	started := false
	notifyStart(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	fmt.Fprintln(stderr, "evenroute:", err)
	switch {
	case !started:
		printUsageHint(stderr, cmd)
		return exitInvalid
	case errors.Is(err, problem.ErrInvalid):
		return exitInvalid
	default:
		return exitFailed
	}
}

// notifyStart makes the commands below parent set started when they run. Cobra's
// usage errors have no type, and are known only by coming before that.
func notifyStart(parent *cobra.Command, started *bool) {
	for _, cmd := range parent.Commands() {
		if runE := cmd.RunE; runE != nil {
			cmd.RunE = func(cmd *cobra.Command, args []string) error {
				*started = true
				return runE(cmd, args)
			}
		} else {
			// Left alone, a group answers an unknown subcommand with help and success.
			cmd.Args = cobra.NoArgs
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
		notifyStart(cmd, started)
	}
}
