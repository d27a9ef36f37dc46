package server

import (
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
	"evenroute/internal/planning"
)

// maxBody fits the largest file, with the form around it. Handlers set lower limits of their own.
const maxBody = importer.MaxFileSize + 64<<10

// guarded returns an Echo with no routes, and the middleware that every route gets.
func guarded(deps Deps, bodyLimit int64) *echo.Echo {
	e := echo.New()
	e.HTTPErrorHandler = writeError
	deps.Proxies.trust(e)
	// logRequests writes the reply to an error, so the status is known when it returns.
	e.Use(countRequests(deps.Metrics), logRequests(deps.Logger), recoverPanics)
	e.Use(setSecurityHeaders(deps.Tiles.Origin), refuseCrossOrigin, limitBody(bodyLimit))
	return e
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

// setSecurityHeaders lets pages load images from tileOrigin, unless it is empty.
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
	status := http.StatusInternalServerError
	detail := "Something went wrong on the server. Its log says what, under the request id " + c.Response().Header().Get(echo.HeaderXRequestID) + "."
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		status, detail = refusal.Code, fmt.Sprint(refusal.Message)
	} else if planning.IsOutage(err) {
		status, detail = http.StatusServiceUnavailable, "The database cannot be reached. Try again shortly."
	}
	// A failure to write means that the client has gone.
	if !strings.HasPrefix(c.Request().URL.Path, "/api/") {
		_ = c.String(status, detail+"\n")
		return
	}
	c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
	_ = c.JSON(status, map[string]any{"title": http.StatusText(status), "status": status, "detail": detail})
}
