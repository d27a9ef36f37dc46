package problem

import "math"

// Point is a position. On the globe, X is the longitude and Y the latitude, in degrees.
type Point struct {
	X, Y float64
	// Z is used by TSPLIB's three-dimensional metrics alone.
	Z float64
}

// LatLon returns the point at a latitude and longitude.
func LatLon(lat, lon float64) Point { return Point{X: lon, Y: lat} }

// Metric turns two points into a distance.
type Metric string

// The metrics. All but the first two round to whole numbers, as TSPLIB defines them.
const (
	// Planar is the straight line, in plain units.
	Planar Metric = "planar"
	// Geographic is the great circle, in metres.
	Geographic Metric = "geographic"

	Rounded   Metric = "rounded"   // EUC_2D and EUC_3D
	Ceiling   Metric = "ceiling"   // CEIL_2D
	Manhattan Metric = "manhattan" // MAN_2D and MAN_3D
	Maximum   Metric = "maximum"   // MAX_2D and MAX_3D
	ATT       Metric = "att"       // ATT
	// GEO takes degrees, like Geographic: TSPLIB's DDD.MM is converted on reading.
	GEO Metric = "geo"
)

const (
	// EarthRadius is the mean radius in metres.
	EarthRadius = 6_371_008.8
	// maxCoordinate keeps sums of planar distances far from overflow.
	maxCoordinate = 1e12
)

// OnGlobe reports whether points are longitudes and latitudes.
func (m Metric) OnGlobe() bool { return m == Geographic || m == GEO }

// Distance is the length of the leg between a and b, the same in both directions.
func (m Metric) Distance(a, b Point) float64 {
	dx, dy, dz := math.Abs(a.X-b.X), math.Abs(a.Y-b.Y), math.Abs(a.Z-b.Z)
	square := dx*dx + dy*dy + dz*dz
	switch m {
	case Geographic:
		return greatCircle(a, b)
	case Rounded:
		return math.Round(math.Sqrt(square))
	case Ceiling:
		return math.Ceil(math.Sqrt(square))
	case Manhattan:
		return math.Round(dx + dy + dz)
	case Maximum:
		return math.Round(max(dx, dy, dz))
	case ATT:
		return math.Ceil(math.Sqrt(square / 10))
	case GEO:
		return tsplibGEO(a, b)
	default:
		return math.Sqrt(square)
	}
}

// Check returns an error if p cannot be a point under m.
func (m Metric) Check(p Point) error {
	for _, v := range []float64{p.X, p.Y, p.Z} {
		if math.IsNaN(v) || math.Abs(v) > maxCoordinate {
			return Invalidf("coordinate %g is not a number between %g and %g", v, -maxCoordinate, maxCoordinate)
		}
	}
	switch {
	case m != Geographic:
		return nil
	case math.Abs(p.Y) > 90:
		return Invalidf("latitude %g is outside -90 to 90", p.Y)
	case math.Abs(p.X) > 180:
		return Invalidf("longitude %g is outside -180 to 180", p.X)
	}
	return nil
}

// greatCircle uses the haversine formula, which stays exact for short legs.
func greatCircle(a, b Point) float64 {
	const radian = math.Pi / 180
	lat := math.Sin(math.Abs(a.Y-b.Y) * radian / 2)
	lon := math.Sin(math.Abs(a.X-b.X) * radian / 2)
	h := lat*lat + lon*lon*(math.Cos(a.Y*radian)*math.Cos(b.Y*radian))
	return 2 * EarthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

// tsplibGEO keeps TSPLIB's own π and radius, on which its published optima depend.
func tsplibGEO(a, b Point) float64 {
	const (
		radian = 3.141592 / 180
		radius = 6378.388
	)
	q1 := math.Cos((a.X - b.X) * radian)
	q2 := math.Cos((a.Y - b.Y) * radian)
	q3 := math.Cos((a.Y + b.Y) * radian)
	return math.Floor(radius*math.Acos(max(-1, min(((1+q1)*q2-(1-q1)*q3)/2, 1))) + 1)
}
