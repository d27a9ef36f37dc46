package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// problemJSON is an error in the form of RFC 9457.
type problemJSON struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

// remove returns the handler that deletes the thing with the path's id.
func remove(del func(context.Context, int64) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, err := pathID(c)
		if err != nil {
			return err
		}
		if err := del(c.Request().Context(), id); err != nil {
			return err
		}
		return c.NoContent(http.StatusNoContent)
	}
}

func refuse(status int, format string, args ...any) error {
	return echo.NewHTTPError(status, fmt.Sprintf(format, args...))
}

// inBody makes a missing thing the fault of the body that names it: the path exists, so 404 would mislead.
func inBody(err error) error {
	if errors.Is(err, planning.ErrNotFound) {
		return problem.Invalidf("%v", err)
	}
	return err
}

// replyProblems is the one place that turns errors into replies.
func (h handler) replyProblems(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if err == nil || c.Response().Committed {
			return err
		}
		status, detail := describe(err)
		if r := c.Request(); status >= http.StatusInternalServerError && r.Context().Err() == nil {
			h.Logger.ErrorContext(r.Context(), "request failed", "method", r.Method, "route", c.Path(), "error", err)
		}
		c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
		return c.JSON(status, problemJSON{Title: http.StatusText(status), Status: status, Detail: detail})
	}
}

func describe(err error) (status int, detail string) {
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		return refusal.Code, fmt.Sprint(refusal.Message)
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge, fmt.Sprintf("the body is larger than the limit of %d MiB", tooLarge.Limit>>20)
	}
	switch {
	case errors.Is(err, problem.ErrInvalid):
		return http.StatusUnprocessableEntity, err.Error()
	case errors.Is(err, planning.ErrNotFound):
		return http.StatusNotFound, err.Error()
	case errors.Is(err, planning.ErrConflict):
		return http.StatusConflict, err.Error()
	case planning.IsOutage(err):
		return http.StatusServiceUnavailable, "the database cannot be reached; try again shortly"
	default:
		return http.StatusInternalServerError, "something went wrong; the server's log has the cause"
	}
}

// nullable is nil for the zero value.
func nullable[T comparable](v T) *T {
	var zero T
	if v == zero {
		return nil
	}
	return &v
}
