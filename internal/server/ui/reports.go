package ui

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/reporting"
)

// reportDays is how far back the page looks until the user chooses.
const reportDays = 28

type reportsView struct {
	Reports  []reporting.Report
	Report   reporting.Report
	Filter   reporting.Filter
	Fleets   []planning.Fleet
	Chart    template.HTML
	Headings []reportCell
	Rows     [][]reportCell
	Note     string
}

type reportCell struct {
	Text   string
	Number bool
	// Minor is true of a column that gives way to the figures on a narrow screen.
	Minor bool
}

// Path is the address of the named report under the same filter.
func (v reportsView) Path(name string) string {
	query := url.Values{"report": {name}, "from": {v.Filter.From}, "to": {v.Filter.To}, "fleet": {strconv.FormatInt(v.Filter.FleetID, 10)}}
	return "/reports?" + query.Encode()
}

var reportsPage = newPage[reportsView]("reports")

func (h handler) showReports(c echo.Context) (err error) {
	ctx, query := c.Request().Context(), c.QueryParams()
	view := reportsView{Reports: reporting.Reports, Filter: reporting.Filter{From: query.Get("from"), To: query.Get("to")}}
	if !query.Has("from") && !query.Has("to") {
		view.Filter.From = time.Now().AddDate(0, 0, -reportDays).Format(time.DateOnly)
	}
	if view.Report, err = reporting.Named(cmp.Or(query.Get("report"), reporting.Reports[0].Name)); err != nil {
		return errNotFound
	}
	if view.Filter.FleetID, err = strconv.ParseInt(cmp.Or(query.Get("fleet"), "0"), 10, 64); err != nil {
		return errNotFound
	}
	if view.Fleets, err = h.Planning.Fleets(ctx, 0); err != nil {
		return err
	}
	table, err := h.Planning.Report(ctx, view.Report, view.Filter)
	switch {
	case errors.Is(err, problem.ErrInvalid):
		return reportsPage.render(c, http.StatusUnprocessableEntity, view, sentence(err.Error()))
	case err != nil:
		return err
	case query.Get("format") == "csv":
		return sendReport(c, view.Report.Name, table)
	}
	view.Headings, view.Rows = wordReport(table, unitsOf(c))
	view.Note = table.Note
	chart, err := chartReport(view.Report, table)
	if err != nil {
		return err
	}
	view.Chart = template.HTML(chart) //nolint:gosec // draw escapes all text
	return reportsPage.show(c, view)
}

func sendReport(c echo.Context, name string, table reporting.Table) error {
	var file bytes.Buffer
	columns, rows := table.Flat()
	if err := exporter.WriteReportCSV(&file, columns, rows); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentDisposition, "attachment; filename="+name+".csv")
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return c.Blob(http.StatusOK, "text/csv; charset=utf-8", file.Bytes())
}

func reportHeading(column string) string { return sentence(strings.ReplaceAll(column, "_", " ")) }

// wordReport takes a fraction that is no percentage for a length, and words it in its row's unit.
func wordReport(table reporting.Table, u units) (headings []reportCell, rows [][]reportCell) {
	unitAt := slices.Index(table.Columns, "unit")
	for n, cells := range table.Rows {
		var row []reportCell
		for i, cell := range cells {
			if i == unitAt {
				continue
			}
			_, isText := cell.(string)
			text := fmt.Sprint(cell)
			if v, ok := cell.(float64); ok && strings.HasPrefix(table.Columns[i], "percent_") {
				text = fmt.Sprintf("%.1f%%", v)
			} else if ok && unitAt >= 0 {
				text = u.Length(v, problem.Unit(fmt.Sprint(cells[unitAt])))
			}
			minor := table.Columns[i] == "depot" || table.Columns[i] == "fleet"
			row = append(row, reportCell{text, !isText, minor})
			if n == 0 {
				headings = append(headings, reportCell{reportHeading(strings.TrimPrefix(table.Columns[i], "percent_")), !isText, minor})
			}
		}
		rows = append(rows, row)
	}
	return headings, rows
}

func chartReport(report reporting.Report, table reporting.Table) (string, error) {
	last := len(table.Columns) - 1
	var bars []draw.Bar
	var trend []draw.Dated
	for _, cells := range table.Rows {
		value, _ := cells[last].(float64)
		if whole, ok := cells[last].(int); ok {
			value = float64(whole)
		}
		if report.Labels == nil {
			date, err := time.Parse(time.DateOnly, fmt.Sprint(cells[0]))
			if err != nil {
				return "", err
			}
			trend = append(trend, draw.Dated{Date: date, Value: value})
			continue
		}
		var names []string
		for _, column := range report.Labels {
			if name := fmt.Sprint(cells[slices.Index(table.Columns, column)]); name != "" {
				names = append(names, name)
			}
		}
		bars = append(bars, draw.Bar{Label: strings.Join(names, " · "), Value: value})
	}
	title := reportHeading(table.Columns[last])
	return cmp.Or(draw.Bars(title, bars), draw.Trend(title, trend)), nil
}
