package api

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

const (
	idempotencyHeader = "Idempotency-Key"
	maxKeyLength      = 255
)

// idempotent hands a request's Idempotency-Key on to planning, as the key of the request's token.
func idempotent(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		keys := r.Header.Values(idempotencyHeader)
		if len(keys) == 0 {
			return next(c)
		}
		if len(keys) > 1 || keys[0] == "" || len(keys[0]) > maxKeyLength {
			return refuse(http.StatusBadRequest, "send one %s, of 1 to %d bytes", idempotencyHeader, maxKeyLength)
		}
		body, err := readBody(c, maxJSONSize)
		if err != nil {
			return err
		}
		token, _ := auth.BearerToken(r.Header.Get(echo.HeaderAuthorization))
		r = r.WithContext(planning.WithIdempotencyKey(r.Context(), token, keys[0], fmt.Appendf(nil, "%q %s", r.URL.Path, canonical(body))))
		r.Body = io.NopCloser(bytes.NewReader(body))
		c.SetRequest(r)
		return next(c)
	}
}

// canonical drops the spacing of JSON and the order of its fields, which a client may change when it retries.
// What is not JSON stays as it is, for the handler to judge.
func canonical(body []byte) []byte {
	var value any
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.UseNumber() // A float64 would not tell large seeds apart.
	if decoder.Decode(&value) != nil {
		return body
	}
	sorted, err := json.Marshal(value)
	if err != nil {
		return body
	}
	return sorted
}
