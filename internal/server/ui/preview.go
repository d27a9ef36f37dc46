package ui

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"

	"evenroute/internal/draw"
	"evenroute/internal/importer"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// maxListed is how many stops of each outcome a preview lists. It counts and maps them all.
const maxListed = 100

type previewView struct {
	planning.Preview
	Used, Unused []columnView
	Outcomes     []outcomeView
	// Map is empty if no stop has a position.
	Map      template.HTML
	Geocoder bool
}

type columnView struct {
	importer.Column
	// Input names the column's field in the form.
	Input   string
	Choices []importer.Field
}

// outcomeView is the stops that an import treats alike.
type outcomeView struct {
	Name, Meaning, Colour string
	Count                 int
	Listed                []listedStop
	places                []draw.Place
}

type listedStop struct {
	planning.StopInput
	Differences []difference
}

type difference struct{ What, Was, Now string }

var previewPage = newPage[previewView]("stop_preview")

func columnInput(i int) string { return fmt.Sprint("column-", i) }

func newPreviewView(preview planning.Preview, geocoder bool) previewView {
	view := previewView{Preview: preview, Geocoder: geocoder}
	for i, column := range preview.Columns {
		list := &view.Used
		if column.Field == importer.FieldUnused {
			list = &view.Unused
		}
		*list = append(*list, columnView{column, columnInput(i), importer.Fields()})
	}
	if preview.Refusal != nil {
		return view
	}
	view.Outcomes = outcomes(preview.Import)
	m := draw.StopMap{Geographic: preview.Metric.OnGlobe()}
	if depot := preview.Depot; depot.Point != nil {
		m.Depot = &draw.Place{Name: depot.Name, Point: *depot.Point}
	}
	for _, o := range view.Outcomes {
		m.Groups = append(m.Groups, draw.StopGroup{Name: o.Name, Colour: o.Colour, Stops: o.places})
	}
	view.Map = template.HTML(m.SVG()) //nolint:gosec // Package draw escapes all text.
	return view
}

func outcomes(result planning.Import) []outcomeView {
	added := outcomeView{Name: "Added", Meaning: "New to the depot", Colour: "#009e73"}
	changed := outcomeView{Name: "Changed", Meaning: "Updated by their id", Colour: "#e69f00"}
	deactivated := outcomeView{Name: "Deactivated", Meaning: "Not in the file; no longer planned", Colour: "#882255"}
	unchanged := outcomeView{Name: "Unchanged", Meaning: "The same in the file", Colour: "#0072b2"}
	kept := outcomeView{Name: "Kept", Meaning: "Not in the file; they stay as they are", Colour: "#8a94a3"}
	for _, stop := range result.Added {
		added.add(stop)
	}
	for i, change := range result.Changed {
		if changed.add(change.StopInput); i < maxListed {
			changed.Listed[i].Differences = differences(result.Metric, change.Was, change.StopInput)
		}
	}
	for _, stop := range result.Deactivated {
		deactivated.add(stop.StopInput)
	}
	for _, stop := range result.Unchanged {
		unchanged.add(stop)
	}
	for _, stop := range result.LeftOut {
		kept.add(stop.StopInput)
	}
	return []outcomeView{added, changed, deactivated, unchanged, kept}
}

func (o *outcomeView) add(stop planning.StopInput) {
	if o.Count++; o.Count <= maxListed {
		o.Listed = append(o.Listed, listedStop{StopInput: stop})
	}
	if stop.Point != nil {
		o.places = append(o.places, draw.Place{Name: strings.TrimSpace(stop.ID + " " + stop.Name), Point: *stop.Point})
	}
}

func differences(metric problem.Metric, was, now planning.StopInput) (list []difference) {
	// Positions are exact here, so that the smallest move shows.
	place := func(p *problem.Point) string {
		if p == nil || !metric.OnGlobe() {
			return position(metric, p)
		}
		return formatNumber(p.Y) + ", " + formatNumber(p.X)
	}
	before, after := newNeedsForm(was.Needs), newNeedsForm(now.Needs)
	yesNo := map[bool]string{true: "yes", false: "no"}
	for _, d := range []difference{
		{"Name", was.Name, now.Name},
		{"Address", was.Address, now.Address},
		{"Notes", was.Notes, now.Notes},
		{"Position", place(was.Point), place(now.Point)},
		{"Service", formatNumber(was.Service/60) + " min", formatNumber(now.Service/60) + " min"},
		{"Active", yesNo[was.Active], yesNo[now.Active]},
		{"Due", was.Due.String(), now.Due.String()},
		{"Windows", before.Windows, after.Windows},
		{"Demand", before.Demand, after.Demand},
		{"Skills", before.Skills, after.Skills},
		{"Priority", before.Priority, after.Priority},
	} {
		if d.Was != d.Now {
			list = append(list, difference{d.What, cmp.Or(d.Was, "none"), cmp.Or(d.Now, "none")})
		}
	}
	return list
}
