package exporter

import (
	"encoding/json"
	"io"
	"maps"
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
	var features, points []feature
	travel := properties{}.withGiven(properties{"travel_source": string(p.Travel), "note": p.mapNote()})
	for i, route := range p.Routes {
		if len(route.Stops) == 0 {
			continue
		}
		colour := draw.RoutePen(i).Colour
		for _, v := range p.places(route) {
			if v.kind != kindStop {
				continue
			}
			about := stopProperties(v.Location, v.Details).with(properties{
				"kind": kindStop, "salesman": route.Salesman, "order": v.order, "leg": tidy(v.Leg), "travel_unit": p.TravelUnit, "marker-color": colour,
			}).withGiven(properties{
				"arrive": v.arrive, "begin": v.begin, "leave": v.leave, "waiting_seconds": tidy(v.waiting), "breaches": joinBreaches(v.Breaches),
			})
			points = append(points, feature{"Feature", point(v.Point), about})
		}
		features = append(features, feature{"Feature", line(p.way(route)), p.routeProperties(route).with(travel).with(properties{"stroke": colour})})
	}
	features = append(features, feature{"Feature", point(p.Depot.Point), properties{"kind": "depot", "id": p.Depot.ID, "name": p.Depot.Name}})
	for _, base := range p.usedBases() {
		features = append(features, feature{"Feature", point(base.Point), properties{"kind": "base", "id": base.ID, "name": base.Name}})
	}
	features = append(features, points...)
	for _, stop := range p.Unassigned {
		features = append(features, feature{"Feature", point(stop.Point), stopProperties(stop.Location, stop.Details).with(properties{
			"kind": kindUnassigned, "reason": stop.Reason, "marker-color": draw.AlertColour, "marker-symbol": "x",
		})})
	}
	return writeFeatures(w, features)
}

func stopProperties(l problem.Location, details Details) properties {
	about := properties{"id": l.ID, "name": l.Name, "address": details.Address, "notes": details.Notes, "service_seconds": l.Service}
	return about.withGiven(properties{"windows": l.Windows.String(), "demand": loadCell(&l.Demand)})
}

func (p *Plan) routeProperties(route Route) properties {
	about := properties{
		"kind": "route", "salesman": route.Salesman, "stops": len(route.Stops), "length": tidy(route.Length), "unit": p.Unit,
		"travel": tidy(route.Travel), "travel_unit": p.TravelUnit, "service_seconds": route.Service,
	}.withGiven(properties{
		"shift": shiftCell(route), "break": route.BreakText(), "load": loadCell(&route.Load), "breaches": joinBreaches(route.Breaches),
	})
	if route.hasOwnEnds() {
		id := func(l *problem.Location) any {
			if l == nil {
				return nil
			}
			return l.ID
		}
		start, end := p.Ends(route)
		about.with(properties{"start": id(start), "end": id(end)})
	}
	if capacity := route.Terms.Capacity; capacity != nil {
		about.with(properties{"load": loadCell(&route.Load), "capacity": loadCell(capacity)})
	}
	if day := route.Day; day != nil {
		about.with(properties{"leave": leaveCell(day), "return": returnCell(day), "waiting_seconds": tidy(day.Waiting)})
	}
	return about
}

// with adds more to ps, and returns ps.
func (ps properties) with(more properties) properties {
	maps.Copy(ps, more)
	return ps
}

// withGiven is with, but for the values that are empty or zero.
func (ps properties) withGiven(more properties) properties {
	maps.DeleteFunc(more, func(_ string, v any) bool { return v == nil || v == "" || v == 0.0 })
	return ps.with(more)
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

// line cuts a way where it crosses the 180th meridian, or a viewer would draw that leg around the world.
func line(way []problem.Point) *geometry {
	path := make([]position, len(way))
	for i, p := range way {
		path[i] = position{p.X, p.Y}
	}
	if len(path) == 1 {
		path = append(path, path[0]) // A line needs two positions, even for one stop without a start or an end.
	}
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
