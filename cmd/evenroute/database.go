package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"evenroute/internal/audit"
	"evenroute/internal/auth"
	"evenroute/internal/jobs"
	"evenroute/internal/localpg"
	"evenroute/internal/logging"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/migrations"
)

// databaseCommands returns the commands that need Postgres.
func databaseCommands() []*cobra.Command {
	return []*cobra.Command{
		serveCommand(), workerCommand(), importCommand(), userCommand(), tokenCommand(), auditCommand(), demoCommand(), reportCommand(), dbCommand(),
	}
}

// app is the services, on a migrated database.
type app struct {
	store    *store.Store
	planning *planning.Service
	auth     *auth.Service
	queue    *jobs.Queue
	logger   *slog.Logger
	// dataDir is the built-in Postgres's folder, or empty with an outside one.
	dataDir string
	// isNew is true of a database that this command was the first to migrate.
	isNew bool
}

// appSettings are those of every command that needs Postgres.
type appSettings struct {
	dataDir     string
	postgresBin string
	logLevel    slog.Level
	logFormat   logging.Format
	// outside has flags only in the commands that use it.
	outside outsideSettings
}

func (s *appSettings) flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	defaultDir, _ := localpg.DefaultDir() // where there is none, Open says so
	flags.StringVar(&s.dataDir, "data-dir", defaultDir, "`folder` of the built-in Postgres, used unless DATABASE_URL is set")
	flags.StringVar(&s.postgresBin, "postgres-bin", "", "`folder` of postgres and initdb (default: search the system, or download)")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "least `level` to log: debug, info, warn or error")
	flags.TextVar(&s.logFormat, "log-format", logging.Text, "`format` of the log: text or json")
	return flags
}

// withApp calls work on the migrated database. The audit log ascribes what it does to the command line.
func (s *appSettings) withApp(cmd *cobra.Command, work func(context.Context, app) error) error {
	return s.withServices(cmd, func(ctx context.Context, a app) error {
		if a.isNew {
			fmt.Fprintf(cmd.ErrOrStderr(), "warning: the database in %s is new and empty; if you meant a server's data, give its --data-dir or DATABASE_URL\n",
				cmp.Or(a.dataDir, "DATABASE_URL"))
		}
		return work(audit.WithCommandLine(ctx), a)
	})
}

// untilStopped is withApp for a command that works for others, and for which being stopped is the usual end.
func (s *appSettings) untilStopped(cmd *cobra.Command, work func(context.Context, app) error) error {
	err := s.withServices(cmd, work)
	if cmd.Context().Err() != nil && errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

func (s *appSettings) withServices(cmd *cobra.Command, work func(context.Context, app) error) error {
	outside, err := s.outside.clients()
	if err != nil {
		return err
	}
	return s.withStore(cmd, func(ctx context.Context, a app) (err error) {
		version, err := migrations.Version(ctx, a.store.Pool)
		if err != nil {
			return err
		}
		a.isNew = version == 0
		if err := migrations.Up(ctx, a.store.Pool); err != nil {
			return err
		}
		if a.queue, err = jobs.NewQueue(a.store.Pool); err != nil {
			return err
		}
		a.planning, a.auth = planning.New(a.store, a.queue).With(outside), auth.New(a.store.Pool)
		return work(ctx, a)
	})
}

// withStore opens the database as it is, calls work with an app that has no services, and closes it all again.
func (s *appSettings) withStore(cmd *cobra.Command, work func(context.Context, app) error) (err error) {
	ctx := cmd.Context()
	a := app{logger: logging.New(cmd.ErrOrStderr(), s.logFormat, s.logLevel)}

	// What is typed on the command line outranks the environment.
	url := os.Getenv("DATABASE_URL")
	if url == "" || cmd.Flags().Changed("data-dir") {
		postgres, openErr := localpg.Open(ctx, localpg.Config{Dir: s.dataDir, BinDir: s.postgresBin, Download: true, Logger: a.logger})
		if openErr != nil {
			return openErr
		}
		defer func() { err = errors.Join(err, postgres.Close()) }()
		url, a.dataDir = postgres.URL(), postgres.Dir()
	} else if _, err := pgxpool.ParseConfig(url); err != nil {
		// The parser's own message quotes the text, and cannot always hide its password.
		return problem.Invalidf("DATABASE_URL is not a valid connection string, such as postgres://user:password@host/database")
	}

	if a.store, err = store.Open(ctx, url); err != nil {
		return err
	}
	defer a.store.Close()
	return work(ctx, a)
}
