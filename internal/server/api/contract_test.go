package api_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/labstack/echo/v4"

	"evenroute/internal/server/api"
)

// document is the OpenAPI document, and operations are its own by lines such as "GET /depots/{id}".
var (
	document   *openapi3.T
	operations = map[string]*routers.Route{}
)

// checked has a key such as "GET /depots 200" for each reply that was held to the document.
var checked sync.Map

// TestMain fails a run of all the tests in which a success that the document describes never came about.
func TestMain(m *testing.M) {
	if err := loadDocument(); err != nil {
		fmt.Println("the OpenAPI document:", err)
		os.Exit(1)
	}
	code := m.Run()
	given := func(name string) bool { return flag.Lookup(name).Value.String() != "" }
	if code != 0 || given("test.run") || given("test.skip") || given("test.list") {
		os.Exit(code)
	}
	for line, route := range operations {
		for status := range route.Operation.Responses.Map() {
			if _, ok := checked.Load(line + " " + status); !ok && status[0] == '2' {
				fmt.Printf("FAIL: no test gets the reply %s from %s\n", status, line)
				code = 1
			}
		}
	}
	os.Exit(code)
}

func loadDocument() error {
	data, err := api.Document()
	if err != nil {
		return err
	}
	if document, err = openapi3.NewLoader().LoadFromData(data); err != nil {
		return err
	}
	for path, item := range document.Paths.Map() {
		for method, operation := range item.Operations() {
			operations[method+" "+path] = &routers.Route{Spec: document, Path: path, PathItem: item, Method: method, Operation: operation}
		}
	}
	return document.Validate(context.Background())
}

var echoParameter = regexp.MustCompile(`:(\w+)`)

// operationLine names a route of Echo's as the document does.
func operationLine(method, path string) string {
	return method + " " + echoParameter.ReplaceAllString(strings.TrimPrefix(path, prefix), "{$1}")
}

// holdToDocument fails the test for a reply that the document does not allow, and for such a request if it succeeds.
func holdToDocument(t *testing.T) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			var body bytes.Buffer
			reply := &recorder{ResponseWriter: c.Response().Writer}
			c.Request().Body, c.Response().Writer = io.NopCloser(io.TeeReader(c.Request().Body, &body)), reply
			if err := next(c); err != nil {
				return err
			}
			line, status := operationLine(c.Request().Method, c.Path()), c.Response().Status
			route := operations[line]
			if route == nil { // TestTheRoutesAreThoseOfTheDocument tells a missing operation from a mistyped path.
				return nil
			}
			request := validationInput(c, route, &body)
			err := checkReply(request, status, reply.Header(), reply.body.Bytes())
			if status < http.StatusBadRequest {
				err = errors.Join(err, openapi3filter.ValidateRequest(context.Background(), request))
			}
			if err != nil {
				t.Errorf("%s with the reply %d breaks the document: %.600v", line, status, err)
			}
			checked.Store(fmt.Sprint(line, " ", status), true)
			return nil
		}
	}
}

// recorder keeps a copy of a reply, and lets a stream flow.
type recorder struct {
	http.ResponseWriter
	body bytes.Buffer
}

func (r *recorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

func (r *recorder) Write(data []byte) (int, error) {
	r.body.Write(data)
	return r.ResponseWriter.Write(data)
}

func validationInput(c echo.Context, route *routers.Route, body io.Reader) *openapi3filter.RequestValidationInput {
	request := httptest.NewRequest(route.Method, c.Request().URL.String(), body)
	request.Header = c.Request().Header.Clone()
	if takes := route.Operation.RequestBody; takes != nil {
		for mediaType := range takes.Value.Content { // There is one, and the server does not ask for it.
			request.Header.Set("Content-Type", mediaType)
		}
	}
	path := map[string]string{}
	for _, name := range c.ParamNames() {
		path[name] = c.Param(name)
	}
	return &openapi3filter.RequestValidationInput{
		Request: request, Route: route, PathParams: path,
		Options: &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc, SkipSettingDefaults: true},
	}
}

func checkReply(request *openapi3filter.RequestValidationInput, status int, header http.Header, body []byte) error {
	err := openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: request, Status: status, Header: header, Body: io.NopCloser(bytes.NewReader(body)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
	if err != nil || header.Get("Content-Type") != "text/event-stream" {
		return err
	}
	schemas := request.Route.Operation.Responses.Status(status).Value.Extensions["x-events"].(object)
	for event := range strings.SplitSeq(strings.TrimSpace(string(body)), "\n\n") {
		name, data, _ := strings.Cut(strings.TrimPrefix(event, "event: "), "\ndata: ")
		schema, ok := schemas[name].(string)
		if !ok {
			return fmt.Errorf("unknown event %q", name)
		}
		var value any
		if err := json.Unmarshal([]byte(data), &value); err != nil {
			return err
		}
		if err := document.Components.Schemas[schema].Value.VisitJSON(value); err != nil {
			return fmt.Errorf("event %s: %w", name, err)
		}
	}
	return nil
}
