package api

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// termsJSON is both the body and the reply. Null is no rule.
type termsJSON struct {
	Start       *baseJSON   `json:"start"`
	End         *baseJSON   `json:"end"`
	Shift       *windowJSON `json:"shift"`
	Break       *breakJSON  `json:"break"`
	Capacity    *float64    `json:"capacity"`
	MaxStops    *int        `json:"max_stops"`
	SpeedFactor *float64    `json:"speed_factor"`
	Skills      []string    `json:"skills"`
}

// baseJSON holds a depot, a home's position, or none.
type baseJSON struct {
	DepotID int64 `json:"depot_id,omitempty"`
	positionJSON
	None bool `json:"none,omitempty"`
}

// UnmarshalJSON replaces the whole base, so that a PATCH cannot mix two.
func (b *baseJSON) UnmarshalJSON(data []byte) error {
	type plain baseJSON
	*b = baseJSON{}
	return decodeStrictly(data, (*plain)(b))
}

type breakJSON struct {
	Seconds float64    `json:"seconds"`
	Window  windowJSON `json:"window"`
}

func toTermsJSON(metric problem.Metric, t planning.Terms) termsJSON {
	body := termsJSON{
		Start: toBaseJSON(metric, t.Start, t.StartDepot), End: toBaseJSON(metric, t.End, t.EndDepot),
		MaxStops: nullable(t.MaxStops), SpeedFactor: nullable(t.SpeedFactor), Skills: append([]string{}, t.Skills...),
	}
	if t.Shift != nil {
		body.Shift = new(toWindowJSON(*t.Shift))
	}
	if t.Break.Seconds != 0 {
		body.Break = &breakJSON{t.Break.Seconds, toWindowJSON(t.Break.Window)}
	}
	if t.Capacity != nil {
		body.Capacity = new(t.Capacity[0])
	}
	return body
}

func toBaseJSON(metric problem.Metric, base problem.Base, depotID int64) *baseJSON {
	body := baseJSON{DepotID: depotID, None: base.None}
	if depotID == 0 && base.Place != nil {
		body.positionJSON = toPositionJSON(metric, base.Place.Point)
	}
	return nullable(body)
}

func (b termsJSON) terms(metric problem.Metric) (t planning.Terms, err error) {
	var startErr, endErr, shiftErr, breakErr error
	t.Start, t.StartDepot, startErr = orZero(b.Start).base("start", metric)
	t.End, t.EndDepot, endErr = orZero(b.End).base("end", metric)
	if b.Shift != nil {
		t.Shift = new(problem.Window)
		*t.Shift, shiftErr = b.Shift.window("the shift")
	}
	if b.Break != nil {
		t.Break.Seconds = b.Break.Seconds
		t.Break.Window, breakErr = b.Break.Window.window("the break's window")
	}
	t.Skills = b.Skills
	err = t.SetLimits(b.Capacity, b.MaxStops, b.SpeedFactor)
	return t, cmp.Or(startErr, endErr, shiftErr, breakErr, err)
}

func (b baseJSON) base(field string, metric problem.Metric) (base problem.Base, depotID int64, err error) {
	given, point, err := b.point()
	switch {
	case err != nil:
		return base, 0, err
	case b.DepotID != 0 && b.None, point != nil && (b.DepotID != 0 || b.None):
		return base, 0, problem.Invalidf(`%q takes only one of "depot_id", a position and "none"`, field)
	case point == nil:
		return problem.Base{None: b.None}, b.DepotID, nil
	case given != metric:
		return base, 0, problem.Invalidf("%q must be placed by %s, as the fleet's depot is", field, planning.DescribeMetric(metric))
	}
	return problem.Base{Place: &problem.Location{Point: point}}, 0, nil
}

func (h handler) pathSalesman(c echo.Context) (planning.Fleet, planning.Salesman, error) {
	fleet, err := h.pathFleet(c)
	if err != nil {
		return fleet, planning.Salesman{}, err
	}
	id, err := strconv.ParseInt(c.Param("salesman"), 10, 64)
	if err != nil {
		return fleet, planning.Salesman{}, refuse(http.StatusNotFound, "%q is not an id", c.Param("salesman"))
	}
	salesman, err := fleet.Salesman(id)
	return fleet, salesman, err
}

func (h handler) getTerms(c echo.Context) error {
	fleet, salesman, err := h.pathSalesman(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toTermsJSON(fleet.Metric, salesman.TermsOrNone()))
}

func (h handler) updateTerms(c echo.Context) error {
	fleet, salesman, err := h.pathSalesman(c)
	if err != nil {
		return err
	}
	body := toTermsJSON(fleet.Metric, salesman.TermsOrNone())
	if err := decode(c, &body); err != nil {
		return err
	}
	terms, err := body.terms(fleet.Metric)
	if err != nil {
		return err
	}
	if salesman, err = h.Planning.SetTerms(c.Request().Context(), fleet.ID, salesman.ID, terms); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toTermsJSON(fleet.Metric, salesman.TermsOrNone()))
}
