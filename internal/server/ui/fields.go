package ui

import (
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

// formatNumber writes a field, so that parseNumber gives the same value back.
func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

// parsePoint reads a position's two fields. If both are empty, there is no point.
func parsePoint(metric problem.Metric, x, y string) (*problem.Point, error) {
	xName, yName := "x", "y"
	if metric.OnGlobe() {
		xName, yName = "the longitude", "the latitude"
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

func formatPoint(point *problem.Point) (x, y string) {
	if point == nil {
		return "", ""
	}
	return formatNumber(point.X), formatNumber(point.Y)
}
