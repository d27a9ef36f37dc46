package ui

import (
	"cmp"
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/audit"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type auditView struct {
	Form    auditForm
	Actions []audit.Action
	Kinds   []audit.Kind
	Entries []audit.Entry
	Pager   pager
}

// auditForm has the same parameters as the API.
type auditForm struct {
	Actor   string       `query:"actor"`
	Action  audit.Action `query:"action"`
	Kind    audit.Kind   `query:"thing"`
	ThingID string       `query:"thing_id"`
	Text    string       `query:"q"`
	From    string       `query:"from"`
	To      string       `query:"to"`
}

var auditPage = newPage[auditView]("audit")

// Narrows reports whether any field is filled in.
func (f auditForm) Narrows() bool { return f != auditForm{} }

func (f auditForm) filter() (audit.Filter, error) {
	filter := audit.Filter{Actor: strings.TrimSpace(f.Actor), Action: f.Action, Kind: f.Kind, Text: strings.TrimSpace(f.Text)}
	if text := strings.TrimSpace(f.ThingID); text != "" {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil || id < 1 {
			return filter, problem.Invalidf("%.40q is not an id", text)
		}
		filter.ThingID = id
	}
	var fromErr, toErr error
	filter.From, fromErr = planning.ParseDate(f.From)
	filter.To, toErr = planning.ParseDate(f.To)
	return filter, cmp.Or(fromErr, toErr)
}

func (h handler) showAudit(c echo.Context) error {
	view := auditView{Actions: audit.Actions, Kinds: audit.Kinds}
	if err := new(echo.DefaultBinder).BindQueryParams(c, &view.Form); err != nil {
		return errUnreadable
	}
	var entries planning.Page[audit.Entry]
	filter, err := view.Form.filter()
	if err == nil {
		entries, err = h.Planning.AuditLog(c.Request().Context(), filter, paging(c))
	}
	if errors.Is(err, problem.ErrInvalid) {
		return auditPage.render(c, http.StatusUnprocessableEntity, view, sentence(err.Error()))
	} else if err != nil {
		return err
	}
	view.Entries, view.Pager = entries.Items, newPager(c, entries.Next)
	return auditPage.show(c, view)
}
