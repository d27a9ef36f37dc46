package server

import (
	"crypto/rand"
	"errors"
	"log/slog"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/logging"
)

// requestIDLength gives 80 random bits, and an id that can still be read out over the phone.
const requestIDLength = 16

// logRequests gives each request an id, and logs it when it ends. It names a request
// by its route, never by its URL, which may hold a secret.
func logRequests(logger *slog.Logger) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start, id := time.Now(), rand.Text()[:requestIDLength]
			ctx := logging.WithRequestID(c.Request().Context(), id)
			c.SetRequest(c.Request().WithContext(ctx))
			c.Response().Header().Set(echo.HeaderXRequestID, id)

			err := next(c)
			if err != nil {
				c.Error(err)
			}
			if level := requestLevel(c, err); logger.Enabled(ctx, level) {
				logger.LogAttrs(ctx, level, "request", describeRequest(c, time.Since(start), err)...)
			}
			return nil
		}
	}
}

// requestLevel keeps reads that succeed to the debug level, since pages poll. A request that its client gave up is no error.
func requestLevel(c echo.Context, err error) slog.Level {
	request, status := c.Request(), c.Response().Status
	switch {
	case errors.Is(err, errPanic):
		return slog.LevelError
	case status == http.StatusServiceUnavailable:
		return slog.LevelWarn
	case status >= http.StatusInternalServerError && request.Context().Err() == nil:
		return slog.LevelError
	case status < http.StatusBadRequest && (request.Method == http.MethodGet || request.Method == http.MethodHead):
		return slog.LevelDebug
	}
	return slog.LevelInfo
}

// planPath matches the address of a plan, in the pages and in the API.
var planPath = regexp.MustCompile(`^(?:/api/v1)?/plans/(\d+)$`)

func describeRequest(c echo.Context, took time.Duration, err error) []slog.Attr {
	attrs := []slog.Attr{slog.String("method", c.Request().Method), slog.String("route", c.Path())}
	addID := func(key, text string) {
		if id, err := strconv.ParseInt(text, 10, 64); err == nil {
			attrs = append(attrs, slog.Int64(key, id))
		}
	}
	// A plan is named as the workers name it, so that one search finds its whole story.
	made := planPath.FindStringSubmatch(c.Response().Header().Get(echo.HeaderLocation))
	switch {
	case made != nil:
		addID("id", c.Param("id"))
		addID("plan", made[1])
	case strings.Contains(c.Path(), "/plans/:id"):
		addID("plan", c.Param("id"))
	default:
		addID("id", c.Param("id"))
	}
	attrs = append(attrs,
		slog.Int("status", c.Response().Status), slog.Duration("took", took.Round(time.Microsecond)), slog.String("client", c.RealIP()))
	if who, ok := auth.IdentityFrom(c.Request().Context()); ok {
		attrs = append(attrs, slog.String("who", who.Name))
	}
	if err != nil {
		attrs = append(attrs, slog.Any("error", err))
	}
	return attrs
}
