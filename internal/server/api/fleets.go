package api

import (
	"encoding/json"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type salesmanJSON struct {
	ID   int64  `json:"id"`
	Name string `json:"name"`
}

// UnmarshalJSON also takes a bare name.
func (s *salesmanJSON) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, &s.Name)
	}
	type plain salesmanJSON
	return decodeStrictly(data, (*plain)(s))
}

type fleetBody struct {
	Name     string         `json:"name"`
	Speed    float64        `json:"speed_kmh"`
	Size     *int           `json:"size"`
	Salesmen []salesmanJSON `json:"salesmen"`
}

type fleetJSON struct {
	ID      int64 `json:"id"`
	DepotID int64 `json:"depot_id"`
	fleetBody
}

func toFleetJSON(f planning.Fleet) fleetJSON {
	body := fleetBody{Name: f.Name, Speed: f.Speed, Size: new(len(f.Salesmen))}
	for _, s := range f.Salesmen {
		body.Salesmen = append(body.Salesmen, salesmanJSON{ID: s.ID, Name: s.Name})
	}
	return fleetJSON{ID: f.ID, DepotID: f.DepotID, fleetBody: body}
}

// input takes the listed salesmen, or else the old ones, cut or filled up with numbered ones to the size.
func (b fleetBody) input(old []planning.Salesman) (in planning.FleetInput, err error) {
	in = planning.FleetInput{Name: b.Name, Speed: b.Speed}
	switch {
	case b.Salesmen != nil:
		if b.Size != nil && *b.Size != len(b.Salesmen) {
			return in, problem.Invalidf(`"size" is %d, but "salesmen" lists %d`, *b.Size, len(b.Salesmen))
		}
		for _, s := range b.Salesmen {
			in.Salesmen = append(in.Salesmen, planning.Salesman{ID: s.ID, Name: s.Name})
		}
	case b.Size != nil:
		if in.Salesmen, err = planning.NumberedSalesmen(*b.Size); err != nil {
			return in, err
		}
		copy(in.Salesmen, old)
	default:
		in.Salesmen = old
	}
	// Zero would mean the default, which nobody asks for in this way.
	return in, problem.CheckSpeed(b.Speed)
}

func (h handler) pathFleet(c echo.Context) (planning.Fleet, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Fleet{}, err
	}
	return h.Planning.Fleet(c.Request().Context(), id)
}

func (h handler) listFleets(c echo.Context) error {
	depotID, err := queryNumber(c, "depot_id")
	if err != nil {
		return err
	}
	fleets, err := h.Planning.Fleets(c.Request().Context(), depotID)
	if err != nil {
		return err
	}
	return replyList(c, planning.Page[planning.Fleet]{Items: fleets}, toFleetJSON)
}

func (h handler) createFleet(c echo.Context) error {
	body := struct {
		DepotID int64 `json:"depot_id"`
		fleetBody
	}{fleetBody: fleetBody{Speed: problem.DefaultSpeed}}
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.DepotID == 0 {
		return problem.Invalidf(`"depot_id" is missing`)
	}
	in, err := body.input(nil)
	if err != nil {
		return err
	}
	fleet, err := h.Planning.CreateFleet(c.Request().Context(), body.DepotID, in)
	if err != nil {
		return inBody(err)
	}
	return c.JSON(http.StatusCreated, toFleetJSON(fleet))
}

func (h handler) getFleet(c echo.Context) error {
	fleet, err := h.pathFleet(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toFleetJSON(fleet))
}

func (h handler) updateFleet(c echo.Context) error {
	fleet, err := h.pathFleet(c)
	if err != nil {
		return err
	}
	body := fleetBody{Name: fleet.Name, Speed: fleet.Speed}
	if err := decode(c, &body); err != nil {
		return err
	}
	in, err := body.input(fleet.Salesmen)
	if err != nil {
		return err
	}
	if fleet, err = h.Planning.UpdateFleet(c.Request().Context(), fleet.ID, in); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toFleetJSON(fleet))
}
