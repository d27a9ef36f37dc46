package importer

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// geographicCRS matches the names of reference systems in degrees: EPSG's 4000s, and a few newer ones.
var geographicCRS = regexp.MustCompile(`(?i)(CRS:?8[34]h?|\D(4\d{3}|6318|6668|7844))$`)

// feature is a GeoJSON object, of which only the members that stops need are kept.
type feature struct {
	ID         json.RawMessage
	Properties map[string]json.RawMessage
	Geometry   *struct {
		Type        string
		Coordinates json.RawMessage
	}
}

// featureTable gathers features as rows, with a column for each property.
type featureTable struct {
	*source
	headings []string
	columnOf map[string]int
	rows     [][]featureCell
	crs      string
	placed   bool
	shapes   series
}

type featureCell struct {
	column int
	text   string
}

// The columns that do not come from properties.
const (
	geometryColumn = iota
	featureIDColumn
)

var errNotGeoJSON = errors.New("this is JSON, but not GeoJSON: stops must be a FeatureCollection of points")

// openGeoJSON reads a collection, a single feature, or features in a list or one after another.
func (s *source) openGeoJSON(text string) (*stopsTable, error) {
	s.features = true
	t := &featureTable{source: s, headings: []string{"geometry", "feature id"}, columnOf: map[string]int{}, shapes: series{source: s}}
	decoder := json.NewDecoder(strings.NewReader(text))
	for strings.TrimSpace(text[decoder.InputOffset():]) != "" {
		if err := t.readValue(decoder); err != nil {
			return nil, t.explain(err, text[:decoder.InputOffset()])
		}
	}
	t.shapes.close("features that are not points")
	if len(t.rows) == 0 {
		return nil, s.errorf(wholeFile, "there are no stops: the collection has no features")
	}
	stops := &stopsTable{rows: t.all, format: formatGeoJSON, header: row{cells: t.headings}, geometry: absent}
	switch projected := t.crs != "" && !geographicCRS.MatchString(t.crs); {
	case projected && t.placed:
		named := func(f Field) bool {
			return slices.ContainsFunc(t.headings, func(h string) bool { return parseHeading(h).field == f })
		}
		if !named(FieldLat) || !named(FieldLon) {
			return nil, s.errorf(wholeFile, "the coordinates are in %.60q: export the layer in WGS 84 (EPSG:4326)", t.crs)
		}
	case t.placed:
		stops.geometry = geometryColumn
	}
	stops.sample, _ = firstRows(t.all, headRows) // t.all yields no errors.
	return stops, nil
}

func (t *featureTable) explain(err error, read string) error {
	_, syntax := errors.AsType[*json.SyntaxError](err)
	_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return t.errorf(wholeFile, "the JSON ends too early: is the file cut short?")
	case syntax:
		return t.errorf(wholeFile, "the JSON is broken at or after line %d: %w", strings.Count(read, "\n")+1, err)
	case mistyped:
		return t.errorf(len(t.rows)+1, "this is not a GeoJSON feature, whose geometry and properties are objects")
	case errors.Is(err, errNotGeoJSON):
		return t.wrap(wholeFile, err)
	}
	return t.wrap(len(t.rows)+1, err)
}

// readValue streams one value at the top of the file, so that too many features are refused early.
func (t *featureTable) readValue(decoder *json.Decoder) error {
	token, err := decoder.Token()
	switch {
	case err != nil:
		return err
	case token == json.Delim('['):
		return t.readFeatures(decoder)
	case token != json.Delim('{'):
		return errNotGeoJSON
	}
	var (
		single     feature
		kind       any
		crs        struct{ Properties struct{ Name, Code any } }
		collection bool
	)
	members := map[json.Token]any{"type": &kind, "crs": &crs, "id": &single.ID, "geometry": &single.Geometry, "properties": &single.Properties}
	for err == nil && decoder.More() {
		switch token, err = decoder.Token(); {
		case err != nil:
		case token == "features":
			collection = true
			if token, err = decoder.Token(); err == nil && token != json.Delim('[') {
				err = errNotGeoJSON
			} else if err == nil {
				err = t.readFeatures(decoder)
			}
		case members[token] != nil:
			err = decoder.Decode(members[token])
		default:
			err = decoder.Decode(new(json.RawMessage))
		}
	}
	if err == nil {
		_, err = decoder.Token()
	}
	if crs.Properties.Name != nil {
		t.crs = fmt.Sprint(crs.Properties.Name)
	} else if crs.Properties.Code != nil {
		t.crs = fmt.Sprint("EPSG:", crs.Properties.Code)
	}
	switch {
	case err != nil || collection:
		return err
	case kind == "Feature":
		return t.add(single)
	}
	return errNotGeoJSON
}

// readFeatures reads the rest of a list.
func (t *featureTable) readFeatures(decoder *json.Decoder) error {
	for decoder.More() {
		var f feature
		if err := decoder.Decode(&f); err != nil {
			return err
		}
		if f.Geometry == nil && f.Properties == nil {
			return errors.New("this is not a GeoJSON feature: it has neither geometry nor properties")
		}
		if err := t.add(f); err != nil {
			return err
		}
	}
	_, err := decoder.Token()
	return err
}

func (t *featureTable) add(f feature) error {
	if len(t.rows) == maxRows {
		return errTooManyStops
	}
	position, err := t.position(f)
	if err != nil {
		return err
	}
	cells := []featureCell{{geometryColumn, position}, {featureIDColumn, jsonText(f.ID)}}
	for _, key := range slices.Sorted(maps.Keys(f.Properties)) {
		if _, known := t.columnOf[key]; !known {
			if len(t.headings) == maxColumns {
				return fmt.Errorf("the features have more than %d different properties", maxColumns)
			}
			t.columnOf[key], t.headings = len(t.headings), append(t.headings, cleanCell(key))
		}
		cells = append(cells, featureCell{t.columnOf[key], jsonText(f.Properties[key])})
	}
	t.rows = append(t.rows, cells)
	return nil
}

// position returns a feature's point as WKT, or nothing if it has none.
func (t *featureTable) position(f feature) (string, error) {
	if f.Geometry == nil {
		return "", nil
	}
	coordinates := f.Geometry.Coordinates
	var points []json.RawMessage
	if f.Geometry.Type == "MultiPoint" && json.Unmarshal(coordinates, &points) == nil && len(points) == 1 {
		coordinates = points[0]
	} else if !strings.EqualFold(f.Geometry.Type, "Point") {
		if t.shapes.next() {
			t.warnf(len(t.rows)+1, "the geometry is a %.40q, not one point, so it gives no position", f.Geometry.Type)
		}
		return "", nil
	}
	var numbers []json.Number
	if err := json.Unmarshal(coordinates, &numbers); err != nil || len(numbers) == 1 || len(numbers) > 1 && (numbers[0] == "") != (numbers[1] == "") {
		return "", fmt.Errorf("the coordinates %.40q are not a longitude and a latitude", coordinates)
	}
	if len(numbers) == 0 || numbers[0] == "" {
		return "", nil
	}
	t.placed = true
	return fmt.Sprintf("POINT (%s %s)", numbers[0], numbers[1]), nil
}

func (t *featureTable) all(yield func(row, error) bool) {
	cells := make([]string, len(t.headings))
	for i, sparse := range t.rows {
		clear(cells)
		for _, cell := range sparse {
			cells[cell.column] = cell.text
		}
		if !yield(row{i + 1, cells}, nil) {
			return
		}
	}
}

// jsonText returns a string's content, nothing for null, and any other value as it is written.
func jsonText(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		text = string(value)
	}
	return cleanCell(text)
}
