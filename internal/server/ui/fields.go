package ui

import (
	"fmt"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// parseNumber reads a field. An empty one is 0.
func parseNumber(what, text string) (float64, error) {
	if text = strings.TrimSpace(text); text == "" {
		return 0, nil
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, problem.Invalidf("%s, %.40q, is not a number such as 12.5", what, text)
	}
	return number, nil
}

// parseSize reads a number of salesmen.
func parseSize(text string) (int, error) {
	size, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0, problem.Invalidf("the number of salesmen, %.40q, is not a whole number", text)
	}
	return size, nil
}

// parseWhole reads a whole number. An empty field is 0.
func parseWhole(what, text string) (int, error) {
	number, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil && !blank(text) {
		return 0, problem.Invalidf("%s, %.40q, is not a whole number", what, text)
	}
	return number, nil
}

// parseOptional gives nil for an empty field.
func parseOptional[T any](parse func(what, text string) (T, error), what, text string) (*T, error) {
	if blank(text) {
		return nil, nil
	}
	value, err := parse(what, text)
	return &value, err
}

func blank(text string) bool { return strings.TrimSpace(text) == "" }

// parseSpan reads a window's two fields. An empty one leaves its side open.
func parseSpan(what, from, to string) (problem.Window, error) {
	window, err := problem.ParseSpan(from, to)
	if err != nil {
		err = fmt.Errorf("%s: %w", what, err)
	}
	return window, err
}

// formatUnlessZero is formatNumber for a field in which empty means 0.
func formatUnlessZero(number float64) string {
	if number == 0 {
		return ""
	}
	return formatNumber(number)
}

// formatNumber writes a field, so that parseNumber gives the same value back.
func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

// parsePoint reads a position's two fields. If both are empty, there is no point.
func parsePoint(metric problem.Metric, x, y string) (*problem.Point, error) {
	xName, yName := "x", "y"
	if metric.OnGlobe() {
		xName, yName = "the longitude", "the latitude"
		x, y = tidyDegrees(x, y)
	}
	noX, noY := strings.TrimSpace(x) == "", strings.TrimSpace(y) == ""
	if noX && noY {
		return nil, nil
	}
	if noX || noY {
		return nil, problem.Invalidf("give both %s and %s, or neither", yName, xName)
	}
	var point problem.Point
	var err error
	if point.Y, err = parseNumber(yName, y); err != nil {
		return nil, err
	}
	if point.X, err = parseNumber(xName, x); err != nil {
		return nil, err
	}
	return &point, nil
}

// tidyDegrees takes a whole position that was pasted as the latitude, as maps copy it, and decimal commas.
func tidyDegrees(lon, lat string) (tidyLon, tidyLat string) {
	if first, second, _ := strings.Cut(lat, ","); blank(lon) && strings.Contains(first, ".") && strings.Contains(second, ".") {
		return second, first
	}
	point := func(text string) string {
		if strings.Contains(text, ".") {
			return text
		}
		return strings.Replace(text, ",", ".", 1)
	}
	return point(lon), point(lat)
}

func formatPoint(point *problem.Point) (x, y string) {
	if point == nil {
		return "", ""
	}
	return formatNumber(point.X), formatNumber(point.Y)
}
