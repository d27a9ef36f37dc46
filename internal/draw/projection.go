package draw

import (
	"fmt"
	"math"
	"slices"

	"evenroute/internal/problem"
)

const (
	// maxLatitude is where Web Mercator's square world ends.
	maxLatitude = 85.0511287798
	// equator is the width of Web Mercator's world, in metres.
	equator = 2 * math.Pi * 6_378_137
	// minWorldSpan, about 400 m, is the least that a geographic map shows.
	minWorldSpan = 1e-5
)

// projection fits points into a map. It goes through world coordinates, with y
// downwards: the plane itself, or Web Mercator's unit square, as map tiles use it.
type projection struct {
	geographic bool
	// west is the longitude at which the map starts. Smaller ones lie beyond the 180th meridian.
	west float64
	// origin is the world position of the map's top left corner.
	origin pixel
	// scale is pixels per world unit.
	scale float64
	// low and high are the world positions of the corners of what was fitted.
	low, high pixel
}

// fit returns the projection that centres points, of which there is at least one, in the map.
func fit(points []problem.Point, geographic bool) projection {
	p := projection{geographic: geographic}
	if geographic {
		p.west = westEdge(points)
	}
	low := p.world(points[0])
	high := low
	for _, point := range points {
		w := p.world(point)
		low = pixel{min(low.x, w.x), min(low.y, w.y)}
		high = pixel{max(high.x, w.x), max(high.y, w.y)}
	}
	const width, height = mapWidth - 2*mapMargin, mapHeight - 2*mapMargin
	unitsPerPixel := max((high.x-low.x)/width, (high.y-low.y)/height)
	if geographic {
		unitsPerPixel = max(unitsPerPixel, minWorldSpan/height)
	}
	if p.scale = 1 / unitsPerPixel; math.IsInf(p.scale, 0) {
		p.scale = 1 // The points coincide, so any scale fits.
	}
	p.origin = pixel{(low.x + high.x - mapWidth/p.scale) / 2, (low.y + high.y - mapHeight/p.scale) / 2}
	p.low, p.high = low, high
	return p
}

// attributes describes the projection to scripts, as [Map.SVG] lays out.
func (p projection) attributes() string {
	kind := "plane"
	if p.geographic {
		kind = "mercator"
	}
	return fmt.Sprintf(` data-projection="%s" data-origin="%g %g" data-scale="%g" data-extent="%s,%s"`,
		kind, p.origin.x, p.origin.y, p.scale, p.fromWorld(p.low), p.fromWorld(p.high))
}

// westEdge returns the longitude just east of the widest gap between points,
// so that the globe is cut where nothing lies.
func westEdge(points []problem.Point) float64 {
	lons := make([]float64, len(points))
	for i, p := range points {
		lons[i] = p.X
	}
	slices.Sort(lons)
	west, widest := lons[0], lons[0]+360-lons[len(lons)-1]
	for i := 1; i < len(lons); i++ {
		if gap := lons[i] - lons[i-1]; gap > widest {
			west, widest = lons[i], gap
		}
	}
	return west
}

func (p projection) world(point problem.Point) pixel {
	if !p.geographic {
		return pixel{point.X, -point.Y}
	}
	lon := point.X
	if lon < p.west {
		lon += 360
	}
	lat := max(-maxLatitude, min(point.Y, maxLatitude)) * math.Pi / 180
	return pixel{lon/360 + 0.5, 0.5 - math.Asinh(math.Tan(lat))/(2*math.Pi)}
}

func (p projection) pixel(point problem.Point) pixel { return p.fromWorld(p.world(point)) }

func (p projection) fromWorld(w pixel) pixel {
	return pixel{(w.x - p.origin.x) * p.scale, (w.y - p.origin.y) * p.scale}
}

// resolution is what one pixel covers in the middle of the map, in metres or plain units.
func (p projection) resolution() float64 {
	if !p.geographic {
		return 1 / p.scale
	}
	y := p.origin.y + mapHeight/2/p.scale
	return equator / math.Cosh((0.5-y)*2*math.Pi) / p.scale
}
