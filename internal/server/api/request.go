package api

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
)

// maxJSONSize holds the largest fleet with room to spare.
const maxJSONSize = 8 << 20

// decode reads a JSON object into body, whose other fields keep their values.
func decode(c echo.Context, body any) error {
	data, err := readBody(c, maxJSONSize)
	if err != nil {
		return err
	}
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return refuse(http.StatusBadRequest, "the body must be a JSON object")
	}
	err = decodeStrictly(data, body)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := wrong.Field[strings.LastIndex(wrong.Field, ".")+1:]
		return refuse(http.StatusBadRequest, "%q must be %s, not %s", field, describeType(wrong.Type), wrong.Value)
	}
	if err != nil {
		return refuse(http.StatusBadRequest, "cannot read the JSON body: %s", describeJSONError(err))
	}
	return nil
}

func decodeStrictly(data []byte, v any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(v); err != nil {
		return err
	}
	if len(bytes.TrimSpace(data[decoder.InputOffset():])) > 0 {
		return errors.New("there is more after the object")
	}
	return nil
}

// noBody guards a handler that reads no body against one whose fields it would ignore.
// Some clients send {} or null in place of nothing.
func noBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		data, err := readBody(c, maxJSONSize)
		if err != nil {
			return err
		}
		if len(bytes.TrimSpace(data)) > 0 {
			if err := decodeStrictly(data, &struct{}{}); err != nil {
				return refuse(http.StatusBadRequest, "this request takes no body: %s", describeJSONError(err))
			}
		}
		return next(c)
	}
}

func describeJSONError(err error) string {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return "unexpected " + wrong.Value
	}
	return strings.TrimPrefix(err.Error(), "json: ")
}

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Int, reflect.Int64:
		return "a whole number"
	case reflect.Uint64:
		return "a whole number from 0"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "a string"
	case reflect.Slice:
		return "an array"
	default:
		return "an object"
	}
}

// readFile returns a body that is a file.
func readFile(c echo.Context) ([]byte, error) {
	if strings.HasPrefix(strings.ToLower(c.Request().Header.Get(echo.HeaderContentType)), "multipart/") {
		return nil, refuse(http.StatusUnsupportedMediaType, "send the file's bytes as the body, not in a form: curl --data-binary @FILE")
	}
	return readBody(c, importer.MaxFileSize)
}

func readBody(c echo.Context, limit int64) ([]byte, error) {
	r := c.Request()
	if r.ContentLength > limit {
		return nil, &http.MaxBytesError{Limit: limit}
	}
	data, err := io.ReadAll(http.MaxBytesReader(c.Response().Writer, r.Body, limit))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err != nil && !tooLarge {
		return nil, refuse(http.StatusBadRequest, "the body was cut short")
	}
	return data, err
}

func pathID(c echo.Context) (int64, error) {
	id, err := strconv.ParseInt(c.Param("id"), 10, 64)
	if err != nil {
		return 0, refuse(http.StatusNotFound, "%q is not an id", c.Param("id"))
	}
	return id, nil
}

// queryNumber reads a positive parameter. It is 0 if absent.
func queryNumber(c echo.Context, name string) (int64, error) {
	if !c.QueryParams().Has(name) {
		return 0, nil
	}
	n, err := strconv.ParseInt(c.QueryParam(name), 10, 64)
	if err != nil || n < 1 {
		return 0, refuse(http.StatusBadRequest, "%q must be a whole number from 1, not %q", name, c.QueryParam(name))
	}
	return n, nil
}

// onlyQuery refuses other parameters than the known ones, so that a misspelt one is not ignored.
func onlyQuery(known []string, next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		// Echo's own parsing drops what it cannot read.
		query, err := url.ParseQuery(c.Request().URL.RawQuery)
		if err != nil {
			return refuse(http.StatusBadRequest, "cannot read the query: %v", err)
		}
		for name := range query {
			if !slices.Contains(known, name) {
				return refuse(http.StatusBadRequest, "unknown query parameter %q; this request takes %s", name, cmp.Or(strings.Join(known, ", "), "none"))
			}
		}
		return next(c)
	}
}
