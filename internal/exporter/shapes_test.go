package exporter

import (
	"encoding/json"
	"encoding/xml"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

// roadPlan is cityPlan on roads, with a corner on each leg.
func roadPlan() *Plan {
	plan := cityPlan()
	plan.Travel, plan.Shapes.Paths = Roads, map[Leg][]problem.Point{}
	for _, leg := range plan.Legs() {
		plan.Shapes.Paths[leg] = []problem.Point{leg.From, {X: leg.To.X, Y: leg.From.Y}, leg.To}
	}
	return plan
}

// firstGeometry is that of the first route in a plan's GeoJSON.
func firstGeometry(t *testing.T, plan *Plan) string {
	t.Helper()
	var file struct {
		Features []struct{ Geometry json.RawMessage }
	}
	check(t, json.Unmarshal(encode(t, PlanFormats, "geojson", plan), &file))
	return string(file.Features[0].Geometry)
}

func TestLegsComeOnceAndGoSomewhere(t *testing.T) {
	t.Parallel()
	plan := cityPlan()
	a, b := plan.Routes[0].Stops[0], plan.Routes[0].Stops[1]
	depot := *plan.Depot.Point
	plan.Routes[1] = Route{Terms: problem.Terms{End: problem.Base{None: true}}, Stops: []Stop{a, a, b, a}}
	wantEqual(t, plan.Legs(), []Leg{{depot, *a.Point}, {*a.Point, *b.Point}, {*b.Point, depot}, {*b.Point, *a.Point}})
}

func TestDrivesBreakAtGapsAndAtTheirLimit(t *testing.T) {
	t.Parallel()
	var legs []Leg
	for x := range 103 {
		if x != 1 {
			legs = append(legs, Leg{problem.Point{X: float64(x)}, problem.Point{X: float64(x + 1)}})
		}
	}
	var spans [][2]float64
	for _, drive := range Drives(legs) {
		spans = append(spans, [2]float64{drive[0].X, drive[len(drive)-1].X})
	}
	wantEqual(t, spans, [][2]float64{{0, 1}, {2, 101}, {101, 103}})
}

func TestRoutesFollowTheirShapes(t *testing.T) {
	t.Parallel()
	plan := roadPlan()
	wantEqual(t, firstGeometry(t, plan),
		`{"type":"LineString","coordinates":[[-1e-7,51.5],[-0.2,51.5],[-0.2,51.6],[0.3,51.6],[0.3,51.7],[-1e-7,51.7],[-1e-7,51.5]]}`)

	var file gpx
	check(t, xml.Unmarshal(encode(t, PlanFormats, "gpx", plan), &file))
	wantEqual(t, len(file.Tracks), 1)
	wantEqual(t, len(file.Routes[0].Points), 4)
	wantEqual(t, len(file.Tracks[0].Points), 7)
	wantEqual(t, file.Tracks[0].Points[1], gpxPoint{Lat: "51.5", Lon: "-0.2"})
	wantEqual(t, file.Metadata, nil)
}

func TestMapPairsShapesWithStopsWithoutAStart(t *testing.T) {
	t.Parallel()
	plan := roadPlan()
	legs := plan.Legs()
	plan.Routes[0].Terms.Start.None = true
	m, _ := plan.Map()
	wantEqual(t, m.Routes[0].Shapes, [][]problem.Point{nil, plan.Shapes.Paths[legs[1]], plan.Shapes.Paths[legs[2]]})
}

func TestShapeIsCutAtThe180thMeridian(t *testing.T) {
	t.Parallel()
	depot, stop := problem.LatLon(-17, 179.5), problem.LatLon(-16, -179.5)
	plan := &Plan{
		Metric: problem.Geographic, Travel: Roads, Depot: problem.Location{Point: &depot},
		Routes: []Route{{Terms: problem.Terms{End: problem.Base{None: true}}, Stops: []Stop{{Location: problem.Location{Point: &stop}}}}},
		Shapes: Shapes{Paths: map[Leg][]problem.Point{{depot, stop}: {depot, problem.LatLon(-17, -179.5), stop}}},
	}
	wantEqual(t, firstGeometry(t, plan),
		`{"type":"MultiLineString","coordinates":[[[179.5,-17],[180,-17]],[[-180,-17],[-179.5,-17],[-179.5,-16]]]}`)
}

func TestStraightLegsOfARoadPlanAreOwnedUp(t *testing.T) {
	t.Parallel()
	plan := roadPlan()
	wantEqual(t, [2]string{plan.JSON().Shapes, plan.ShapesNote()}, [2]string{"complete", ""})

	delete(plan.Shapes.Paths, plan.Legs()[1])
	plan.Shapes.Failure = "the router found no way"
	wantEqual(t, plan.JSON().Shapes, "incomplete")
	wantParts(t, firstGeometry(t, plan), "[-0.2,51.6],[0.3,51.7]")
	for _, name := range []string{"geojson", "gpx", "svg", "json"} {
		wantParts(t, string(encode(t, PlanFormats, name, plan)), "1 of 3 legs is drawn straight: the router found no way")
	}

	plan.Shapes = Shapes{Pending: true}
	wantEqual(t, plan.JSON().Shapes, "pending")
	wantParts(t, plan.ShapesNote(), "the routes are drawn straight until")
}

func TestEveryFormatLabelsAnEstimateAndNothingElse(t *testing.T) {
	t.Parallel()
	for _, travel := range []Travel{Estimate, Roads, Matrix} {
		plan := cityPlan()
		plan.Travel, plan.Detour = travel, 1.3
		for _, format := range PlanFormats {
			texts := []string{string(encode(t, PlanFormats, format.Name, plan))}
			if format.Name == "xlsx" {
				texts = sheetTexts(planSheets(plan)[:2]) // The third is an idle salesman's.
			}
			for _, text := range texts {
				if got := strings.Contains(text, "estimate"); got != (travel == Estimate) {
					t.Errorf("%s of %s: labelled is %t:\n%s", format.Name, travel, got, text)
				}
			}
		}
	}
	wantEqual(t, Estimate.Note(1.3), "travel is estimated from straight lines with a detour factor of 1.3, not measured on roads")
	wantEqual(t, Estimate.Note(1), "travel is estimated from straight lines, not measured on roads")
}

func sheetTexts(sheets []sheet) (texts []string) {
	for _, s := range sheets {
		var b strings.Builder
		writeColumns(&b, "", s)
		for _, cells := range s.above {
			for _, cell := range cells {
				b.WriteString(cellText(cell))
			}
		}
		texts = append(texts, b.String())
	}
	return texts
}

func TestEveryFormatListsAStopThatIsLeftOutWithoutAPosition(t *testing.T) {
	t.Parallel()
	plan := roadPlan()
	plan.Unassigned = []Unassigned{{Location: problem.Location{ID: "far"}, Reason: "is not located yet", LeftOut: true}}
	for _, format := range PlanFormats {
		text := string(encode(t, PlanFormats, format.Name, plan))
		if format.Name == "xlsx" {
			text = sheetTexts(planSheets(plan))[1]
		}
		wantParts(t, text, "far", "is not located yet")
	}
	wantEqual(t, plan.Proven(), false)
	wantEqual(t, plan.Optimality(), "proven optimal: the stops that are left out do not count")
}

func TestVROOMKeepsTheIDOfAStopThatIsLeftOut(t *testing.T) {
	t.Parallel()
	plan := cityPlan()
	plan.Routes[0].Stops[0].ID, plan.Routes[0].Stops[1].ID = "7", "8"
	plan.Unassigned = []Unassigned{{Location: problem.Location{ID: "9", Point: &problem.Point{X: 1, Y: 2}}, Reason: "is on an island", LeftOut: true}}
	data, err := VROOMProblem{Spec: problem.Spec{
		Metric: plan.Metric, Depot: plan.Depot, Salesmen: []problem.Salesman{{Name: "1"}, {Name: "2"}},
		Stops: []problem.Location{plan.Routes[0].Stops[0].Location, plan.Routes[0].Stops[1].Location},
	}}.Format().Encode(plan)
	check(t, err)
	var solution vroomSolution
	check(t, json.Unmarshal(data, &solution))
	wantEqual(t, solution.Unassigned, []vroomUnassigned{{9, "job", vroomPlace{Location: []float64{1, 2}}, "", "is on an island"}})
}
