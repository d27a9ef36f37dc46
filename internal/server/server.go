// Package server serves the pages of package ui and the JSON of package api, behind the
// guards that both need. Each of those signs its callers in and words its own errors.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
	"evenroute/internal/server/api"
	"evenroute/internal/server/sse"
	"evenroute/internal/server/ui"
)

const (
	headerTimeout = 10 * time.Second
	// readTimeout allows for a large upload on a slow line. Replies have no timeout.
	readTimeout = 10 * time.Minute
	idleTimeout = 2 * time.Minute
	// shutdownGrace is how long requests in flight may take to finish.
	shutdownGrace = 5 * time.Second
)

// Deps is what the handlers work with.
type Deps struct {
	Planning *planning.Service
	Auth     *auth.Service
	Logger   *slog.Logger
	// Tiles are the background of maps; the zero value gives none.
	Tiles ui.Tiles
	// Proxies may name a request's client.
	Proxies Proxies
	// Jobs is River's UI, made for [ui.JobsPath]. Nil leaves it out.
	Jobs http.Handler
	// Metrics is what /metrics shows, with those of the requests added. It may be nil.
	Metrics *prometheus.Registry
	// Ready, unless nil, says why /readyz should fail.
	Ready func(context.Context) error
}

// New returns the handler of every route.
func New(deps Deps) *echo.Echo {
	e := NewMonitor(deps)
	api.Register(e.Group("/api/v1"), api.Deps{Planning: deps.Planning, Auth: deps.Auth, Logger: deps.Logger})
	ui.Register(e, ui.Deps{Planning: deps.Planning, Auth: deps.Auth, Logger: deps.Logger, Tiles: deps.Tiles, Jobs: deps.Jobs})
	return e
}

// Serve answers requests until ctx ends, then lets those in flight finish. It closes listener.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler, logger *slog.Logger) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       readTimeout,
		IdleTimeout:       idleTimeout,
		BaseContext:       sse.EndWith(ctx),
		ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return errors.Join(fmt.Errorf("serve HTTP: %w", err), server.Close())
	case <-ctx.Done():
	}

	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) == nil {
		return nil
	}
	logger.Warn("cutting off connections that are still open")
	return server.Close()
}
