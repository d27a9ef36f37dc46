package ui

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

type planFormView struct {
	Fleet    planning.Fleet
	Depot    planning.Depot
	Matrices []planning.Matrix
	Form     planForm
}

type planForm struct {
	Date      string            `form:"date"`
	Measure   problem.Measure   `form:"measure"`
	Objective problem.Objective `form:"objective"`
	AllowIdle bool              `form:"allow_idle"`
	Seconds   string            `form:"seconds"`
	Algorithm solver.Algorithm  `form:"algorithm"`
	Seed      string            `form:"seed"`
	MatrixID  int64             `form:"matrix"`
}

var planFormPage = newPage[planFormView]("plan_form")

// Advanced reports whether an advanced field is in use, and so must not be folded away.
func (f planForm) Advanced() bool {
	return f.Seed != "" || f.Algorithm == solver.CSA
}

func (f planForm) settings() (s planning.Settings, err error) {
	s = planning.Settings{MatrixID: f.MatrixID, Measure: f.Measure, Objective: f.Objective, AllowIdle: f.AllowIdle, Algorithm: f.Algorithm}
	if s.Date, err = planning.ParseDate(f.Date); err != nil {
		return s, err
	}
	if s.Seed, err = strconv.ParseUint(cmp.Or(strings.TrimSpace(f.Seed), strconv.Itoa(planning.DefaultSeed)), 10, 64); err != nil {
		return s, problem.Invalidf("the seed, %.40q, is not a whole number from 0 up", f.Seed)
	}
	seconds, err := parseNumber("the search time", f.Seconds)
	if err != nil {
		return s, err
	}
	s.TimeLimit, err = planning.TimeLimit(seconds)
	return s, err
}

func (h handler) planFleet(c echo.Context) (err error) {
	ctx := c.Request().Context()
	view := planFormView{Form: planForm{Date: time.Now().Format(time.DateOnly), Seconds: formatNumber(solver.DefaultTimeLimit.Seconds())}}
	if view.Fleet, err = load(c, h.Planning.Fleet); err != nil {
		return err
	}
	if view.Depot, err = h.Planning.Depot(ctx, view.Fleet.DepotID); err != nil {
		return err
	}
	if view.Matrices, err = h.Planning.Matrices(ctx, view.Depot.ID); err != nil {
		return err
	}
	if view.Depot.Point == nil && len(view.Matrices) > 0 {
		view.Form.MatrixID = view.Matrices[0].ID // Without a position, only a matrix can work.
	}
	return serveForm(c, planFormPage, &view, &view.Form, func(ctx context.Context) error {
		settings, err := view.Form.settings()
		if err != nil {
			return err
		}
		plan, err := h.Planning.CreatePlan(ctx, view.Fleet.ID, settings)
		if err != nil {
			return err
		}
		return redirect(c, planPath(plan.ID))
	})
}
