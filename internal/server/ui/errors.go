package ui

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// pageError is an error worded for the person who meets it.
type pageError struct {
	status        int
	Title, Advice string
}

func (e pageError) Error() string { return e.Title }

// ForSalesman reports whether it is met by someone who has no account, and so no home page.
func (e pageError) ForSalesman() bool { return e == errDeadRouteLink }

var (
	errNotFound    = pageError{http.StatusNotFound, "Not found", "There is nothing at this address. What was here may have been removed."}
	errForbidden   = pageError{http.StatusForbidden, "Not allowed", "Your account may look at plans, but not change anything."}
	errAdminsOnly  = pageError{http.StatusForbidden, "Not allowed", "Only an administrator may open this page."}
	errSpentLink   = pageError{http.StatusGone, "This link no longer works", "It has been used, or has expired. Sign in, or restart the server to have a new link printed."}
	errUnreadable  = pageError{http.StatusBadRequest, "The form could not be read", "Go back, reload the page and send it again."}
	errTooMuchText = pageError{http.StatusRequestEntityTooLarge, "That is too much text", "Save it as a file, and upload that. Nothing was saved."}
	errOutage      = pageError{http.StatusServiceUnavailable, "The database cannot be reached", "It may be restarting. Try again in a minute."}
	errInternal    = pageError{http.StatusInternalServerError, "Something went wrong", "The fault is not yours. Try again; if it stays, the server's log has the cause."}
)

var errorPage = newPage[pageError]("error")

// showErrors turns what a handler returns into a page.
func (h handler) showErrors(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		err := next(c)
		if err == nil || c.Response().Committed {
			return err
		}
		shown := wordError(err)
		if ctx := c.Request().Context(); shown.status >= http.StatusInternalServerError && ctx.Err() == nil {
			h.Logger.ErrorContext(ctx, "page failed", "route", c.Path(), "error", err)
			if id := c.Response().Header().Get(echo.HeaderXRequestID); id != "" {
				shown.Advice += " The request's id is " + id + "."
			}
		}
		return errorPage.render(c, shown.status, shown, "")
	}
}

func wordError(err error) pageError {
	if worded, ok := errors.AsType[pageError](err); ok {
		return worded
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return pageError{http.StatusRequestEntityTooLarge, "That is too large",
			fmt.Sprintf("This form takes at most %d MiB. Nothing was saved.", large.Limit>>20)}
	}
	switch {
	case errors.Is(err, planning.ErrNotFound), errors.Is(err, auth.ErrNotFound), errors.Is(err, echo.ErrNotFound):
		return errNotFound
	case errors.Is(err, planning.ErrConflict):
		return pageError{http.StatusConflict, "Someone was quicker", sentence(err.Error())}
	case errors.Is(err, problem.ErrInvalid):
		return pageError{http.StatusUnprocessableEntity, "That cannot be done", sentence(err.Error())}
	case planning.IsOutage(err):
		return errOutage
	}
	return errInternal
}
