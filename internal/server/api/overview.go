package api

import (
	"cmp"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type fleetDayJSON struct {
	FleetID     int64         `json:"fleet_id"`
	FleetName   string        `json:"fleet_name"`
	ActiveStops int           `json:"active_stop_count"`
	Absent      []int64       `json:"absent_salesman_ids"`
	Plan        *planJSON     `json:"plan"`
	Shortest    *float64      `json:"shortest"`
	Attention   []concernJSON `json:"attention"`
}

type concernJSON struct {
	Kind   planning.ConcernKind `json:"kind"`
	Text   string               `json:"text"`
	PlanID *int64               `json:"plan_id"`
}

func toFleetDayJSON(day planning.FleetDay) fleetDayJSON {
	out := fleetDayJSON{
		FleetID: day.Fleet.ID, FleetName: day.Fleet.Name, ActiveStops: day.ActiveStops,
		Absent: salesmanIDs(day.Absent), Attention: []concernJSON{},
	}
	if day.Plan != nil {
		out.Plan = new(toPlanJSON(*day.Plan))
		if day.Plan.Status == planning.Done {
			out.Shortest = &day.Shortest
		}
	}
	for _, concern := range day.Attention {
		out.Attention = append(out.Attention, concernJSON{concern.Kind, concern.Text, nullable(concern.PlanID)})
	}
	return out
}

func (h handler) overview(c echo.Context) error {
	date, dateErr := queryDate(c, "date")
	paging, pagingErr := queryPagingOrWhole(c)
	if err := cmp.Or(dateErr, pagingErr); err != nil {
		return err
	}
	page, err := h.Planning.OverviewPage(c.Request().Context(), date, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toFleetDayJSON)
}
