package importer

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// wantStops compares stops, each written as "id|name|lat lon|seconds".
func wantStops(t *testing.T, stops *Stops, want ...string) {
	t.Helper()
	var got []string
	for _, stop := range stops.Rows {
		position := ""
		if placed(stop) {
			position = fmt.Sprintf("%.9g %.9g", stop.Point.Y, stop.Point.X)
		}
		got = append(got, fmt.Sprintf("%s|%s|%s|%g", stop.ID, stop.Name, position, stop.Service))
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		t.Errorf("got stops %q, want %q", got, want)
	}
}

func encoded(t *testing.T, to encoding.Encoding, text string) string {
	t.Helper()
	text, err := to.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestTablesReadAlike(t *testing.T) {
	t.Parallel()
	const (
		header, data = "id,name,lat,lon,service\n", "007,A,48.5,-11.25,15\n"
		chinese      = "编号,名称,纬度,经度,服务时间（分钟）\n" + data
	)
	for name, text := range map[string]string{
		"German":           "Kunden-Nr.;Firma;Breitengrad [°];Längengrad [°];Standzeit in Minuten\n007;A;48,5;-11,25;15\n",
		"French":           "Identifiant;Nom;Latitude;Longitude;Durée de service (min)\n007;A;48°30'N;11°15'O;15\n",
		"Spanish":          "NÚMERO;Nombre;Latitud;Longitud;Tiempo de servicio (horas)\n007;A;48º 30' 0,0''N;11º 15' 0'O;0,25\n",
		"Portuguese":       "Código,Nome,Latitude,Longitude,Duração\n007,A,48500000,-11250000,0:15\n",
		"Chinese":          chinese,
		"GB 18030":         encoded(t, simplifiedchinese.GB18030, chinese),
		"Mac Roman":        encoded(t, charmap.Macintosh, "id,name,Breite,Länge,Dauer\n"+data),
		"UTF-16, no mark":  encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), header+data),
		"prefixes":         "Store ID,StoreName,Store Latitude,store_long,serviceTimeSec\n007,A,48.5,-11.25,900\n",
		"sep line":         "sep=|\nid|name|lat|lon|service\n007|A|48,5|-11,25|15 min\n",
		"titles":           "Stops, May, north\nID;17\n\nid;name;lat;lon;service\n007;A;48,5;-11,25;15\n",
		"header again":     header + data + header,
		"fence":            "```csv\n" + header + data + "```\n",
		"wide digits":      header + "007,A,４８．５,-11.25,15\n",
		"margin":           "\tid\tname\tlat\tlon\tservice\n\t007\tA\t48.5\t−11.25\t15\n",
		"kept zeros":       header + `="007",A,48.5,-11.25,15`,
		"total":            header + data + ",,,,15\n",
		"one column":       "id,name,Coordinates,service\n007,A,\"48.5, -11.25\",15\n",
		"longitude first":  "id;name;lon/lat;service\n007;A;-11,25 48,5;15\n",
		"letters decide":   "id;name;GPS position;service\n007;A;W 11° 15' N 48° 30';15\n",
		"WKT beside UTM":   "id,name,x,y,shape,service\n007,A,691000,5334000,POINT (-11.25 48.5),15\n",
		"X and Y in WGS84": "id,name,X,Y,Y_WGS84,X_WGS84,service\n007,A,691000,5334000,48.5,-11.25,15\n",
		"a parcel's size":  "id,name,Länge,Breite,lat,lon,service\n007,A,30,20,48.5,-11.25,15\n",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantStops(t, mustReadStops(t, text), "007|A|48.5 -11.25|900")
		})
	}
}

func TestOIsEastInGerman(t *testing.T) {
	t.Parallel()
	wantStops(t, mustReadStops(t, "Breitengrad;Längengrad\n48°30'N;11°15'O\n"), "1||48.5 11.25|0")
}

func TestMixedEncodingsKeepTheirAccents(t *testing.T) {
	t.Parallel()
	wantStops(t, mustReadStops(t, "id,name\nCafé,\x84S\xfc\xdf\x93\n"), "Café|„Süß“||0")
}

func TestServiceTimes(t *testing.T) {
	t.Parallel()
	for cell, want := range map[string]float64{
		"15": 900, "15 min": 900, "15 Min.": 900, "0:15": 900, "00:15:30": 930, "1:30": 5400, "2:30 min": 150, "1h30": 5400,
		"1 h 5 min": 3900, "1,5 Std": 5400, "90s": 90, "PT1H1M": 3660, "15分钟": 900, "n/a": 0,
	} {
		if got, err := (clock{unit: 60}).service(cell); got != want || err != nil {
			t.Errorf("%q: got %g, %v; want %g", cell, got, err, want)
		}
	}
	wantStops(t, mustReadStops(t, "id,service (mm:ss)\na,12:30\n"), "a|||750")
}

func TestGroupedDigits(t *testing.T) {
	t.Parallel()
	for cell, want := range map[string]float64{"1,234.5": 1234.5, "1.234,5": 1234.5, "1 234,567": 1234.567, "1.234.567": 1234567, "1'234": 1234} {
		if got, err := parseNumber(cell); got != want || err != nil {
			t.Errorf("%q: got %g, %v; want %g", cell, got, err, want)
		}
	}
}

func TestAmbiguityIsRefused(t *testing.T) {
	t.Parallel()
	for text, message := range map[string]string{
		"lat;lon\n48°N;11°O\n":                            "could lie east (Ost) or west",
		"lat;lon\n11°E;48°N\n":                            "are latitude and longitude swapped?",
		"lat;lon\n48°75';11°\n":                           "is not in degrees, minutes and seconds",
		"lat,lon\n5334000,691000\n":                       "projected coordinates in columns x and y",
		"from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n":      `two columns like "from_lat"`,
		"latlon;id\n48,137;a\n":                           "is not a position",
		"id,service\na,10-15\n":                           "write it as 15, 15 min or 0:15",
		"id,service\na,2 days\n":                          "write it as 15, 15 min or 0:15",
		"id,active\na,maybe\n":                            `row 2: stop "a": active must be yes or no`,
		"Bakery\t48.1371\t11.5761\nCafé\t48.15\t11.56\n":  "row 1: the header must name the columns",
		"<?xml version=\"1.0\"?><kml></kml>":              "this is XML",
		"x;y\n1.234.5;2\n":                                "is not a number",
		"id,name,lat,lon\na,A,48,11\n,Forgotten shop,,\n": "row 3: the id is empty",
	} {
		_, err := ReadStops("f", []byte(text))
		wantRefusal(t, err, message)
	}
}

func TestGuessesAreNamed(t *testing.T) {
	t.Parallel()
	const town = "lat,lon\n50.9,6.9\n50.91,6.95\n50.93,6.92\n50.95,6.97\n"
	for text, want := range map[string][]string{
		town + "50.97,6.0\n": {`row 6: stop "5" lies far from the others, 65 km`},
		town + strings.Repeat("50.9,6.93\n", 20) + strings.Repeat("52.5,13.4\n", 4): nil,
		"lat,lon\n-23558733,-46550164\n":                                            {"scaled to degrees"},
		"x,y\n11.5761,48.1371\n11.5603,48.1502\n":                                   {"x and y look like degrees"},
		"nr,x,y\n1,0,0\n1,5,5\n":                                                    {`row 3: the column "nr" is not taken as the id`},
		"x,y,service\n0,0,15:00\n":                                                  {"is read as 15 hours"},
		"x,y,service (days)\n0,0,1\n":                                               {`"service (days)" is not read`},
		"1,2\nx,y\n3,4\n":                                                           {"row 1: the row lies above the header"},
		"id,x,y\na,1,2\nTotal,1,2\n":                                                {"remove the row if it is a sum"},
		"x,y,,\n1,5,2,5\n":                                                          {"have the cells shifted?"},
		"x,y,notes\n1,2,\"tall\n3,4,low\n5,6,pipe 5\"\n":                            {"has a stray quote swallowed rows?"},
		"id,x,y,service\na,1,2,5\n,,,5\n":                                           {"row 3: the row has no id, name, address or position"},
		"id,lat,lon\na,48,11\nb,NULL,NULL\n":                                        {`row 3: stop "b" has no position`},
		"坐标\n\"116.3974,39.9093\"\n\"116.4074,39.9193\"\n":                          {"is read as longitude, then latitude"},
	} {
		wantWarnings(t, mustReadStops(t, text).Warnings, want...)
	}
}

func TestChosenColumns(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		text   string
		chosen map[string]Field
		want   string
	}{
		{"Title\nwho,up,across\nA,48.5,11.5\n", map[string]Field{"who": FieldName, "up": FieldLat, "across": FieldLon, "gone": FieldID}, "1|A|48.5 11.5|0"},
		{"id,name,x,y\n7,A,11.5,48.5\n", map[string]Field{"id": FieldUnused, "name": FieldID, "x": FieldLon, "y": FieldLat}, "A||48.5 11.5|0"},
		{"A\t48.5\t11.5\n", map[string]Field{"Column 2": FieldLat, "Column 3": FieldLon}, "1||48.5 11.5|0"},
		{"lat,lon,lat\n1,11.5,48.5\n", map[string]Field{"lat (3)": FieldLat}, "1||48.5 11.5|0"},
	} {
		stops, err := ReadStopsWith("f", []byte(c.text), Options{Columns: c.chosen})
		if err != nil {
			t.Fatal(err)
		}
		wantStops(t, stops, c.want)
	}
	_, err := ReadStopsWith("f", []byte("a,b\nc,d\n"), Options{Columns: map[string]Field{"a": FieldID, "b": FieldID}})
	wantRefusal(t, err, `"a" and "b" are both chosen as id`)
}

func TestColumnsOfARefusedFile(t *testing.T) {
	t.Parallel()
	columns, err := ReadColumns("f", []byte("Title\nlat,across\n48.5,11.5\n"), Options{})
	if got, want := fmt.Sprint(columns), "[{lat lat [48.5]} {across  [11.5]}]"; got != want || err != nil {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}

func TestActiveAndGuardedText(t *testing.T) {
	t.Parallel()
	rows := mustReadStops(t, "id,active\n'=1+1,Ja\n''-a,FALSE\n't,\n").Rows
	if rows[0].ID != "=1+1" || rows[1].ID != "'-a" || rows[2].ID != "'t" || !*rows[0].Active || *rows[1].Active || rows[2].Active != nil {
		t.Errorf("got %+v", rows)
	}
}

func FuzzCells(f *testing.F) {
	for _, seed := range []string{`48°8'13.7"N 11°34'E`, "POINT Z (1 2 3)", "48,1, 11,5", "1 h 30", "0:15:30", "1.234,5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if p, err := (globe{letterO: 1}).position(cell); err == nil && !(p.Y >= -90 && p.Y <= 90 && p.X >= -180 && p.X <= 180) {
			t.Errorf("accepted the position %v", p)
		}
		if seconds, err := (clock{unit: 60}).service(cell); err == nil && !(seconds >= 0) {
			t.Errorf("accepted %g seconds", seconds)
		}
	})
}
