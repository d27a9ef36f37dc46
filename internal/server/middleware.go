package server

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
)

// maxBody fits the largest file, with the form around it. Handlers set lower limits of their own.
const maxBody = importer.MaxFileSize + 64<<10

// guarded returns an Echo with no routes, and the middleware that every route gets.
// Pages may load images from tileOrigin, unless it is empty.
func guarded(logger *slog.Logger, bodyLimit int64, tileOrigin string) *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = writeError
	e.Use(logRequests(logger), recoverPanics, setSecurityHeaders(tileOrigin), refuseCrossOrigin, limitBody(bodyLimit))
	return e
}

// logRequests names a request by its route and id, never by its URL, which may hold a secret.
// Reads that succeed are logged only at the debug level, since pages poll. One that its client gave up is no error.
func logRequests(logger *slog.Logger) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			err := next(c)
			if err != nil {
				c.Error(err)
			}
			method, status := c.Request().Method, c.Response().Status
			attrs := []slog.Attr{slog.String("method", method), slog.String("route", c.Path())}
			if id := c.Param("id"); id != "" {
				attrs = append(attrs, slog.String("id", id))
			}
			attrs = append(attrs, slog.Int("status", status), slog.Duration("took", time.Since(start).Round(time.Microsecond)))
			if err != nil {
				attrs = append(attrs, slog.Any("error", err))
			}

			level := slog.LevelInfo
			switch {
			case status >= http.StatusInternalServerError && c.Request().Context().Err() == nil || errors.Is(err, errPanic):
				level = slog.LevelError
			case status < http.StatusBadRequest && (method == http.MethodGet || method == http.MethodHead):
				level = slog.LevelDebug
			}
			logger.LogAttrs(c.Request().Context(), level, "request", attrs...)
			return nil
		}
	}
}

var errPanic = errors.New("panic")

func recoverPanics(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("%w: %v\n%s", errPanic, cause, debug.Stack())
			}
		}()
		return next(c)
	}
}

func setSecurityHeaders(tileOrigin string) echo.MiddlewareFunc {
	headers := map[string]string{
		"Content-Security-Policy": "default-src 'self'; img-src " + strings.TrimSpace("'self' data: "+tileOrigin) +
			"; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
		// Other sites learn our origin, which OpenStreetMap requires, but never a path or query, which may hold a secret.
		"Referrer-Policy":            "strict-origin",
		"X-Content-Type-Options":     "nosniff",
		"Cross-Origin-Opener-Policy": "same-origin",
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			for name, value := range headers {
				c.Response().Header().Set(name, value)
			}
			return next(c)
		}
	}
}

// refuseCrossOrigin keeps other sites from posting with a visitor's cookie.
func refuseCrossOrigin(next echo.HandlerFunc) echo.HandlerFunc {
	var protection http.CrossOriginProtection
	return func(c echo.Context) error {
		if err := protection.Check(c.Request()); err != nil {
			return echo.NewHTTPError(http.StatusForbidden, "This request came from another site, so it was refused.").SetInternal(err)
		}
		return next(c)
	}
}

// limitBody refuses a declared length at once. Reading an undeclared one past the limit
// gives an [http.MaxBytesError].
func limitBody(limit int64) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			request := c.Request()
			if request.ContentLength > limit {
				return echo.NewHTTPError(http.StatusRequestEntityTooLarge,
					fmt.Sprintf("The upload is too large: a file may have %d MiB.", importer.MaxFileSize>>20))
			}
			request.Body = http.MaxBytesReader(c.Response().Writer, request.Body, limit)
			return next(c)
		}
	}
}

// writeError words the errors that arise outside ui and api. The log has the details.
func writeError(err error, c echo.Context) {
	if c.Response().Committed {
		return
	}
	status, detail := http.StatusInternalServerError, "Something went wrong on the server. Its log says what."
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, detail = refusal.Code, fmt.Sprint(refusal.Message)
	}
	// A failure to write means that the client has gone.
	if !strings.HasPrefix(c.Request().URL.Path, "/api/") {
		_ = c.String(status, detail+"\n")
		return
	}
	c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
	_ = c.JSON(status, map[string]any{"title": http.StatusText(status), "status": status, "detail": detail})
}
