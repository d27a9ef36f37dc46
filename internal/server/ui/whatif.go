package ui

import (
	"cmp"
	"context"
	"fmt"
	"html/template"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/draw"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

const earlierWhatIfs = 10

type whatIfFormView struct {
	planSubject
	Earlier []whatIfSummary
	Pager   pager
	Form    whatIfForm
}

type whatIfForm struct {
	From string `form:"from"`
	To   string `form:"to"`
	SearchFields
}

// whatIfSummary is a what-if with its smallest and largest plan.
type whatIfSummary struct {
	ID          int64
	Plans       planRows
	First, Last planning.Plan
}

type whatIfView struct {
	whatIfSummary
	// Within is the limit as typed, in Scale, and Limit the same in the plans' unit. It is 0 for none.
	Within string
	Scale  limitScale
	Limit  float64
	Need   planning.Need
	Chart  template.HTML
}

// limitScale is the unit in which people type a limit.
type limitScale struct {
	Name string
	size float64
	// usual is the limit that is tried until one is typed, if any.
	usual string
}

var (
	limitScales = map[problem.Unit]limitScale{
		problem.Seconds:   {"hours", 3600, "8"},
		problem.Percent:   {"% of the shift", 1, "100"},
		problem.Metres:    {"km", 1000, ""},
		problem.StopCount: {"stops", 1, ""},
		problem.Plain:     {"units", 1, ""},
	}
	whatIfFormPage = newPage[whatIfFormView]("whatif_form")
	whatIfPage     = newPage[whatIfView]("whatif")
)

func (h handler) mountWhatIf(r router) {
	r.form("/fleets/:id/what-if", h.newWhatIf)
	r.view("/what-ifs/:id", h.showWhatIf)
	r.form("/what-ifs/:id/remove", h.removeWhatIf)
}

func whatIfPath(id int64) string { return fmt.Sprint("/what-ifs/", id) }

func summarizeWhatIf(w planning.WhatIf) whatIfSummary {
	return whatIfSummary{w.ID, w.Plans, w.Plans[0], w.Plans[len(w.Plans)-1]}
}

func (h handler) newWhatIf(c echo.Context) (err error) {
	var view whatIfFormView
	if view.planSubject, err = load(c, h.loadPlanSubject); err != nil {
		return err
	}
	earlier, err := h.Planning.WhatIfs(c.Request().Context(), view.Fleet.ID, planning.Paging{After: queryID(c, "after"), Limit: earlierWhatIfs})
	if err != nil {
		return err
	}
	view.Pager = newPager(c, earlier.Next)
	for _, w := range earlier.Items {
		view.Earlier = append(view.Earlier, summarizeWhatIf(w))
	}
	size := min(len(view.Fleet.Salesmen), view.Depot.ActiveStops)
	view.Form = whatIfForm{strconv.Itoa(max(1, size-3)), strconv.Itoa(max(1, min(size+3, view.Depot.ActiveStops))), view.defaults(quick)}
	if view.Depot.Metric.OnGlobe() && view.Form.MatrixID == 0 {
		view.Form.Measure = "time" // The question is mostly about hours.
	}
	return serveForm(c, whatIfFormPage, &view, &view.Form, func(ctx context.Context) error {
		from, fromErr := parseSize(view.Form.From)
		to, toErr := parseSize(view.Form.To)
		settings, settingsErr := view.Form.settings()
		if err := cmp.Or(fromErr, toErr, settingsErr); err != nil {
			return err
		}
		whatIf, err := h.Planning.CreateWhatIf(ctx, view.Fleet.ID, from, to, settings)
		if err != nil {
			return err
		}
		return redirect(c, whatIfPath(whatIf.ID))
	})
}

func (h handler) showWhatIf(c echo.Context) error {
	whatIf, err := load(c, h.Planning.WhatIf)
	if err != nil {
		return err
	}
	view := whatIfView{whatIfSummary: summarizeWhatIf(whatIf)}
	view.Scale = limitScales[view.First.Unit]
	if view.First.Unit == problem.Metres && unitsOf(c) == miles {
		view.Scale = limitScale{Name: "miles", size: draw.MetresPerMile}
	}
	view.Within = cmp.Or(strings.TrimSpace(c.QueryParam("within")), view.Scale.usual)
	status, refusal := http.StatusOK, ""
	if err := view.answer(whatIf); err != nil {
		status, refusal = http.StatusUnprocessableEntity, sentence(err.Error())
	}
	view.Chart = view.chart(unitsOf(c))
	return whatIfPage.render(c, status, view, refusal)
}

// answer fills in Limit and Need. Its error is the user's fault.
func (v *whatIfView) answer(whatIf planning.WhatIf) error {
	if v.Within == "" {
		return nil
	}
	within, err := parseNumber("the limit", v.Within)
	if err != nil {
		return err
	}
	if v.Need, err = whatIf.Need(within * v.Scale.size); err != nil {
		return err
	}
	v.Limit = within * v.Scale.size
	return nil
}

// Trouble tells of the first plan that failed or that has estimates in place of roads, since the answer rests on it too.
func (s whatIfSummary) Trouble() string {
	for _, plan := range s.Plans {
		switch size := count(plan.Salesmen, "salesman", "salesmen"); {
		case plan.Status == planning.Failed:
			return fmt.Sprintf("The plan for %s failed: %s.", size, plan.Failure)
		case plan.Fallback != "":
			return fmt.Sprintf("The plan for %s uses estimates in place of roads, because %s.", size, plan.Fallback)
		}
	}
	return ""
}

func (v *whatIfView) chart(u units) template.HTML {
	unit := v.First.Unit
	chart := draw.Sizes{Unit: unit, Miles: u == miles, Limit: v.Limit, LimitLabel: u.Length(v.Limit, unit)}
	for _, plan := range v.Plans {
		chart.Sizes = append(chart.Sizes, draw.FleetSize{
			Salesmen: plan.Salesmen, Max: plan.Max, Known: plan.Status == planning.Done, Label: u.Length(plan.Max, unit),
		})
	}
	return template.HTML(chart.SVG()) //nolint:gosec // draw escapes all text.
}

func (h handler) removeWhatIf(c echo.Context) error {
	whatIf, err := load(c, h.Planning.WhatIf)
	if err != nil {
		return err
	}
	return removal{
		What: "this what-if", Consequence: fmt.Sprintf("With it go its %s.", count(len(whatIf.Plans), "plan", "plans")),
		Back: whatIfPath(whatIf.ID), Then: fmt.Sprintf("/fleets/%d/what-if", whatIf.Plans[0].FleetID),
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteWhatIf(ctx, whatIf.ID) })
}
