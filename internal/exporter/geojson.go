package exporter

import (
	"encoding/json"
	"io"
	"math"

	"evenroute/internal/draw"
	"evenroute/internal/problem"
)

// feature is one of RFC 7946.
type feature struct {
	Type string `json:"type"`
	// Geometry is null for what has no position.
	Geometry   *geometry  `json:"geometry"`
	Properties properties `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

type properties map[string]any

// position is a longitude and a latitude.
type position [2]float64

func geoJSONFormat[T any](write func(io.Writer, T) error, check func(T) error) Format[T] {
	return Format[T]{Name: "geojson", Label: "GeoJSON", Extension: "geojson", MediaType: "application/geo+json", write: write, check: check}
}

// writePlanGeoJSON puts the lines first, so that viewers draw the points on top.
// "stroke" and "marker-color" are those of the simplestyle convention.
func writePlanGeoJSON(w io.Writer, p *Plan) error {
	var lines, points []feature
	for i, route := range p.Routes {
		if len(route.Stops) == 0 {
			continue
		}
		colour := draw.RoutePen(i).Colour
		var path []position
		for v := range p.visits(route) {
			path = append(path, position{v.Point.X, v.Point.Y})
			if v.kind == "stop" {
				points = append(points, feature{"Feature", point(v.Point), properties{
					"kind": "stop", "salesman": route.Salesman, "order": v.order,
					"id": v.ID, "name": v.Name, "address": v.Address, "notes": v.Notes,
					"leg": tidy(v.Leg), "travel_unit": p.TravelUnit, "service_seconds": v.Service, "marker-color": colour,
				}})
			}
		}
		lines = append(lines, feature{"Feature", line(path), properties{
			"kind": "route", "salesman": route.Salesman, "stops": len(route.Stops), "length": tidy(route.Length), "unit": p.Unit,
			"travel": tidy(route.Travel), "travel_unit": p.TravelUnit, "service_seconds": route.Service, "stroke": colour,
		}})
	}
	depot := feature{"Feature", point(p.Depot.Point), properties{"kind": "depot", "id": p.Depot.ID, "name": p.Depot.Name}}
	return writeFeatures(w, append(append(lines, depot), points...))
}

// writeStopsGeoJSON gives x and y as properties, since a geometry is always on the globe.
func writeStopsGeoJSON(w io.Writer, s *Stops) error {
	service, unit := s.serviceColumn()
	features := make([]feature, len(s.Rows))
	for i, stop := range s.Rows {
		f := feature{Type: "Feature", Properties: properties{
			"id": stop.ID, "name": stop.Name, "address": stop.Address, "notes": stop.Notes,
			service: stop.Service / unit, "active": stop.Active,
			"due_weekdays": stop.Due.Weekdays.String(), "due_dates": stop.Due.Dates.String(),
			"time_windows": stop.Windows.String(), "demand": unlessZero(stop.Demand[0]),
			"skills": skillsCell(stop.Skills), "priority": unlessZero(stop.Priority),
		}}
		if s.Metric.OnGlobe() {
			f.Geometry = point(stop.Point)
		} else {
			f.Properties["x"], f.Properties["y"] = coordinates(s.Metric, stop.Point)
		}
		features[i] = f
	}
	return writeFeatures(w, features)
}

func writeFeatures(w io.Writer, features []feature) error {
	return json.NewEncoder(w).Encode(struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
	}{"FeatureCollection", features})
}

func point(p *problem.Point) *geometry {
	if p == nil {
		return nil
	}
	return &geometry{"Point", position{p.X, p.Y}}
}

// line cuts a path where it crosses the 180th meridian, or a viewer would draw that leg around the world.
func line(path []position) *geometry {
	var parts [][]position
	part := []position{path[0]}
	for i, to := range path[1:] {
		if from := path[i]; math.Abs(to[0]-from[0]) > 180 {
			edge, lat := math.Copysign(180, from[0]), from[1]
			if span := to[0] + 2*edge - from[0]; span != 0 {
				lat += (to[1] - from[1]) * (edge - from[0]) / span
			}
			parts = append(parts, append(part, position{edge, lat}))
			part = []position{{-edge, lat}}
		}
		part = append(part, to)
	}
	if parts == nil {
		return &geometry{"LineString", part}
	}
	return &geometry{"MultiLineString", append(parts, part)}
}
