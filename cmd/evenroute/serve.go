package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/url"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"evenroute/internal/demo"
	"evenroute/internal/problem"
	"evenroute/internal/server"
	"evenroute/internal/server/ui"
)

type serveSettings struct {
	appSettings
	listen    string
	publicURL string
	workers   int
	demo      bool
	drafts    retention

	tileURL, tileAttribution string
	// tiles is set by check.
	tiles ui.Tiles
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
			// A port that is taken is the commonest failure, so it comes before the slow steps.
			listener, err := net.Listen("tcp", s.listen)
			if err != nil {
				return fmt.Errorf("%w\nChoose another address with --listen, such as 127.0.0.1:8081", err)
			}
			defer listener.Close()
			return unlessStopped(cmd.Context(), s.withApp(cmd, func(ctx context.Context, a app) error {
				return s.serve(ctx, a, listener, cmd.OutOrStdout())
			}))
		},
	}
	flags := s.flags()
	flags.StringVar(&s.listen, "listen", "127.0.0.1:8080", "`address` to serve on; :8080 opens it to other machines")
	flags.StringVar(&s.publicURL, "public-url", "", "`URL` that printed links begin with (default: from --listen)")
	flags.StringVar(&s.tileURL, "tile-url", ui.DefaultTileURL, "`URL` of the map tiles that browsers load, or none")
	flags.StringVar(&s.tileAttribution, "tile-attribution", "", "`text` that credits the tiles (default: OpenStreetMap's)")
	flags.IntVar(&s.workers, "workers", defaultWorkers, "plans to run at once; 0 leaves them to 'evenroute worker'")
	flags.BoolVar(&s.demo, "demo", false, "add a made-up company, plan it, and print a link to the plan")
	s.drafts.addFlag(flags)
	s.outside.addRouterFlags(flags)
	s.outside.addGeocoderFlags(flags)
	addSettings(cmd, flags)
	return cmd
}

func (s *serveSettings) check() (err error) {
	if s.workers < 0 {
		return problem.Invalidf("--workers cannot be negative")
	}
	_, port, _ := net.SplitHostPort(s.listen)
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return problem.Invalidf("--listen %q is not an address with a port, such as 127.0.0.1:8080", s.listen)
	}
	if s.tiles, err = ui.ParseTiles(s.tileURL, s.tileAttribution); err != nil {
		return fmt.Errorf("--tile-url: %w", err)
	}
	if s.publicURL == "" {
		return nil
	}
	s.publicURL = strings.TrimSuffix(s.publicURL, "/")
	u, err := url.Parse(s.publicURL)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || s.publicURL != u.Scheme+"://"+u.Host {
		return problem.Invalidf("--public-url %q is not a scheme and a host alone, such as https://routes.example.com", s.publicURL)
	}
	return nil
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
func (s *serveSettings) serve(ctx context.Context, a app, listener net.Listener, out io.Writer) error {
	handler := server.New(server.Deps{Planning: a.planning, Auth: a.auth, Logger: a.logger, Tiles: s.tiles})
	greeting, err := s.greet(ctx, a, s.origin(listener.Addr()))
	if err != nil {
		return err
	}
	fmt.Fprint(out, greeting)

	defer s.drafts.start(ctx, a)()
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return server.Serve(ctx, listener, handler, a.logger) })
	if s.workers > 0 {
		group.Go(func() error { return a.work(ctx, s.workers) })
	}
	if s.demo {
		group.Go(func() error { return demo.AddHistory(ctx, a.planning) })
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
	if s.workers == 0 {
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
