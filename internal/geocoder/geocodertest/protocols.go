package geocodertest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

type object = map[string]any

// serveNominatim wants every word to match, but gives the street for a house number that it lacks.
func (s *Server) serveNominatim(w http.ResponseWriter, r *http.Request) {
	refuse := func(message string) {
		reply(w, http.StatusBadRequest, object{"error": object{"code": http.StatusBadRequest, "message": message}})
	}
	if r.FormValue("format") != "jsonv2" {
		refuse("The stand-in speaks only jsonv2.")
		return
	}
	if box := r.FormValue("viewbox"); box != "" {
		var x1, y1, x2, y2 float64
		if _, err := fmt.Sscanf(box, "%g,%g,%g,%g", &x1, &y1, &x2, &y2); err != nil || x1 == x2 || y1 == y2 {
			refuse("Bounding box with invalid parameters.")
			return
		}
	}
	address := r.FormValue("q")
	found := s.find(r, func(p Place) bool {
		return p.misses(address) == 0 && p.namedIn(address) && (p.Number == "" || slices.Contains(split(address), p.Number))
	})
	if len(found) == 0 {
		street := strings.TrimLeft(address, "0123456789 ")
		found = s.find(r, func(p Place) bool { return p.Number == "" && p.misses(street) == 0 && p.namedIn(street) })
	}
	places := []object{}
	for _, p := range found {
		rank := 30
		if p.Street == "" {
			rank = 16
		} else if p.Number == "" {
			rank = 26
		}
		name := slices.DeleteFunc([]string{p.Number, p.Street, p.Town}, func(part string) bool { return part == "" })
		places = append(places, object{
			"lat": fmt.Sprintf("%.7f", p.Lat), "lon": fmt.Sprintf("%.7f", p.Lon), "place_rank": rank, "display_name": strings.Join(name, ", "),
		})
	}
	reply(w, http.StatusOK, places)
}

// servePhoton forgives: it also offers a street's other houses, and its namesakes in other towns.
func (s *Server) servePhoton(w http.ResponseWriter, r *http.Request) {
	refuse := func(message string) { reply(w, http.StatusBadRequest, object{"message": message}) }
	for name := range r.URL.Query() {
		if !slices.Contains([]string{"q", "limit", "lat", "lon", "zoom"}, name) {
			refuse("Unknown query parameter '" + name + "'.")
			return
		}
	}
	for name, limit := range map[string]float64{"lat": 90, "lon": 180} {
		if degrees, err := strconv.ParseFloat(cmp.Or(r.FormValue(name), "0"), 64); err != nil || math.Abs(degrees) > limit {
			refuse("Invalid value for '" + name + "' parameter.")
			return
		}
	}
	features := []object{}
	for _, p := range s.find(r, func(p Place) bool { return p.namedIn(r.FormValue("q")) }) {
		properties := object{"type": "house", "housenumber": p.Number, "street": p.Street, "city": p.Town}
		if p.Street == "" {
			properties = object{"type": "city", "name": p.Town}
		} else if p.Number == "" {
			properties = object{"type": "street", "name": p.Street, "city": p.Town}
		}
		features = append(features, object{
			"type": "Feature", "properties": properties, "geometry": object{"type": "Point", "coordinates": []float64{p.Lon, p.Lat}},
		})
	}
	reply(w, http.StatusOK, object{"type": "FeatureCollection", "features": features})
}

// find returns the places that fit, the likeliest first, up to the request's limit.
func (s *Server) find(r *http.Request, fits func(Place) bool) []Place {
	found := slices.DeleteFunc(slices.Clone(s.places), func(p Place) bool { return !fits(p) })
	slices.SortStableFunc(found, func(a, b Place) int { return a.misses(r.FormValue("q")) - b.misses(r.FormValue("q")) })
	if limit, err := strconv.Atoi(r.FormValue("limit")); err == nil && limit > 0 {
		return found[:min(limit, len(found))]
	}
	return found
}

func reply(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json; charset=utf-8")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // The client may have gone.
}
