package ui

import (
	"context"
	"errors"
	"mime/multipart"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

// serveForm shows a form on GET. On POST it reads what was sent into fields,
// which points into view, and calls submit. If that finds a fault of the
// user's, the form returns as it was typed, with the reason.
//
// Fields that people type into are strings, so that any text can return.
func serveForm[V, F any](c echo.Context, p page[V], view *V, fields *F, submit func(context.Context) error) error {
	request := c.Request()
	if request.Method != http.MethodPost {
		return p.show(c, *view)
	}
	*fields = *new(F) // A cleared checkbox is not sent at all.
	err := new(echo.DefaultBinder).BindBody(c, fields)
	if request.MultipartForm != nil {
		defer request.MultipartForm.RemoveAll() //nolint:errcheck // Temporary files; the user can do nothing about them.
	}
	if _, large := errors.AsType[*http.MaxBytesError](err); large {
		return err
	} else if errors.Is(err, multipart.ErrMessageTooLarge) {
		return errTooMuchText
	} else if err != nil {
		return errUnreadable
	}
	err = submit(request.Context())
	if limit, ok := errors.AsType[auth.LimitError](err); ok {
		c.Response().Header().Set(echo.HeaderRetryAfter, strconv.Itoa(int(limit.Wait.Seconds())))
		return p.render(c, http.StatusTooManyRequests, *view, sentence(err.Error()))
	}
	if errors.Is(err, problem.ErrInvalid) {
		return p.render(c, http.StatusUnprocessableEntity, *view, sentence(err.Error()))
	}
	return err
}

// removal asks before something is removed.
type removal struct {
	What, Consequence string
	// Back is the page for keeping it, and Then the one for afterwards.
	Back, Then string
}

var removePage = newPage[removal]("remove")

func (r removal) serve(c echo.Context, remove func(context.Context) error) error {
	if c.Request().Method != http.MethodPost {
		return removePage.show(c, r)
	}
	if err := remove(c.Request().Context()); err != nil {
		return err
	}
	return finish(c, r.Then, "Removed.")
}

// pathID reads the id in the request's path.
func pathID(c echo.Context) (int64, error) {
	id, err := strconv.ParseInt(c.Param("id"), 10, 64)
	if err != nil {
		return 0, errNotFound
	}
	return id, nil
}

// load gets the thing whose id is in the request's path.
func load[T any](c echo.Context, get func(context.Context, int64) (T, error)) (T, error) {
	id, err := pathID(c)
	if err != nil {
		return *new(T), err
	}
	return get(c.Request().Context(), id)
}

// queryID reads an optional id in the query. Anything but a positive number is 0.
func queryID(c echo.Context, name string) int64 {
	id, err := strconv.ParseInt(c.QueryParam(name), 10, 64)
	if err != nil {
		return 0
	}
	return max(id, 0)
}
