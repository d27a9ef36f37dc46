package api_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/routers"
	"github.com/labstack/echo/v4"

	"evenroute/internal/audit"
	"evenroute/internal/auth"
)

// firstOfEach turns an operation's line into a request for the first thing of each kind.
var firstOfEach = strings.NewReplacer("{id}", "1", "{stop}", "a", "{salesman}", "1", "{date}", "2030-01-31").Replace

func parameters(route *routers.Route, in string) (names []string) {
	for _, parameter := range slices.Concat(route.PathItem.Parameters, route.Operation.Parameters) {
		if parameter.Value.In == in {
			names = append(names, parameter.Value.Name)
		}
	}
	slices.Sort(names)
	return names
}

func TestTheDocumentIsServed(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.become(auth.Viewer)
	served := c.call("GET /openapi.json", "", 200, `{"openapi": "3.0.3"}`)
	if paths := served["paths"].(object); len(paths) != document.Paths.Len() {
		t.Errorf("it has %d paths, want %d", len(paths), document.Paths.Len())
	}
}

func TestTheRoutesAreThoseOfTheDocument(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.become(auth.Admin)
	unmounted := maps.Clone(operations)
	for _, mounted := range c.echo.Routes() {
		if mounted.Method == echo.RouteNotFound {
			continue
		}
		line := operationLine(mounted.Method, mounted.Path)
		route := operations[line]
		if route == nil {
			t.Errorf("the document lacks %s", line)
			continue
		}
		delete(unmounted, line)
		_, known, _ := strings.Cut(c.call(firstOfEach(line)+"?misspelt=1", "", 400, `{}`)["detail"].(string), "this request takes ")
		got := strings.Join(slices.Sorted(strings.SplitSeq(known, ", ")), ", ")
		if want := cmp.Or(strings.Join(parameters(route, "query"), ", "), "none"); got != want {
			t.Errorf("%s takes the parameters %s, and the document has %s", line, got, want)
		}
	}
	for line := range unmounted {
		t.Errorf("%s is in the document only", line)
	}
}

func TestEveryOperationNeedsItsRole(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	for line := range operations {
		for _, c.token = range []string{"", "evr_unknown"} {
			c.call(firstOfEach(line), "", 401, `{"status": 401}`)
		}
	}
	for _, role := range []auth.Role{auth.Viewer, auth.Planner, auth.Admin} {
		c.become(role)
		for line, route := range operations {
			needed, err := auth.ParseRole(fmt.Sprint(route.Operation.Extensions["x-role"]))
			c.check(err)
			w := httptest.NewRecorder()
			c.echo.ServeHTTP(w, c.request(firstOfEach(line), ""))
			if (w.Code == http.StatusForbidden) == role.Allows(needed) || w.Code >= http.StatusInternalServerError {
				t.Errorf("%s needs the role %s, and %s gets %d", line, needed, role, w.Code)
			}
		}
	}
}

func TestEveryOperationRefusesUnknownFields(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("POST /depots/1/matrices", "id,a,b\na,0,1\nb,2,0\n", 201, `{}`)
	c.call("POST /schedules", `{"fleet_id": 1, "time": "02:30", "time_zone": "UTC", "paused": true}`, 201, `{}`)
	c.become(auth.Admin)
	for line, route := range operations {
		schema := openapi3.NewObjectSchema() // No body is as good as an object without fields.
		if takes := route.Operation.RequestBody; takes != nil {
			content := takes.Value.Content["application/json"]
			if content == nil {
				continue
			}
			schema = content.Schema.Value
		}
		for _, value := range withUnknownField(schema) {
			body, err := json.Marshal(value)
			c.check(err)
			c.refused(firstOfEach(line), string(body), 400, `unknown field "misspelt"`)
		}
	}
}

// withUnknownField returns a value for each object in a schema, at any depth, in which that object has a field too many.
func withUnknownField(schema *openapi3.Schema) (values []any) {
	if schema.Type.Is("object") {
		values = append(values, object{"misspelt": 1})
	}
	for name, field := range schema.Properties {
		for _, value := range withUnknownField(field.Value) {
			values = append(values, object{name: value})
		}
	}
	if schema.Items != nil {
		for _, value := range withUnknownField(schema.Items.Value) {
			values = append(values, []any{value})
		}
	}
	for _, part := range slices.Concat(schema.AllOf, schema.OneOf) {
		values = append(values, withUnknownField(part.Value)...)
	}
	return values
}

// An object that allowed any field would let one pass undescribed.
func TestTheDocumentsObjectsAreClosed(t *testing.T) {
	t.Parallel()
	data, err := json.Marshal(document)
	if err != nil {
		t.Fatal(err)
	}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case []any:
			for _, item := range value {
				walk(path, item)
			}
		case object:
			if value["type"] == "object" && value["additionalProperties"] == nil {
				t.Errorf("%s lacks additionalProperties", path)
			}
			for name, field := range value {
				walk(path+" "+name, field)
			}
		}
	}
	var whole object
	if err := json.Unmarshal(data, &whole); err != nil {
		t.Fatal(err)
	}
	walk("the document's", whole)
}

func TestTheDocumentHasTheAuditLogsWords(t *testing.T) {
	t.Parallel()
	for schema, words := range map[string]any{"Action": audit.Actions, "ThingKind": audit.Kinds} {
		if got, want := fmt.Sprint(document.Components.Schemas[schema].Value.Enum), fmt.Sprint(words); got != want {
			t.Errorf("%s is one of %s, want %s", schema, got, want)
		}
	}
}
