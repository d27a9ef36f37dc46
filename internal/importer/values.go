package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"evenroute/internal/problem"
)

// maxIDLength is in characters.
const maxIDLength = 200

var (
	// maybeThousands matches a number whose comma could as well group digits as start the decimals.
	maybeThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
	// groupedDigits matches a number's whole part, its first group mark, and its decimals.
	groupedDigits = regexp.MustCompile(`^([-+]?[1-9]\d{0,2}([ ,.'’\x{a0}\x{202f}])\d{3}(?:[ ,.'’\x{a0}\x{202f}]\d{3})*?)([.,]\d+)??$`)
)

// parseNumber reads a finite number with a decimal point or comma, and perhaps
// grouped digits. An error reads on from the name of what was parsed.
func parseNumber(cell string) (float64, error) {
	if strings.Contains(cell, ",") && maybeThousands.MatchString(cell) {
		return 0, fmt.Errorf("%q could mean %s or %s: write it without a comma",
			cell, strings.Replace(cell, ",", "", 1), strings.Replace(cell, ",", ".", 1))
	}
	v, err := parseDecimal(cell)
	if err == nil {
		return v, nil
	}
	if m := groupedDigits.FindStringSubmatch(cell); m != nil {
		mark, decimals := m[2], m[3]
		if strings.HasPrefix(decimals, mark) && len(decimals) != len(",000") {
			return 0, err
		}
		if v, ungroupedErr := parseDecimal(strings.ReplaceAll(cell, mark, "")); ungroupedErr == nil {
			return v, nil
		}
	}
	return 0, err
}

// parseDecimal is [parseNumber] for values below a thousand, whose comma is never in doubt.
func parseDecimal(cell string) (float64, error) {
	if cell == "" {
		return 0, errors.New("is missing")
	}
	v, err := strconv.ParseFloat(strings.Replace(strings.Replace(cell, ",", ".", 1), "−", "-", 1), 64)
	if err != nil {
		// Chinese and Japanese keyboards type wide digits.
		v, err = strconv.ParseFloat(width.Narrow.String(cell), 64)
	}
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) || strings.IndexByte(cell, '_') >= 0 {
		return 0, fmt.Errorf("%.40q is not a number", cell)
	}
	return v, nil
}

// parsePoint reads latitude and longitude on the globe, and else x and y.
func parsePoint(metric problem.Metric, first, second string) (problem.Point, error) {
	if metric.OnGlobe() {
		return globe{}.point(first, second)
	}
	x, err := parseNumber(first)
	if err != nil {
		return problem.Point{}, fmt.Errorf("x %w", err)
	}
	y, err := parseNumber(second)
	if err != nil {
		return problem.Point{}, fmt.Errorf("y %w", err)
	}
	point := problem.Point{X: x, Y: y}
	return point, metric.Check(point)
}

// parseActive reads yes or no. An empty cell says neither.
func parseActive(cell string) (active *bool, err error) {
	switch word := strings.ToLower(cell); {
	case yesWords[word], noWords[word]:
		active = new(yesWords[word])
	case !missing(cell):
		err = fmt.Errorf("active must be yes or no, not %.40q", cell)
	}
	return active, err
}

// missing reports whether a cell is empty, or says that it is.
func missing(cell string) bool {
	return cell == "" || len(cell) <= len("null") && missingWords[strings.ToLower(cell)]
}

func checkID(id string) error {
	switch {
	case id == "":
		return errors.New("the id is empty")
	case utf8.RuneCountInString(id) > maxIDLength:
		return fmt.Errorf("the id %.40q… is longer than %d characters", id, maxIDLength)
	}
	return nil
}

func swap(p problem.Point) problem.Point { return problem.Point{X: p.Y, Y: p.X} }
