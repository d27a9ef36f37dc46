package api

import (
	"cmp"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/audit"
	"evenroute/internal/planning"
)

type auditEntryJSON struct {
	ID         int64     `json:"id"`
	OccurredAt time.Time `json:"occurred_at"`
	Actor      namedJSON `json:"actor"`
	Action     string    `json:"action"`
	Thing      namedJSON `json:"thing"`
	Summary    string    `json:"summary"`
}

// namedJSON is an entry's actor or thing.
type namedJSON struct {
	Kind string `json:"kind"`
	ID   int64  `json:"id,omitzero"`
	Name string `json:"name"`
}

func (h handler) listAudit(c echo.Context) error {
	paging, pagingErr := queryPaging(c)
	thingID, idErr := queryNumber(c, "thing_id")
	from, fromErr := planning.ParseDate(c.QueryParam("from"))
	to, toErr := planning.ParseDate(c.QueryParam("to"))
	if err := cmp.Or(pagingErr, idErr, fromErr, toErr); err != nil {
		return err
	}
	page, err := h.Planning.AuditLog(c.Request().Context(), audit.Filter{
		Actor: c.QueryParam("actor"), Action: audit.Action(c.QueryParam("action")),
		Kind: audit.Kind(c.QueryParam("thing")), ThingID: thingID, Text: c.QueryParam("q"), From: from, To: to,
	}, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toAuditEntryJSON)
}

func toAuditEntryJSON(e audit.Entry) auditEntryJSON {
	return auditEntryJSON{
		ID: e.ID, OccurredAt: e.Time, Action: string(e.Action), Summary: e.Summary,
		Actor: namedJSON{string(e.Actor.Kind), e.Actor.ID, e.Actor.Name},
		Thing: namedJSON{string(e.Thing.Kind), e.Thing.ID, e.Thing.Name},
	}
}
