package exporter

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"evenroute/internal/problem"
)

// gpx is a file of GPX 1.1, whose schema fixes the order of elements.
type gpx struct {
	XMLName   xml.Name     `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string       `xml:"version,attr"`
	Creator   string       `xml:"creator,attr"`
	Metadata  *gpxMetadata `xml:"metadata"`
	Waypoints []gpxPoint   `xml:"wpt"`
	Routes    []gpxRoute   `xml:"rte"`
	Tracks    []gpxTrack   `xml:"trk"`
}

type gpxMetadata struct {
	Description string `xml:"desc"`
}

type gpxTrack struct {
	Name   string     `xml:"name"`
	Points []gpxPoint `xml:"trkseg>trkpt"`
}

type gpxRoute struct {
	Name        string     `xml:"name"`
	Description string     `xml:"desc,omitempty"`
	Points      []gpxPoint `xml:"rtept"`
}

// gpxPoint has its coordinates as text, since the schema allows no exponent.
type gpxPoint struct {
	Lat         string `xml:"lat,attr"`
	Lon         string `xml:"lon,attr"`
	Name        string `xml:"name,omitempty"`
	Description string `xml:"desc,omitempty"`
	Type        string `xml:"type,omitempty"`
}

// writeGPX gives each location a waypoint as well, since many apps show no names along a route.
// A route has the stops alone, for a device to navigate by; its track has the roads between them.
func writeGPX(w io.Writer, p *Plan) error {
	file := gpx{Version: "1.1", Creator: "Evenroute", Waypoints: []gpxPoint{newGPXPoint(p.Depot)}}
	about := []string{labelled("Note", p.mapNote())}
	for _, base := range p.usedBases() {
		file.Waypoints = append(file.Waypoints, newGPXPoint(base))
	}
	for _, route := range p.Routes {
		var points []gpxPoint
		for _, v := range p.places(route) {
			point := newGPXPoint(v.Location, v.Address, v.Notes, v.times(), labelled("Breach", joinBreaches(v.Breaches)))
			if points = append(points, point); v.kind == kindStop {
				file.Waypoints = append(file.Waypoints, point)
			}
		}
		if len(points) > 0 {
			file.Routes = append(file.Routes, gpxRoute{route.Salesman, route.gpxDescription(), points})
		}
		if len(points) > 0 && len(p.Shapes.Paths) > 0 {
			file.Tracks = append(file.Tracks, p.gpxTrack(route))
		}
	}
	for _, stop := range p.Unassigned {
		if stop.Point == nil {
			about = append(about, labelled("Unassigned", stop.reason()))
			continue
		}
		point := newGPXPoint(stop.Location, stop.Address, stop.Notes, labelled("Reason", stop.Reason))
		point.Name, point.Type = labelled("Unassigned", point.Name), kindUnassigned
		file.Waypoints = append(file.Waypoints, point)
	}
	if text := joinLines(about...); text != "" {
		file.Metadata = &gpxMetadata{text}
	}
	data, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(data)+"\n")
	return err
}

func (r Route) gpxDescription() string {
	return joinLines(labelled("Break", r.BreakText()), labelled("Load", r.LoadText()), labelled("Breach", joinBreaches(r.namedBreaches())))
}

func (p *Plan) gpxTrack(route Route) gpxTrack {
	track := gpxTrack{Name: route.Salesman}
	for _, point := range p.way(route) {
		track.Points = append(track.Points, newGPXPoint(problem.Location{Point: &point}))
	}
	return track
}

func newGPXPoint(l problem.Location, description ...string) gpxPoint {
	lon := l.Point.X
	if lon == 180 {
		lon = -180 // The schema's range ends just short of 180.
	}
	return gpxPoint{
		Lat: cellText(l.Point.Y), Lon: cellText(lon), Name: cmp.Or(l.Name, l.ID),
		Description: strings.TrimSpace(joinLines(description...)),
	}
}

// times words a visit's times, since GPX's own element needs a date and a time zone.
func (v visit) times() string {
	begin := v.begin
	if begin == v.arrive {
		begin = ""
	}
	return joinLines(labelled("Windows", v.Windows.String()), labelled("Arrives", v.arrive), labelled("Begins", begin), labelled("Leaves", v.leave))
}

// labelled is empty if text is.
func labelled(label, text string) string {
	if text == "" {
		return ""
	}
	return label + ": " + text
}

// joinLines puts each text that is not empty on a line.
func joinLines(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n")
}
