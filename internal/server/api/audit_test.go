package api_test

import (
	"testing"

	"evenroute/internal/auth"
)

func TestTheAuditLogNamesWhoMadeAndRemovedAPlan(t *testing.T) {
	t.Parallel()
	c := newDeskClient(t)
	c.call("POST /plans", quickPlan, 202, `{}`)
	c.call("DELETE /plans/1", "", 204, `{}`)
	c.become(auth.Admin)
	entries := itemsOf(c.call("GET /audit?actor=planner&thing=plan&thing_id=1&from=2020-01-01", "", 200, `{}`))
	if actions := fieldOf(entries, "action"); actions != "removed created" {
		t.Errorf("the entries are %v", entries)
	}
	c.call("GET /audit?to=2020-01-01", "", 200, `{"items": []}`)
	c.call("GET /audit?action=eaten", "", 422, `{}`)
}
