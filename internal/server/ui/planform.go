package ui

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

// planSubject is what the forms for a plan, a what-if and a schedule are about.
type planSubject struct {
	Fleet     planning.Fleet
	Depot     planning.Depot
	Matrices  []planning.Matrix
	HasRouter bool
}

type planFormView struct {
	planSubject
	// Absences are the next few, from the form's first date on.
	Absences []planning.Absence
	Form     planForm
}

type planForm struct {
	Date string `form:"date"`
	// Chosen puts Salesmen in place of all who are not absent.
	Chosen   bool    `form:"chosen"`
	Salesmen []int64 `form:"salesman"`
	StableFields
	SearchFields
}

// SearchFields are shared by the forms for a plan and for a what-if. Echo fills in an embedded struct only if it is exported.
type SearchFields struct {
	Measure   problem.Measure   `form:"measure"`
	Effort    string            `form:"effort"`
	Objective problem.Objective `form:"objective"`
	AllowIdle bool              `form:"allow_idle"`
	// Seconds, if given, overrules Effort.
	Seconds   string           `form:"seconds"`
	Algorithm solver.Algorithm `form:"algorithm"`
	Seed      string           `form:"seed"`
	TravelFields
}

// Effort is a time limit with a name.
type Effort struct {
	Name  string
	Limit time.Duration
}

const shownAbsences = 4

var (
	quick        = Effort{"quick", 2 * time.Second}
	normal       = Effort{"normal", solver.DefaultTimeLimit}
	thorough     = Effort{"thorough", time.Minute}
	planFormPage = newPage[planFormView]("plan_form")
)

// Efforts lists the choices for Effort.
func (SearchFields) Efforts() []Effort { return []Effort{quick, normal, thorough} }

// Advanced reports whether an advanced field is in use, and so must not be folded away.
func (f SearchFields) Advanced() bool {
	return f.Seed != "" || f.Seconds != "" || f.Algorithm == solver.CSA || f.AllowIdle || f.Objective == "even"
}

func (f SearchFields) settings() (s planning.Settings, err error) {
	s = planning.Settings{Measure: f.Measure, Objective: f.Objective, AllowIdle: f.AllowIdle, Algorithm: f.Algorithm}
	f.chooseTravel(&s)
	if s.Seed, err = strconv.ParseUint(cmp.Or(strings.TrimSpace(f.Seed), strconv.Itoa(planning.DefaultSeed)), 10, 64); err != nil {
		return s, problem.Invalidf("the seed, %.40q, is not a whole number from 0 up", f.Seed)
	}
	s.TimeLimit, err = f.timeLimit()
	return s, err
}

func (f SearchFields) timeLimit() (time.Duration, error) {
	if strings.TrimSpace(f.Seconds) != "" {
		seconds, err := parseNumber("the search time", f.Seconds)
		if err != nil {
			return 0, err
		}
		return planning.TimeLimit(seconds)
	}
	for _, e := range f.Efforts() {
		if e.Name == cmp.Or(f.Effort, normal.Name) {
			return e.Limit, nil
		}
	}
	return 0, errUnreadable
}

// Works reports whether a salesman is ticked.
func (f planForm) Works(id int64) bool { return slices.Contains(f.Salesmen, id) }

func (f planForm) settings() (planning.Settings, error) {
	s, err := f.SearchFields.settings()
	if err != nil {
		return s, err
	}
	if err := f.apply(&s); err != nil {
		return s, err
	}
	if f.Chosen {
		s.SalesmanIDs = append([]int64{}, f.Salesmen...) // Nobody is not the same as nil.
	}
	s.Date, err = planning.ParseDate(f.Date)
	return s, err
}

func (h handler) loadPlanSubject(ctx context.Context, fleetID int64) (s planSubject, err error) {
	if s.Fleet, err = h.Planning.Fleet(ctx, fleetID); err != nil {
		return s, err
	}
	if s.Depot, err = h.Planning.Depot(ctx, s.Fleet.DepotID); err != nil {
		return s, err
	}
	s.HasRouter = h.Planning.HasRouter()
	s.Matrices, err = h.Planning.Matrices(ctx, s.Depot.ID)
	return s, err
}

// defaults are the fields of a form that is new.
func (s planSubject) defaults(e Effort) SearchFields {
	return SearchFields{Effort: e.Name, TravelFields: s.defaultTravel()}
}

func (h handler) planFleet(c echo.Context) (err error) {
	var view planFormView
	if view.planSubject, err = load(c, h.loadPlanSubject); err != nil {
		return err
	}
	date, err := queryDate(c)
	if err != nil {
		return err
	}
	absences, err := h.Planning.Absences(c.Request().Context(), view.Fleet.ID, date.Time)
	if err != nil {
		return err
	}
	view.Absences = absences[:min(len(absences), shownAbsences)]
	view.Form = planForm{Date: date.ISO(), Salesmen: salesmanIDs(view.Fleet.Salesmen), SearchFields: view.defaults(normal)}
	if len(absences) > 0 && absences[0].Date.Equal(date.Time) {
		absent := salesmanIDs(absences[0].Salesmen)
		view.Form.Salesmen = slices.DeleteFunc(view.Form.Salesmen, func(id int64) bool { return slices.Contains(absent, id) })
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
