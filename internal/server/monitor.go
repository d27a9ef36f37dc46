package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"evenroute/internal/auth"
)

// readyTimeout answers a probe before it gives up, even if the database hangs.
const readyTimeout = 2 * time.Second

// NewMonitor returns the handler of /healthz, /readyz and /metrics alone, for a process that serves no pages.
func NewMonitor(deps Deps) *echo.Echo {
	deps.Metrics = cmp.Or(deps.Metrics, prometheus.NewRegistry())
	e := guarded(deps, maxBody)
	getAndHead := []string{http.MethodGet, http.MethodHead}
	e.Match(getAndHead, "/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	e.Match(getAndHead, "/readyz", answerReady(deps.Ready))
	e.GET("/metrics", echo.WrapHandler(promhttp.HandlerFor(deps.Metrics, promhttp.HandlerOpts{
		ErrorHandling: promhttp.ContinueOnError,
		ErrorLog:      slog.NewLogLogger(deps.Logger.Handler(), slog.LevelWarn),
	})), requireToken(deps.Auth))
	return e
}

// answerReady gives the cause to the log alone, since it may name the database and anybody may ask.
func answerReady(ready func(context.Context) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, cancel := context.WithTimeout(c.Request().Context(), readyTimeout)
		defer cancel()
		if ready != nil {
			if err := ready(ctx); err != nil {
				return echo.NewHTTPError(http.StatusServiceUnavailable, "not ready; the log says why").SetInternal(err)
			}
		}
		return c.String(http.StatusOK, "ok\n")
	}
}

// requireToken admits an API token of any role.
func requireToken(service *auth.Service) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			request := c.Request()
			who, err := auth.Identity{}, auth.ErrDenied
			if token, ok := auth.BearerToken(request.Header.Get(echo.HeaderAuthorization)); ok {
				who, err = service.TokenIdentity(request.Context(), token)
			}
			if errors.Is(err, auth.ErrDenied) {
				c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
				return echo.NewHTTPError(http.StatusUnauthorized, `Send the header "Authorization: Bearer TOKEN", with a valid token of any role.`)
			} else if err != nil {
				return err
			}
			c.SetRequest(request.WithContext(auth.WithIdentity(request.Context(), who)))
			return next(c)
		}
	}
}

var knownMethods = []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}

// countRequests labels a request by its route and a known method, so that no client can add series at will.
func countRequests(registry prometheus.Registerer) echo.MiddlewareFunc {
	add := promauto.With(registry)
	requests := add.NewCounterVec(prometheus.CounterOpts{
		Name: "evenroute_http_requests_total", Help: "Requests that have been answered.",
	}, []string{"method", "route", "status"})
	seconds := add.NewHistogramVec(prometheus.HistogramOpts{
		Name: "evenroute_http_request_seconds", Help: "The time to answer a request, but for event streams.",
		Buckets: []float64{0.01, 0.03, 0.1, 0.3, 1, 3, 10},
	}, []string{"route"})
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			err := next(c)
			method, reply := c.Request().Method, c.Response()
			if !slices.Contains(knownMethods, method) {
				method = "other"
			}
			requests.WithLabelValues(method, c.Path(), strconv.Itoa(reply.Status)).Inc()
			if !strings.HasPrefix(reply.Header().Get(echo.HeaderContentType), "text/event-stream") {
				seconds.WithLabelValues(c.Path()).Observe(time.Since(start).Seconds())
			}
			return err
		}
	}
}
