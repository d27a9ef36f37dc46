package api

import (
	"cmp"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type absenceBody struct {
	SalesmanIDs []int64 `json:"salesman_ids"`
}

type absenceJSON struct {
	Date string `json:"date"`
	absenceBody
}

func toAbsenceJSON(a planning.Absence) absenceJSON {
	return absenceJSON{a.Date.Format(time.DateOnly), absenceBody{salesmanIDs(a.Salesmen)}}
}

func salesmanIDs(salesmen []planning.Salesman) []int64 {
	ids := make([]int64, len(salesmen))
	for i, salesman := range salesmen {
		ids[i] = salesman.ID
	}
	return ids
}

// queryDate reads a parameter that defaults to today.
func queryDate(c echo.Context, name string) (time.Time, error) {
	if c.QueryParam(name) == "" {
		return planning.Today(), nil
	}
	return planning.ParseDate(c.QueryParam(name))
}

func (h handler) listAbsences(c echo.Context) error {
	id, idErr := pathID(c)
	from, fromErr := queryDate(c, "from")
	paging, pagingErr := queryPagingOrWhole(c)
	if err := cmp.Or(idErr, fromErr, pagingErr); err != nil {
		return err
	}
	page, err := h.Planning.AbsencePage(c.Request().Context(), id, from, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toAbsenceJSON)
}

func (h handler) setAbsent(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	date, err := planning.ParseDate(c.Param("date"))
	if err != nil {
		return err
	}
	var body absenceBody
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.SalesmanIDs == nil {
		return problem.Invalidf(`"salesman_ids" is missing; [] means that nobody is absent`)
	}
	absence, err := h.Planning.SetAbsent(c.Request().Context(), id, date, body.SalesmanIDs)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toAbsenceJSON(absence))
}
