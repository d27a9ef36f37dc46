package exporter

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"mime"
	"reflect"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

// cityPlan lies on the globe, and has names that look like formulas and markup.
func cityPlan() *Plan {
	at := func(lat, lon float64) *problem.Point { return new(problem.LatLon(lat, lon)) }
	return &Plan{
		Unit: problem.Seconds, TravelUnit: problem.Metres, Measure: problem.Time, Metric: problem.Geographic,
		Depot: problem.Location{ID: "depot", Name: "Yard", Point: at(51.5, -0.0000001)},
		Routes: []Route{
			{Salesman: "<b>", ReturnLeg: 250, Travel: 3750, Service: 90, Length: 600, Stops: []Stop{
				{Location: problem.Location{ID: "007", Name: "=1+1", Point: at(51.6, -0.2), Service: 90}, Details: Details{"1, High St", "@door"}, Leg: 1500},
				{Location: problem.Location{ID: "b", Name: "<b>&", Point: at(51.7, 0.3)}, Leg: 2000},
			}},
			{Salesman: "=Bo"},
		},
		Max: 600, Total: 600, LowerBound: 600,
	}
}

func encode[T any](t *testing.T, formats Formats[T], name string, v T) []byte {
	t.Helper()
	format, err := formats.Find(name)
	check(t, err)
	data, err := format.Encode(v)
	check(t, err)
	return data
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestFind(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{"": "csv", "GPX": "gpx"} {
		format, err := PlanFormats.Find(name)
		check(t, err)
		wantEqual(t, format.Name, want)
	}
	if _, err := StopsFormats.Find("gpx"); !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), "use csv, xlsx or geojson") {
		t.Errorf("got %v", err)
	}
}

func TestFormatsThatNeedPositions(t *testing.T) {
	t.Parallel()
	for reason, c := range map[string]struct {
		change func(*Plan)
		left   string
	}{
		"the depot has none":        {func(p *Plan) { p.Depot.Point = nil }, "csv, xlsx, json or table"},
		`stop "b" has none`:         {func(p *Plan) { p.Routes[0].Stops[1].Point = nil }, "csv, xlsx, json or table"},
		"stops are placed by x and": {func(p *Plan) { p.Metric = problem.Planar }, "csv, xlsx, svg, json or table"},
	} {
		plan := cityPlan()
		c.change(plan)
		wantEqual(t, PlanFormats.For(plan).String(), c.left)
		for _, format := range PlanFormats {
			_, err := format.Encode(plan)
			if slices.Contains(strings.FieldsFunc(c.left, func(r rune) bool { return r == ',' || r == ' ' }), format.Name) {
				check(t, err)
			} else if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), reason) {
				t.Errorf("%s: got %v, want %q", format.Name, err, reason)
			}
		}
	}
}

func TestPlanCSV(t *testing.T) {
	t.Parallel()
	data := encode(t, PlanFormats, "csv", cityPlan())
	wantEqual(t, string(data), byteOrderMark+`salesman,order,kind,id,name,address,notes,lat,lon,leg,travel,travel_unit,service_seconds
<b>,0,start,depot,Yard,,,51.5,-0.0000001,0,0,m,0
<b>,1,stop,007,'=1+1,"1, High St",'@door,51.6,-0.2,1500,1500,m,90
<b>,2,stop,b,<b>&,,,51.7,0.3,2000,3500,m,0
<b>,3,return,depot,Yard,,,51.5,-0.0000001,250,3750,m,0
`)
}

func TestMatrixCSV(t *testing.T) {
	t.Parallel()
	m := &problem.Matrix{IDs: []string{"=a", "b"}, Unit: problem.Metres, Rows: [][]float64{{0, 1.5}, {2, 0}}}
	rows, err := csv.NewReader(bytes.NewReader(encode(t, MatrixFormats, "csv", m))).ReadAll()
	check(t, err)
	wantEqual(t, rows, [][]string{{byteOrderMark + "from (m)", "'=a", "b"}, {"'=a", "0", "1.5"}, {"b", "2", "0"}})
	wantEqual(t, MatrixFormats.For(&problem.Matrix{IDs: make([]string, MaxWorkbookLocations+1)}).String(), "csv")
}

func TestPlanGeoJSON(t *testing.T) {
	t.Parallel()
	var file struct{ Features []feature }
	check(t, json.Unmarshal(encode(t, PlanFormats, "geojson", cityPlan()), &file))
	var got []string
	for _, f := range file.Features {
		text, err := json.Marshal([]any{f.Properties["kind"], f.Properties["order"], f.Geometry.Type, f.Geometry.Coordinates})
		check(t, err)
		got = append(got, string(text))
	}
	wantEqual(t, got, []string{
		`["route",null,"LineString",[[-1e-7,51.5],[-0.2,51.6],[0.3,51.7],[-1e-7,51.5]]]`,
		`["depot",null,"Point",[-1e-7,51.5]]`,
		`["stop",1,"Point",[-0.2,51.6]]`,
		`["stop",2,"Point",[0.3,51.7]]`,
	})
	wantEqual(t, file.Features[2].Properties["name"], "=1+1")
}

func TestLineIsCutAtThe180thMeridian(t *testing.T) {
	t.Parallel()
	wantEqual(t, *line([]problem.Point{{X: 179}, {X: -177, Y: 4}, {X: 179}}), geometry{"MultiLineString", [][]position{
		{{179, 0}, {180, 1}}, {{-180, 1}, {-177, 4}, {-180, 1}}, {{180, 1}, {179, 0}},
	}})
}

func TestGPX(t *testing.T) {
	t.Parallel()
	var file gpx
	check(t, xml.Unmarshal(encode(t, PlanFormats, "gpx", cityPlan()), &file))
	depot, a, b := gpxPoint{"51.5", "-0.0000001", "Yard", "", ""}, gpxPoint{"51.6", "-0.2", "=1+1", "1, High St\n@door", ""}, gpxPoint{"51.7", "0.3", "<b>&", "", ""}
	wantEqual(t, file.Waypoints, []gpxPoint{depot, a, b})
	wantEqual(t, file.Routes, []gpxRoute{{"<b>", "", []gpxPoint{depot, a, b, depot}}})
}

func TestSVGHasALegend(t *testing.T) {
	t.Parallel()
	var file struct {
		Entries []struct {
			Name string `xml:",chardata"`
			Note string `xml:"tspan"`
		} `xml:"g>g>text"`
	}
	check(t, xml.Unmarshal(encode(t, PlanFormats, "svg", cityPlan()), &file))
	var got []string
	for _, entry := range file.Entries {
		got = append(got, entry.Name+entry.Note)
	}
	wantEqual(t, got, []string{"<b> 10 min", "=Bo idle"})
}

func TestDownloadNames(t *testing.T) {
	t.Parallel()
	for title, want := range map[string]string{
		"plan 7 Vans":                       "plan-7-vans.csv",
		"stops ../..\\a\"; b\r\n\u202e.exe": "stops-a-b-exe.csv",
		"stops Köln 北京":                     "stops-köln-北京.csv",
		"x " + strings.Repeat("北", 500):     "x-" + strings.Repeat("北", 39) + ".csv",
	} {
		file, err := StopsFormats[0].Download(title, &Stops{})
		check(t, err)
		kind, params, err := mime.ParseMediaType(file.Disposition())
		check(t, err)
		wantEqual(t, []string{kind, params["filename"], file.Name}, []string{"attachment", want, want})
	}
}
