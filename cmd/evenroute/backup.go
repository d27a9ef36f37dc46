package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"evenroute/internal/backup"
	"evenroute/internal/problem"
)

// standardStream, in place of a file's name, is standard output or input.
const standardStream = "-"

func backupCommand() *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Write all data to a file",
		Long: "Write all data to FILE as it is at one moment, or to standard output if FILE is -.\n" +
			"Servers and workers may go on running. The file holds secrets, so only you may read it.",
		Example: `  evenroute backup "evenroute-$(date +%F).backup"`,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			var summary backup.Summary
			write := func(w io.Writer) error {
				if isTerminal(w) {
					return problem.Invalidf("a backup cannot be shown in a terminal: name a file")
				}
				// Without migrating, so that a new version can back up what an old one left.
				return settings.withStore(cmd, func(ctx context.Context, a app) (err error) {
					summary, err = backup.Write(ctx, a.store.Pool, w)
					return err
				})
			}
			var err error
			if args[0] == standardStream {
				err = write(cmd.OutOrStdout())
			} else {
				err = backup.Save(args[0], write)
			}
			if errors.Is(err, context.Canceled) {
				return errors.New("interrupted before the backup was whole")
			} else if err != nil {
				return err
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Backed up %d rows of %d tables.\n", summary.Rows, summary.Tables)
			return nil
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

func restoreCommand() *cobra.Command {
	var settings appSettings
	var overwrite bool
	cmd := &cobra.Command{
		Use:   "restore FILE",
		Short: "Bring back all data from a backup",
		Long: "Bring back all data from the backup in FILE, or on standard input if FILE is -.\n" +
			"If anything fails, the data stays as it was.",
		Example: "  DATABASE_URL=postgres://evenroute@db.example.com/evenroute evenroute restore evenroute.backup",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withBackup(cmd, args[0], func(file backup.File) error {
				return settings.withApp(cmd, func(ctx context.Context, a app) error {
					summary, err := backup.Restore(ctx, a.store.Pool, file, overwrite)
					switch {
					case errors.Is(err, backup.ErrHasData):
						return fmt.Errorf("%w; to replace all of it with the backup's, add --overwrite", err)
					case err != nil && ctx.Err() != nil:
						return errors.New("interrupted: the data is as it was")
					case err != nil:
						return err
					}
					for _, warning := range summary.Warnings {
						fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
					}
					fmt.Fprintf(cmd.ErrOrStderr(), "Restored %d rows of %d tables, as they were at %s.\n",
						summary.Rows, summary.Tables, summary.Taken.Format(time.DateTime+" MST"))
					return nil
				})
			})
		},
	}
	cmd.Flags().BoolVar(&overwrite, "overwrite", false, "replace the data that the database holds")
	addSettings(cmd, settings.flags())
	return cmd
}

// withBackup checks the backup at path, and then calls use.
func withBackup(cmd *cobra.Command, path string, use func(backup.File) error) error {
	name, source := "standard input", cmd.InOrStdin()
	if path != standardStream {
		opened, err := os.Open(path)
		if err != nil {
			return problem.Invalidf("%w", err)
		}
		defer opened.Close()
		name, source = path, opened
	}
	if isTerminal(source) {
		return problem.Invalidf("a backup cannot be typed in: name a file")
	}
	file, err := backup.Open(source)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	defer file.Close()
	return use(file)
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
