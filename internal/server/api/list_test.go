package api_test

import (
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/routers"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

// pages follows a list from its first page to its last, and returns all its items. The line ends with "?" or "&".
func (c *client) pages(line string, limit int) (items []any) {
	c.t.Helper()
	for after := ""; len(items) < 1000; {
		reply := c.call(fmt.Sprint(line, "limit=", limit, after), "", 200, `{}`)
		page := itemsOf(reply)
		if len(page) > limit || len(page) == 0 {
			c.t.Fatalf("%s: a page of at most %d has %d items", line, limit, len(page))
		}
		if items = append(items, page...); reply["next"] == nil {
			return items
		}
		after = fmt.Sprint("&after=", reply["next"])
	}
	c.t.Fatalf("%s: the pages never end", line)
	return nil
}

func itemsOf(reply object) []any {
	if stops, ok := reply["stops"]; ok {
		return stops.([]any)
	}
	return reply["items"].([]any)
}

func fieldOf(items []any, name string) string {
	var values []string
	for _, item := range items {
		values = append(values, fmt.Sprint(item.(object)[name]))
	}
	return strings.Join(values, " ")
}

func isList(route *routers.Route) bool {
	if route.Method != http.MethodGet {
		return false
	}
	content := route.Operation.Responses.Status(http.StatusOK).Value.Content["application/json"]
	return content != nil && content.Schema.Value.Properties["items"] != nil
}

func TestEveryListIsPaged(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	c.become(auth.Admin)
	// The names tie but for their case, and their order is not that of the ids.
	for i, name := range []string{"b", "B", "a/ü?", "b"} {
		c.call("POST /depots", fmt.Sprintf(`{"name": %q, "lat": 50, "lon": 8}`, name), 201, `{}`)
		c.call("POST /fleets", fmt.Sprintf(`{"depot_id": 1, "name": %q, "size": 2}`, name), 201, `{}`)
		c.call("POST /depots/1/matrices?name="+name, "id,a,b\na,0,1\nb,2,0\n", 201, `{}`)
		c.call("POST /depots/1/stops", fmt.Sprintf(`{"id": "s%d", "lat": 50, "lon": 8.%d}`, i, i+1), 201, `{}`)
		c.call("POST /depots/1/stops", fmt.Sprintf(`{"id": "lost%d", "address": "Nowhere", "active": %t}`, i, i%2 == 1), 201, `{}`)
		c.call(fmt.Sprint("PUT /fleets/1/absences/2999-01-0", 4-i), `{"salesman_ids": [1, 2]}`, 200, `{}`)
		c.call("POST /schedules", `{"fleet_id": 1, "time": "02:30", "time_zone": "UTC", "time_limit_seconds": 0.01, "paused": true}`, 201, `{}`)
	}
	c.call("POST /plans", `{"fleet_id": 1, "time_limit_seconds": 0.01}`, 202, `{}`)
	c.await("GET /plans/1")
	for i := range 4 {
		c.call(fmt.Sprintf("POST /plans/%d/edit", i+1), fmt.Sprintf(`{"stop_id": "s%d", "route": %d, "pinned": true}`, i, 2-i%2), 201, `{}`)
	}
	for range 3 {
		c.call("POST /schedules/1/runs", "", 202, `{}`)
		c.call("POST /what-ifs", `{"fleet_id": 1, "to": 2, "time_limit_seconds": 0.01}`, 202, `{}`)
	}

	// Each list has a field that tells its items apart, and its values in order.
	lists := map[string]struct{ field, want string }{
		"GET /depots":               {"id", "3 1 2 4"},
		"GET /fleets":               {"id", "3 1 2 4"},
		"GET /matrices":             {"id", "3 1 2 4"},
		"GET /overview":             {"fleet_id", "3 1 2 4"},
		"GET /schedules":            {"id", "1 2 3 4"},
		"GET /schedules/{id}/runs":  {"id", "3 2 1"},
		"GET /depots/{id}/stops":    {"id", "s0 lost0 s1 lost1 s2 lost2 s3 lost3"},
		"GET /depots/{id}/review":   {"id", "lost1 lost3 lost0 lost2"},
		"GET /fleets/{id}/absences": {"date", "2999-01-01 2999-01-02 2999-01-03 2999-01-04"},
		"GET /fleets/{id}/pins":     {"stop_id", "s1 s3 s0 s2"},
		"GET /fleets/{id}/what-ifs": {"id", "3 2 1"},
		"GET /plans":                {"id", "12 9 6 5"},
		"GET /plans/{id}/revisions": {"revision", "5 4 3 2 1"},
		"GET /audit":                {"id", ""},
	}
	for line, route := range operations {
		list, listed := lists[line]
		if !listed {
			if isList(route) {
				t.Errorf("%s is a list that is not tested", line)
			}
			continue
		}
		whole := fieldOf(itemsOf(c.call(firstOfEach(line), "", 200, `{"next": null}`)), list.field)
		if list.want != "" && whole != list.want {
			t.Errorf("%s lists %s, want %s", line, whole, list.want)
		}
		for _, limit := range []int{1, 2, 3} {
			if paged := fieldOf(c.pages(firstOfEach(line)+"?", limit), list.field); paged != whole {
				t.Errorf("%s in pages of %d lists %s, want %s", line, limit, paged, whole)
			}
		}
	}

	// These are read as a row for each salesman, and a page must not end within an item.
	for _, line := range []string{"GET /fleets?depot_id=1&", "GET /fleets/1/absences?"} {
		if paged, whole := c.pages(line, 1), itemsOf(c.call(line, "", 200, `{}`)); !reflect.DeepEqual(paged, whole) {
			t.Errorf("%s in pages is %v, want %v", line, paged, whole)
		}
	}
	c.call("GET /depots/1/review?limit=1", "", 200, `{"located": 4, "waiting": 0}`)
}

func TestAListThatProgramsReadWholeIsNotCutOff(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	const count = planning.MaxPageSize + 1
	_, err := c.pool.Exec(t.Context(),
		`INSERT INTO depots (name, metric, matrix_row, demo) SELECT n, 'planar', '', false FROM generate_series(1, $1::int) n`, count)
	c.check(err)
	first := c.call("GET /depots?limit=1", "", 200, `{}`)["next"]
	for query, want := range map[string]int{"": count, "?limit=5000": planning.MaxPageSize, fmt.Sprint("?after=", first): planning.DefaultPageSize} {
		reply := c.call("GET /depots"+query, "", 200, `{}`)
		if got := len(itemsOf(reply)); got != want || (reply["next"] == nil) != (want == count) {
			t.Errorf("/depots%s has %d items and the next page %v, want %d items", query, got, reply["next"], want)
		}
	}
}

func TestAPageOutlastsTheRemovalOfTheOneBefore(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	for _, name := range slices.Backward([]string{"A", "B", "C"}) {
		c.call("POST /depots", fmt.Sprintf(`{"name": %q, "x": 0, "y": 0}`, name), 201, `{}`)
	}
	next := c.call("GET /depots?limit=1", "", 200, `{}`)["next"]
	c.call("DELETE /depots/3", "", 204, `{}`)
	if got := fieldOf(itemsOf(c.call(fmt.Sprint("GET /depots?after=", next), "", 200, `{}`)), "name"); got != "B C" {
		t.Errorf("after A come %s", got)
	}
	// The last two are a bare id, and a name with a zero byte.
	for after, status := range map[string]int{"": 400, "x": 400, "0": 400, "1.!": 400, "1": 422, "1.AA": 422} {
		c.refused("GET /depots?after="+after, "", status, `"after" must be`)
	}
}
