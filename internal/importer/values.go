package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"evenroute/internal/problem"
)

// maxIDLength is in characters.
const maxIDLength = 200

// maybeThousands matches a number whose comma could as well group digits as start the decimals.
var maybeThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)

// parseNumber reads a finite number with a decimal point or comma. An error
// reads on from the name of what was parsed.
func parseNumber(cell string) (float64, error) {
	if strings.Contains(cell, ",") && maybeThousands.MatchString(cell) {
		return 0, fmt.Errorf("%q could mean %s or %s: write it without a comma",
			cell, strings.Replace(cell, ",", "", 1), strings.Replace(cell, ",", ".", 1))
	}
	return parseDecimal(cell)
}

// parseDecimal is [parseNumber] for values below a thousand, whose comma is never in doubt.
func parseDecimal(cell string) (float64, error) {
	if cell == "" {
		return 0, errors.New("is missing")
	}
	v, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, fmt.Errorf("%.40q is not a number", cell)
	}
	return v, nil
}

// parsePoint reads latitude and longitude on the globe, and else x and y.
func parsePoint(metric problem.Metric, first, second string) (problem.Point, error) {
	names, parse := [2]string{"x", "y"}, parseNumber
	if metric.OnGlobe() {
		names, parse = [2]string{"latitude", "longitude"}, parseDecimal
	}
	a, err := parse(first)
	if err != nil {
		return problem.Point{}, fmt.Errorf("%s %w", names[0], err)
	}
	b, err := parse(second)
	if err != nil {
		return problem.Point{}, fmt.Errorf("%s %w", names[1], err)
	}
	point := problem.Point{X: a, Y: b}
	if metric.OnGlobe() {
		point = problem.LatLon(a, b)
	}
	err = metric.Check(point)
	if err != nil && metric.Check(swap(point)) == nil {
		err = fmt.Errorf("%w: are latitude and longitude swapped?", err)
	}
	return point, err
}

// parseService reads a service time as seconds. An empty cell is none.
func parseService(cell string, unit float64) (float64, error) {
	if cell == "" {
		return 0, nil
	}
	v, err := parseNumber(cell)
	if err != nil {
		return 0, fmt.Errorf("the service time %w", err)
	}
	return v * unit, problem.CheckService(v * unit)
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
