package exporter

import (
	"cmp"
	"encoding/xml"
	"io"
	"strings"
)

// gpx is a file of GPX 1.1, whose schema fixes the order of elements.
type gpx struct {
	XMLName   xml.Name   `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string     `xml:"version,attr"`
	Creator   string     `xml:"creator,attr"`
	Waypoints []gpxPoint `xml:"wpt"`
	Routes    []gpxRoute `xml:"rte"`
}

type gpxRoute struct {
	Name   string     `xml:"name"`
	Points []gpxPoint `xml:"rtept"`
}

// gpxPoint has its coordinates as text, since the schema allows no exponent.
type gpxPoint struct {
	Lat         string `xml:"lat,attr"`
	Lon         string `xml:"lon,attr"`
	Name        string `xml:"name"`
	Description string `xml:"desc,omitempty"`
}

// writeGPX gives each location a waypoint as well, since many apps show no names along a route.
func writeGPX(w io.Writer, p *Plan) error {
	file := gpx{Version: "1.1", Creator: "Evenroute", Waypoints: []gpxPoint{newGPXPoint(Stop{Location: p.Depot})}}
	for _, route := range p.Routes {
		var points []gpxPoint
		for v := range p.visits(route) {
			points = append(points, newGPXPoint(v.Stop))
		}
		if len(points) > 0 {
			file.Waypoints = append(file.Waypoints, points[1:len(points)-1]...)
			file.Routes = append(file.Routes, gpxRoute{route.Salesman, points})
		}
	}
	data, err := xml.MarshalIndent(file, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(data)+"\n")
	return err
}

func newGPXPoint(stop Stop) gpxPoint {
	lon := stop.Point.X
	if lon == 180 {
		lon = -180 // The schema's range ends just short of 180.
	}
	return gpxPoint{
		Lat: cellText(stop.Point.Y), Lon: cellText(lon), Name: cmp.Or(stop.Name, stop.ID),
		Description: strings.TrimSpace(stop.Address + "\n" + stop.Notes),
	}
}
