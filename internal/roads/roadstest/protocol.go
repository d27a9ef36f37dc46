package roadstest

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

type object = map[string]any

func refuse(code, message string) object { return object{"code": code, "message": message} }

var (
	pathForm       = regexp.MustCompile(`^/(\w+)/v1/[\w.~:-]+/([^/]+)$`)
	coordinateForm = regexp.MustCompile(`^(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$`)
	// options are those of each service that the stand-in knows. Like OSRM, it refuses any other.
	options = map[string][]string{
		"table": {"generate_hints", "annotations", "sources", "destinations"},
		"route": {"generate_hints", "overview", "geometries", "continue_straight"},
	}
)

// answer returns a reply, or else a refusal.
func (s *Server) answer(m Map, u *url.URL) (reply, refusal object) {
	path := pathForm.FindStringSubmatch(u.Path)
	if path == nil {
		return nil, refuse("InvalidUrl", "URL string malformed")
	}
	service, malformed := path[1], refuse("InvalidQuery", "Query string malformed")
	if options[service] == nil {
		return nil, refuse("InvalidService", "Service "+service+" not found!")
	}
	query, err := url.ParseQuery(strings.ReplaceAll(u.RawQuery, ";", "%3B"))
	if err != nil {
		return nil, malformed
	}
	for name := range query {
		if !slices.Contains(options[service], name) {
			return nil, malformed
		}
	}
	var points []problem.Point
	for pair := range strings.SplitSeq(path[2], ";") {
		numbers := coordinateForm.FindStringSubmatch(pair)
		if numbers == nil {
			return nil, malformed
		}
		lon, _ := strconv.ParseFloat(numbers[1], 64) // The form admits only numbers.
		lat, _ := strconv.ParseFloat(numbers[2], 64)
		points = append(points, problem.LatLon(lat, lon))
	}
	switch {
	case len(points) < 2:
		return nil, refuse("InvalidOptions", "Number of coordinates needs to be at least two.")
	case slices.ContainsFunc(points, func(p problem.Point) bool { return problem.Geographic.Check(p) != nil }):
		return nil, refuse("InvalidOptions", "Coordinates are invalid")
	case service == "table":
		return s.table(m, points, query)
	}
	return s.route(m, points, query)
}

func (s *Server) table(m Map, points []problem.Point, query url.Values) (reply, refusal object) {
	from, to := pick(points, query["sources"]), pick(points, query["destinations"])
	if from == nil || to == nil {
		return nil, refuse("InvalidOptions", "")
	}
	if side := cmp.Or(m.MaxTable, 100); len(from)*len(to) > side*side {
		return nil, refuse("TooBig", "Too many table coordinates")
	}
	if refusal := m.checkRadius(points); refusal != nil {
		return nil, refusal
	}
	distances, durations := make([][]*float64, len(from)), make([][]*float64, len(from))
	for i := range from {
		for j := range to {
			metres, seconds := m.Leg(from[i], to[j])
			distances[i], durations[i] = append(distances[i], cell(metres)), append(durations[i], cell(seconds))
		}
	}
	reply = object{"code": "Ok", "sources": m.waypoints(from), "destinations": m.waypoints(to)}
	annotations := cmp.Or(query.Get("annotations"), "duration")
	if strings.Contains(annotations, "duration") {
		reply["durations"] = durations
	}
	if strings.Contains(annotations, "distance") {
		reply["distances"] = distances
	}
	s.locked(func() { s.counts.Tables++; s.counts.Cells += len(from) * len(to) })
	return reply, nil
}

// pick returns the points that an option lists, or nil if it is faulty.
func pick(points []problem.Point, option []string) (picked []problem.Point) {
	if option == nil || option[0] == "all" {
		return points
	}
	for index := range strings.SplitSeq(option[0], ";") {
		i, err := strconv.Atoi(index)
		if err != nil || i < 0 || i >= len(points) {
			return nil
		}
		picked = append(picked, points[i])
	}
	return picked
}

func cell(v float64) *float64 {
	if math.IsInf(v, 1) {
		return nil
	}
	return &v
}

func (s *Server) route(m Map, points []problem.Point, query url.Values) (reply, refusal object) {
	if query.Get("overview") != "full" || query.Get("geometries") != "geojson" {
		return nil, refuse("NotImplemented", "The stand-in gives only full overviews, as GeoJSON")
	}
	if limit := cmp.Or(m.MaxRoute, 500); len(points) > limit {
		return nil, refuse("TooBig", fmt.Sprintf("Number of entries %d is higher than current maximum (%d)", len(points), limit))
	}
	if refusal := m.checkRadius(points); refusal != nil {
		return nil, refusal
	}
	line := [][2]float64{lonLat(m.snap(points[0]))}
	for i := 1; i < len(points); i++ {
		shape := m.Shape(points[i-1], points[i])
		if shape == nil {
			return nil, refuse("NoRoute", "Impossible route between points")
		}
		for _, p := range shape[min(1, len(shape)-1):] { // Legs share their ends, and one of no length repeats its point.
			line = append(line, lonLat(p))
		}
	}
	s.locked(func() { s.counts.Routes++; s.counts.Legs += len(points) - 1 })
	route := object{"geometry": object{"type": "LineString", "coordinates": line}}
	return object{"code": "Ok", "routes": []object{route}, "waypoints": m.waypoints(points)}, nil
}

func (m Map) checkRadius(points []problem.Point) (refusal object) {
	for i, p := range points {
		if m.Radius > 0 && problem.Geographic.Distance(p, m.snap(p)) > m.Radius {
			return refuse("NoSegment", fmt.Sprintf("Could not find a matching segment for coordinate %d", i))
		}
	}
	return nil
}

func (m Map) waypoints(points []problem.Point) []object {
	waypoints := make([]object, len(points))
	for i, p := range points {
		waypoints[i] = object{"name": "", "location": lonLat(m.snap(p)), "distance": problem.Geographic.Distance(p, m.snap(p))}
	}
	return waypoints
}

func lonLat(p problem.Point) [2]float64 { return [2]float64{p.X, p.Y} }
