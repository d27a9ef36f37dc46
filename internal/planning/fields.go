package planning

import (
	"strings"
	"unicode/utf8"

	"evenroute/internal/problem"
)

// Limits on text, in characters.
const (
	// MaxNameLength holds for names and ids.
	MaxNameLength = 500
	// MaxTextLength holds for addresses and notes.
	MaxTextLength = 10_000
)

// checkText refuses what is too long, or what Postgres cannot hold as text.
func checkText(what, text string, limit int) error {
	switch {
	case !storable(text):
		return problem.Invalidf("%s holds bytes that are not text", what)
	case utf8.RuneCountInString(text) > limit:
		return problem.Invalidf("%s is longer than %d characters", what, limit)
	}
	return nil
}

func storable(text string) bool { return utf8.ValidString(text) && !strings.ContainsRune(text, 0) }

// checkName is checkText for a name or id that must be given.
func checkName(what, name string) error {
	if name == "" {
		return problem.Invalidf("%s is missing", what)
	}
	return checkText(what, name, MaxNameLength)
}

func checkPoint(metric problem.Metric, p *problem.Point) error {
	if p == nil {
		return nil
	}
	return metric.Check(*p)
}

// DescribeMetric names the coordinates of a depot's metric, for a message.
func DescribeMetric(metric problem.Metric) string {
	if metric == problem.Geographic {
		return "latitude and longitude"
	}
	return "x and y"
}

func toPoint(x, y *float64) *problem.Point {
	if x == nil || y == nil {
		return nil
	}
	return &problem.Point{X: *x, Y: *y}
}

func toColumns(p *problem.Point) (x, y *float64) {
	if p == nil {
		return nil, nil
	}
	return &p.X, &p.Y
}

func orZero[T any](p *T) T {
	if p == nil {
		var zero T
		return zero
	}
	return *p
}
