package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"evenroute/internal/problem"
)

const (
	decimalPattern    = `(\d+(?:[.,]\d+)?)`
	hemispherePattern = `([NSEWOLZ]|[北南][纬緯]?|[东東西][经經経]?)?`
)

var (
	// sexagesimal matches degrees, with or without minutes, seconds and a hemisphere.
	sexagesimal = regexp.MustCompile(`^` + hemispherePattern + ` *([-+])? *` + decimalPattern +
		`(?: *[°D:度 ] *(?:` + decimalPattern + `(?: *['M:分 ] *(?:` + decimalPattern + ` *["'秒]?)?)?)?)? *` + hemispherePattern + `$`)
	angleMarks = strings.NewReplacer("º", "°", "˚", "°", "''", `"`, "′′", `"`, "’’", `"`, "´´", `"`, "″", `"`, "”", `"`, "“", `"`,
		"′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "，", ",")

	wktPoint     = regexp.MustCompile(`(?i)^(?:SRID=\d+;)?(?:MULTI)?POINT *(?:ZM|Z|M)? *\(+ *([^ (),]+) +([^ (),]+)(?: +[^ (),]+){0,2} *\)+$`)
	geoJSONPoint = regexp.MustCompile(`^\{.*"coordinates" *: *\[ *([^ ,\[\]]+) *, *([^ ,\]]+)[^\]]*\].*\}$`)
	preciseAngle = regexp.MustCompile(`[.,]\d{4}|°`)
	// wholeNumber also matches one that a spreadsheet has grouped, such as 48.137.154.
	wholeNumber = regexp.MustCompile(`^[-+]?(\d+|\d{1,3}([.,]\d{3}){2,})$`)
)

// angle is a latitude or a longitude as it is written.
type angle struct {
	degrees float64
	// hemisphere is N, S, E, W, the ambiguous O, or 0. The degrees do not yet have its sign.
	hemisphere rune
}

var hemispheres = map[rune]rune{
	'N': 'N', '北': 'N', 'S': 'S', 'Z': 'S', '南': 'S', 'E': 'E', 'L': 'E', '东': 'E', '東': 'E', 'W': 'W', '西': 'W', 'O': 'O',
}

func (a angle) isLatitude() bool  { return a.hemisphere == 'N' || a.hemisphere == 'S' }
func (a angle) isLongitude() bool { return a.hemisphere != 0 && !a.isLatitude() }

// parseAngle reads decimal degrees, or degrees, minutes and seconds. An error reads on from the angle's name.
func parseAngle(cell string) (angle, error) {
	degrees, err := parseDecimal(cell)
	if err == nil {
		return angle{degrees: degrees}, nil
	}
	m := sexagesimal.FindStringSubmatch(strings.ToUpper(angleMarks.Replace(cell)))
	if m == nil {
		return angle{}, err
	}
	before, sign, parts, after := m[1], m[2], m[3:6], m[6]
	var a angle
	for i, part := range parts {
		if part == "" {
			break
		}
		v, err := parseDecimal(part)
		if err != nil || i > 0 && (v > 60 || strings.ContainsAny(parts[i-1], ".,")) {
			return angle{}, fmt.Errorf("%.40q is not in degrees, minutes and seconds", cell)
		}
		a.degrees += v / math.Pow(60, float64(i))
	}
	if letters := []rune(before + after); len(letters) > 0 {
		a.hemisphere = hemispheres[letters[0]]
	}
	switch {
	case before != "" && after != "", sign == "-" && (a.hemisphere == 'N' || a.hemisphere == 'E' || a.hemisphere == 'O'):
		return angle{}, fmt.Errorf("%.40q names two hemispheres", cell)
	case strings.HasSuffix(cell, "s") && strings.Contains(cell, "m"):
		return angle{}, fmt.Errorf("%.40q ends in s, which could mean seconds or south: write it with ° ' \"", cell)
	case sign == "-" && a.hemisphere == 0:
		a.degrees = -a.degrees
	}
	return a, nil
}

// splitPosition cuts a cell into two angles, in the order written. It refuses one that could be cut in two ways.
func splitPosition(cell string) (first, second string, ok bool) {
	if lon, lat, ok := splitPoint(cell); ok {
		return lon, lat, true
	}
	const longest = 100
	cell = strings.TrimSpace(strings.Trim(angleMarks.Replace(cell), "()[]"))
	if len(cell) > longest {
		return "", "", false
	}
	for _, separator := range []string{";", "/", "|", ", ", " ", ","} {
		ways := 0
		for i := range cell {
			rest, found := strings.CutPrefix(cell[i:], separator)
			if a, b := strings.TrimSpace(cell[:i]), strings.TrimSpace(rest); found && (a != first || b != second) && arePair(a, b) {
				first, second = a, b
				ways++
			}
		}
		if ways > 0 {
			// "48,137" is one number with a decimal comma, not a pair.
			_, err := parseDecimal(cell)
			return first, second, ways == 1 && err != nil
		}
	}
	return "", "", false
}

func arePair(first, second string) bool {
	a, err := parseAngle(first)
	if err != nil {
		return false
	}
	b, err := parseAngle(second)
	return err == nil && (a.hemisphere == 0) == (b.hemisphere == 0) && strings.Contains(first, "°") == strings.Contains(second, "°")
}

// splitPoint reads a point in WKT or GeoJSON, both of which put the longitude first.
func splitPoint(cell string) (lon, lat string, ok bool) {
	for _, pattern := range []*regexp.Regexp{wktPoint, geoJSONPoint} {
		if m := pattern.FindStringSubmatch(cell); m != nil {
			return m[1], m[2], true
		}
	}
	return "", "", false
}

// looksLikePosition reports whether a cell is a position whatever its heading says.
func looksLikePosition(cell string) bool {
	if !preciseAngle.MatchString(cell) {
		return wktPoint.MatchString(cell)
	}
	first, second, ok := splitPosition(cell)
	return ok && preciseAngle.MatchString(first) && preciseAngle.MatchString(second)
}

// globe reads positions on the globe in the way that one table writes them.
type globe struct {
	// scale is what whole numbers are divided by, or 0 for degrees.
	scale float64
	// letterO is 1 if O is east, -1 if it is west, and 0 if the table does not tell.
	letterO float64
	// lonFirst is the order in a column with both coordinates.
	lonFirst bool
}

// position reads a cell with both coordinates.
func (g globe) position(cell string) (problem.Point, error) {
	if lon, lat, ok := splitPoint(cell); ok {
		return g.point(lat, lon)
	}
	first, second, ok := splitPosition(cell)
	if !ok {
		return problem.Point{}, fmt.Errorf("%.60q is not a position such as \"48.137, 11.576\"", cell)
	}
	if a, _ := parseAngle(first); a.isLongitude() || g.lonFirst && !a.isLatitude() {
		first, second = second, first
	}
	return g.point(first, second)
}

func (g globe) point(latCell, lonCell string) (problem.Point, error) {
	lat, err := g.degrees(latCell, angle.isLongitude)
	if err != nil {
		return problem.Point{}, fmt.Errorf("latitude %w", err)
	}
	lon, err := g.degrees(lonCell, angle.isLatitude)
	if err != nil {
		return problem.Point{}, fmt.Errorf("longitude %w", err)
	}
	point := problem.LatLon(lat, lon)
	switch err := problem.Geographic.Check(point); {
	case err == nil:
		return point, nil
	case problem.Geographic.Check(swap(point)) == nil:
		return point, fmt.Errorf("%w: %w", err, errSwapped)
	case math.Abs(lat) > 1000 && math.Abs(lon) > 1000:
		return point, fmt.Errorf("%w: give degrees, or projected coordinates in columns x and y", err)
	default:
		return point, err
	}
}

var errSwapped = errors.New("are latitude and longitude swapped?")

// degrees reads one coordinate, and refuses the hemispheres of the other.
func (g globe) degrees(cell string, isOther func(angle) bool) (float64, error) {
	if g.scale != 0 && cell != "" {
		v, ok := parseWhole(cell)
		if !ok {
			return 0, fmt.Errorf("%.40q is not a whole number, as those above it are", cell)
		}
		return v / g.scale, nil
	}
	a, err := parseAngle(cell)
	switch {
	case err != nil:
		return 0, err
	case isOther(a):
		return 0, fmt.Errorf("%.40q names a hemisphere of the other coordinate: %w", cell, errSwapped)
	case a.hemisphere == 'O' && g.letterO == 0:
		return 0, fmt.Errorf("%.40q could lie east (Ost) or west (Oeste, Ouest): write E or W", cell)
	case a.hemisphere == 'O':
		return a.degrees * g.letterO, nil
	case a.hemisphere == 'S', a.hemisphere == 'W':
		return -a.degrees, nil
	}
	return a.degrees, nil
}

func parseWhole(cell string) (float64, bool) {
	if !wholeNumber.MatchString(cell) {
		return 0, false
	}
	v, err := parseDecimal(strings.ReplaceAll(strings.ReplaceAll(cell, ".", ""), ",", ""))
	return v, err == nil
}
