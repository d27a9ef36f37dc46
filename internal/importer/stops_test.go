package importer

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"evenroute/internal/problem"
)

func mustReadStops(t *testing.T, text string) *Stops {
	t.Helper()
	stops, err := ReadStops("f", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return stops
}

func wantRefusal(t *testing.T, err error, message string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), message) {
		t.Errorf("got error %v, want invalid input with %q", err, message)
	}
}

func wantWarnings(t *testing.T, got []string, want ...string) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got warnings %q, want %q", got, want)
	}
	for i := range want {
		if !strings.Contains(got[i], want[i]) {
			t.Errorf("got warning %q, want %q", got[i], want[i])
		}
	}
}

func littleEndian(text string) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(byteOrderMark + text)) {
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

func TestSpellingsReadAlike(t *testing.T) {
	t.Parallel()
	const clean = "id,name,lat,lon,service_minutes,address,notes\n007,Café,48.137,11.5,1.5,\"Main St, 1\",\"Say \"\"hi\"\"\"\n"
	want := []Stop{{
		Location: problem.Location{ID: "007", Name: "Café", Point: &problem.Point{X: 11.5, Y: 48.137}, Service: 90},
		Row:      2, Address: "Main St, 1", Notes: `Say "hi"`,
	}}
	for name, text := range map[string]string{
		"clean":           clean,
		"no last newline": strings.TrimSpace(clean),
		"BOM and CRLF":    byteOrderMark + strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16":          littleEndian(clean),
		"Windows-1252":    strings.ReplaceAll(clean, "é", "\xe9"),
		"semicolons":      "ID;Name;Latitude;Longitude;Service (min);Address;Notes;;\n007;Café;48,137;11,5;1,5;Main St, 1;Say \"hi\";;\n;;;\n",
		"tabs":            "notes\tlng\tlat\tService time [s]\tstop id\tname\tstreet\nSay \"hi\"\t11.5\t48.137\t90\t007\tCafé\tMain St, 1\n",
		"spaces":          "id, name, lat, lon, service_hours, address, notes\n007 , Café, 48.137, 11.5, 0.025, \"Main St, 1\" , Say \"hi\"\n",
		"also x and y":    "x,y,id,name,lat,lon,service,address,notes\n691000,5334000,007,Café,48.137,11.5,1.5,\"Main St, 1\",Say \"hi\"\n",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := mustReadStops(t, text)
			if !reflect.DeepEqual(got.Rows, want) || got.Metric != problem.Geographic {
				t.Errorf("got %+v at %v, metric %s", got.Rows, got.Rows[0].Point, got.Metric)
			}
		})
	}
}

func TestRowsAreLinesAndIDsCountData(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, "\nx,y,notes\n1,2,\"two\nlines\"\n\n3,4,\"Joe's\" bar\n5,6\n")
	var got []string
	for _, stop := range stops.Rows {
		got = append(got, fmt.Sprintf("%s@%d %v %s", stop.ID, stop.Row, *stop.Point, stop.Notes))
	}
	want := []string{"1@3 {1 2 0} two\nlines", `2@6 {3 4 0} "Joe's" bar`, "3@7 {5 6 0} "}
	if !reflect.DeepEqual(got, want) || stops.Metric != problem.Planar {
		t.Errorf("got %q, metric %s; want %q", got, stops.Metric, want)
	}
}

func TestBadStopsAreRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ text, message string }{
		{" \n", "f: the file is empty"},
		{",,\n", "f: there are no stops"},
		{"id,lat,lon\n", "f: there are no stops"},
		{"PK\x03\x04", "f: this is a workbook"},
		{"id\x00", "f: this is not a text file"},
		{`{"type": "FeatureCollection"}`, "f: this is JSON"},
		{"1,2\n3,4\n", "f, row 1: the header must name"},
		{"id,lat\na,1\n", "f, row 1: there is a column for the latitude, but none called lon"},
		{"id,lon\na,1\n", "f, row 1: there is a column for the longitude, but none called lat"},
		{"id,x\na,1\n", "f, row 1: a position needs both"},
		{"lat,lon,LAT\n1,2,3\n", `f, row 1: there are two columns like "lat"`},
		{"id,x,y\na,0,0\nb,1,1\na,2,2\n", `f, row 4: the id "a" is repeated: row 2`},
		{"id,x,y\n,0,0\n", "f, row 2: the id is empty"},
		{"id\n" + strings.Repeat("a", 201), "is longer than 200 characters"},
		{"id,x,y\na,NaN,0\n", `f, row 2: stop "a": x "NaN" is not a number`},
		{"id,x,y\na,0,-inf\n", `f, row 2: stop "a": y "-inf" is not a number`},
		{"id,x,y\na,1e300,0\n", `f, row 2: stop "a": coordinate 1e+300`},
		{"id,x,y\na,\"1,205\",0\n", `"1,205" could mean 1205 or 1.205`},
		{"id,lat,lon\na,48,\n", `f, row 2: stop "a": longitude is missing`},
		{"id,lat,lon\na,139,35\n", "latitude 139 is outside -90 to 90: are latitude and longitude swapped?"},
		{"id,lat,lon\na,1,181\n", `f, row 2: stop "a": longitude 181 is outside`},
		{"id,lat,lon\na,48,1,11,5\n", "f, row 2: the row has 5 cells, but the header has 3"},
		{"id,service\na,-1\n", `f, row 2: stop "a": a service time of -1 minutes`},
		{"id,service_minutes\na,soon\n", `f, row 2: stop "a": the service time "soon" is not a number`},
		{"id,name\na,b\nc,\"open\nd,e\n", "f, row 3: a cell opens a quote"},
		{"id\n" + strings.Repeat(",", maxColumns+1), "f, row 2: the row has more than 16384 cells"},
		{"x,y\n" + strings.Repeat("1,1\n", maxRows+1), "f, row 200003: there are more stops than the limit"},
	} {
		_, err := ReadStops("f", []byte(c.text))
		wantRefusal(t, err, c.message)
	}
}

func TestStopsWarnings(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"id,lat,lon\na,48.1,11.5\nb,52.5,13.4\nc,40.4,-3.7\n": nil,
		"id,x,y\na,0,0\nb,,\n":                                {`f, row 3: stop "b" has no position`},
		"id,service\na,5\nb,5\n":                              {"f: no stop has a position"},
		"id,x,y,visit_minutes\na,0,0,5\n":                     {`f, row 1: the column "visit_minutes" is not read`},
		"id,x,y,service\na,0,0,delivery\n":                    {`f, row 1: the column "service" is not read`},
		"id,x,y\n\xe9,0,0\n":                                  {"Windows-1252"},
		"id,lat,lon\na,48.1,11.5\nb,11.6,48.2\nc,0,0\nd,48.2,11.4\n": {
			`f, row 3: stop "b" lies far from the others`, `f, row 4: stop "c" lies at 0, 0`,
		},
	} {
		wantWarnings(t, mustReadStops(t, text).Warnings, want...)
	}
}

func TestManyWarningsAreCounted(t *testing.T) {
	t.Parallel()
	warnings := mustReadStops(t, "lat,lon\n"+strings.Repeat("0,0\n", 500)).Warnings
	if len(warnings) != maxWarnings+1 || !strings.Contains(warnings[maxWarnings], "500 in all") {
		t.Errorf("got %q", warnings)
	}
}

func FuzzReadStops(f *testing.F) {
	f.Add("id,name,lat,lon,service\na,\"b, \"\"c\"\"\",48.1,11.5,5\n")
	f.Add("x;y\n1,5;2\n")
	f.Add("DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1 2\n2 3 4\nEOF\n")
	f.Add(explicitTSPLIB("UPPER_ROW", "1 2 3 4 5 6"))
	f.Fuzz(func(t *testing.T, text string) { wantSoundOrRefused(t, []byte(text)) })
}

func wantSoundOrRefused(t *testing.T, data []byte) {
	t.Helper()
	stops, err := ReadStops("f", data)
	if err != nil {
		wantRefusal(t, err, "f")
		return
	}
	if len(stops.Rows) == 0 {
		t.Error("no rows")
	}
	for _, stop := range stops.Rows {
		if stop.ID == "" || problem.CheckService(stop.Service) != nil || placed(stop) && stops.Metric.Check(*stop.Point) != nil {
			t.Errorf("accepted %+v", stop)
		}
	}
}

func BenchmarkReadStops(b *testing.B) {
	data := []byte("id,name,lat,lon,service_minutes\n")
	for i := range 100_000 {
		data = fmt.Appendf(data, "s%d,Customer %d,48.%06d,11.%06d,5\n", i, i, i*7919%1e6, i*104729%1e6)
	}
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := ReadStops("f", data); err != nil {
			b.Fatal(err)
		}
	}
}
