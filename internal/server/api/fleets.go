package api

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type salesmanJSON struct {
	ID   int64  `json:"id"`
	Name string `json:"name"`
	// Terms is absent from a reply if there are none. If it is absent from a body, the stored ones stay.
	Terms *termsJSON `json:"terms,omitempty"`
}

// UnmarshalJSON also takes a bare name.
func (s *salesmanJSON) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, &s.Name)
	}
	type plain salesmanJSON
	return decodeStrictly(data, (*plain)(s))
}

func (s salesmanJSON) salesman(metric problem.Metric) (planning.Salesman, error) {
	if s.Terms == nil {
		return planning.Salesman{ID: s.ID, Name: s.Name}, nil
	}
	terms, err := s.Terms.terms(metric)
	if err != nil {
		err = fmt.Errorf("salesman %q: %w", s.Name, err)
	}
	return planning.Salesman{ID: s.ID, Name: s.Name, Terms: &terms}, err
}

type fleetBody struct {
	Name     string         `json:"name"`
	Speed    float64        `json:"speed_kmh"`
	Detour   float64        `json:"detour_factor"`
	Size     *int           `json:"size"`
	Salesmen []salesmanJSON `json:"salesmen"`
}

type newFleetBody struct {
	DepotID int64 `json:"depot_id"`
	fleetBody
}

type fleetJSON struct {
	ID      int64 `json:"id"`
	DepotID int64 `json:"depot_id"`
	fleetBody
}

func toFleetJSON(f planning.Fleet) fleetJSON {
	body := fleetBody{Name: f.Name, Speed: f.Speed, Detour: f.Detour, Size: new(len(f.Salesmen))}
	for _, s := range f.Salesmen {
		salesman := salesmanJSON{ID: s.ID, Name: s.Name}
		if s.Terms != nil {
			salesman.Terms = new(toTermsJSON(f.Metric, *s.Terms))
		}
		body.Salesmen = append(body.Salesmen, salesman)
	}
	return fleetJSON{ID: f.ID, DepotID: f.DepotID, fleetBody: body}
}

// input takes the listed salesmen, or else the old ones, cut or filled up with numbered ones to the size.
func (b fleetBody) input(fleet planning.Fleet) (in planning.FleetInput, err error) {
	var old []planning.Salesman // without their terms, which so stay as they are stored
	for _, s := range fleet.Salesmen {
		old = append(old, planning.Salesman{ID: s.ID, Name: s.Name})
	}
	in = planning.FleetInput{Name: b.Name, Speed: b.Speed, Detour: b.Detour}
	switch {
	case b.Salesmen != nil:
		if b.Size != nil && *b.Size != len(b.Salesmen) {
			return in, problem.Invalidf(`"size" is %d, but "salesmen" lists %d`, *b.Size, len(b.Salesmen))
		}
		for _, s := range b.Salesmen {
			salesman, err := s.salesman(fleet.Metric)
			if err != nil {
				return in, err
			}
			in.Salesmen = append(in.Salesmen, salesman)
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
	return in, cmp.Or(problem.CheckSpeed(b.Speed), problem.CheckDetour(b.Detour))
}

func (h handler) pathFleet(c echo.Context) (planning.Fleet, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Fleet{}, err
	}
	return h.Planning.Fleet(c.Request().Context(), id)
}

func (h handler) listFleets(c echo.Context) error {
	depotID, depotErr := queryNumber(c, "depot_id")
	paging, pagingErr := queryPagingOrWhole(c)
	if err := cmp.Or(depotErr, pagingErr); err != nil {
		return err
	}
	page, err := h.Planning.FleetPage(c.Request().Context(), depotID, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toFleetJSON)
}

func (h handler) createFleet(c echo.Context) error {
	body := newFleetBody{fleetBody: fleetBody{Speed: problem.DefaultSpeed, Detour: problem.DefaultDetour}}
	if err := decode(c, &body); err != nil {
		return err
	}
	if body.DepotID == 0 {
		return problem.Invalidf(`"depot_id" is missing`)
	}
	depot, err := h.Planning.Depot(c.Request().Context(), body.DepotID)
	if err != nil {
		return inBody(err)
	}
	in, err := body.input(planning.Fleet{Metric: depot.Metric})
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
	body := fleetBody{Name: fleet.Name, Speed: fleet.Speed, Detour: fleet.Detour}
	if err := decode(c, &body); err != nil {
		return err
	}
	in, err := body.input(fleet)
	if err != nil {
		return err
	}
	if fleet, err = h.Planning.UpdateFleet(c.Request().Context(), fleet.ID, in); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toFleetJSON(fleet))
}
