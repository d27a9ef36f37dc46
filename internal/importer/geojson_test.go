package importer

import (
	"strings"
	"testing"
)

const pointFeature = `{"type":"Feature","id":7,"geometry":{"type":"Point","coordinates":[11.5,48.5,520]},"properties":{"NAME":"A","service":15,"notes":null}}`

func collection(members string, features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]` + members + `}`
}

func TestGeoJSONReadsAlike(t *testing.T) {
	t.Parallel()
	const mercator = `,"crs":{"properties":{"name":"EPSG:3857"}}`
	for _, text := range []string{
		pointFeature,
		"[" + pointFeature + "]",
		collection(`,"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}}`, pointFeature),
		collection("", `{"id":0,"geometry":{"type":"MultiPoint","coordinates":[["11.5","48.5"]]},"properties":{"id":"7","name":"A","service":"0:15","lat":1,"lon":2}}`),
		collection(mercator, `{"id":7,"geometry":{"type":"Point","coordinates":[1e6,6e6]},"properties":{"name":"A","service":15,"lat":48.5,"lon":11.5}}`),
	} {
		wantStops(t, mustReadStops(t, text), "7|A|48.5 11.5|900")
	}
}

func TestFeaturesWithoutAPointAreKept(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, pointFeature+"\n"+`{"type":"Feature","id":8,"geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}}`)
	wantStops(t, stops, "7|A|48.5 11.5|900", "8|||0")
	wantWarnings(t, stops.Warnings, `feature 2: the geometry is a "LineString"`, `feature 2: stop "8" has no position`)
}

func TestBadGeoJSONIsRefused(t *testing.T) {
	t.Parallel()
	const named = `{"properties":{"id":"a"}}`
	for _, c := range []struct{ text, message string }{
		{collection(""), "there are no stops"},
		{pointFeature[:60], "cut short"},
		{"{\n\"type\" 1}", "the JSON is broken"},
		{`[{"lat":1}]`, "feature 1: this is not a GeoJSON feature"},
		{collection("", named, named), `feature 2: the id "a" is repeated: feature 1`},
		{collection(`,"crs":{"properties":{"name":"EPSG:25832"}}`, pointFeature), "export the layer in WGS 84"},
		{collection("", `{"geometry":{"type":"Point","coordinates":[1]}}`), "are not a longitude and a latitude"},
		{"[" + strings.Repeat(`{"properties":{}},`, maxRows+1), "more stops than the limit"},
	} {
		_, err := ReadStops("f", []byte(c.text))
		wantRefusal(t, err, c.message)
	}
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(collection(`,"crs":{"properties":{"code":4326}}`, pointFeature))
	f.Add(pointFeature)
	f.Fuzz(func(t *testing.T, text string) { wantSoundOrRefused(t, []byte(text)) })
}
