package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"evenroute/internal/demo"
	"evenroute/internal/jobs"
	"evenroute/internal/metrics"
	"evenroute/internal/server"
	"evenroute/internal/server/ui"
)

type serveSettings struct {
	appSettings
	listen    string
	publicURL string
	budget    budget
	demo      bool
	drafts    retention

	tileURL, tileAttribution, trustedProxies string
	// These are set by check.
	tiles   ui.Tiles
	proxies server.Proxies
}

func serveCommand() *cobra.Command {
	var s serveSettings
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the pages and the API, and run plans",
		Long: "Serve the pages and the API, and run plans.\n\n" +
			"The data is kept in the Postgres that DATABASE_URL names. Without that variable,\n" +
			"Evenroute runs a Postgres of its own in the data folder.",
		Example: "  evenroute serve --demo",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := s.check(); err != nil {
				return err
			}
			listener, err := listen("--listen", s.listen)
			if err != nil {
				return err
			}
			defer listener.Close()
			return s.untilStopped(cmd, func(ctx context.Context, a app) error { return s.serve(ctx, a, listener, cmd.OutOrStdout()) })
		},
	}
	flags := s.flags()
	flags.StringVar(&s.listen, "listen", "127.0.0.1:8080", "`address` to serve on; :8080 opens it to other machines")
	flags.StringVar(&s.publicURL, "public-url", "", "`URL` that printed links begin with (default: from --listen)")
	flags.StringVar(&s.tileURL, "tile-url", ui.DefaultTileURL, "`URL` of the map tiles that browsers load, or none")
	flags.StringVar(&s.tileAttribution, "tile-attribution", "", "`text` that credits the tiles (default: OpenStreetMap's)")
	flags.StringVar(&s.trustedProxies, "trusted-proxies", "", "`addresses` or CIDR ranges, with commas between, whose X-Forwarded-For is believed")
	s.budget.addFlags(flags, "plans to run at once; 0 leaves them to 'evenroute worker'")
	flags.BoolVar(&s.demo, "demo", false, "add a made-up company, plan it, and print a link to the plan")
	s.drafts.addFlag(flags)
	s.outside.addRouterFlags(flags)
	s.outside.addGeocoderFlags(flags)
	addSettings(cmd, flags)
	return cmd
}

func (s *serveSettings) check() (err error) {
	if err := s.budget.check(); err != nil {
		return err
	}
	if s.proxies, err = server.ParseProxies(s.trustedProxies); err != nil {
		return fmt.Errorf("--trusted-proxies: %w", err)
	}
	if s.tiles, err = ui.ParseTiles(s.tileURL, s.tileAttribution); err != nil {
		return fmt.Errorf("--tile-url: %w", err)
	}
	s.publicURL, err = parsePublicURL(s.publicURL)
	return err
}

// origin is what a link to the server begins with.
func (s *serveSettings) origin(listening net.Addr) string {
	if s.publicURL != "" {
		return s.publicURL
	}
	if tcp, ok := listening.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return "http://" + net.JoinHostPort("localhost", strconv.Itoa(tcp.Port))
	}
	return "http://" + listening.String()
}

// serve runs the server and the workers until ctx ends, or one of them fails.
func (s *serveSettings) serve(ctx context.Context, a app, listener net.Listener, out io.Writer) (err error) {
	group, ctx := errgroup.WithContext(ctx)
	deps := a.serverDeps(ctx)
	deps.Tiles, deps.Proxies = s.tiles, s.proxies
	deps.Metrics.MustRegister(metrics.Plans(a.planning))
	if deps.Jobs, err = a.queue.Dashboard(ui.JobsPath, a.planning, a.logger); err != nil {
		return err
	}
	handler := server.New(deps)
	greeting, err := s.greet(ctx, a, s.origin(listener.Addr()))
	if err != nil {
		return err
	}
	a.logger.Debug("serving", "version", buildVersion(), "workers", s.budget.workers, "threads", s.budget.threads)
	fmt.Fprint(out, greeting)

	defer s.drafts.start(ctx, a)()
	group.Go(func() error { return server.Serve(ctx, listener, handler, a.logger) })
	group.Go(func() error {
		jobs.ClearExpired(ctx, a.auth, a.logger)
		return nil
	})
	if s.budget.workers > 0 {
		group.Go(func() error { return s.budget.work(ctx, a, deps.Metrics) })
	}
	if s.demo {
		group.Go(func() error {
			if err := demo.AddHistory(ctx, a.planning); err != nil && ctx.Err() == nil {
				a.logger.Warn("cannot add the demo's history", "error", err)
			}
			return nil
		})
	}
	<-ctx.Done()
	a.logger.Info("stopping")
	return group.Wait()
}

// greet makes the demo and the one-time links, and returns the text that leads to them.
func (s *serveSettings) greet(ctx context.Context, a app, origin string) (string, error) {
	var text strings.Builder
	fmt.Fprintf(&text, "\nEvenroute is running at %s\n", origin)
	if a.dataDir != "" {
		fmt.Fprintf(&text, "Your data is kept in %s\n", a.dataDir)
	}
	if s.budget.workers == 0 {
		text.WriteString("Plans wait until 'evenroute worker' runs.\n")
	}

	if s.demo {
		plan, err := demo.Add(ctx, a.planning)
		if err != nil {
			return "", fmt.Errorf("add the demo: %w", err)
		}
		key, err := a.auth.CreateDemoLink(ctx, fmt.Sprintf("/plans/%d", plan))
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "\n  See the demo's plan (this link signs you in, once):\n  %s/demo?key=%s\n", origin, key)
	}

	needsSetup, err := a.auth.NeedsSetup(ctx)
	if err != nil {
		return "", err
	}
	if needsSetup {
		key, err := a.auth.CreateSetupLink(ctx)
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&text, "\n  Create your administrator account (this link works once):\n  %s/setup?key=%s\n", origin, key)
	}
	text.WriteString("\nPress Ctrl-C to stop.\n\n")
	return text.String(), nil
}
