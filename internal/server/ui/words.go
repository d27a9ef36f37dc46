package ui

import (
	"fmt"
	"html/template"
	"math"
	"regexp"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"evenroute/internal/draw"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// words are the functions that templates may call. They only word values.
var words = template.FuncMap{
	"length":       exporter.FormatLength,
	"duration":     func(seconds float64) string { return exporter.FormatLength(seconds, problem.Seconds) },
	"day":          func(t time.Time) string { return t.Format("Mon 2 Jan 2006") },
	"moment":       func(t time.Time) string { return t.Local().Format("2 Jan, 15:04 MST") },
	"speed":        speed,
	"count":        count,
	"thousands":    thousands,
	"position":     position,
	"sentence":     sentence,
	"needsInBrief": needsInBrief,
	"salesman":     salesmanName,
	"measure":      measureName,
	"overall":      overall,
	"lower":        strings.ToLower,
	"join":         strings.Join,
}

// salesmanName gives "Amara" as it is, and "Salesman 3" for one who has only a number.
func salesmanName(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return "Salesman " + name
	}
	return name
}

// overall is a plan's total, or its average where that stands in for it.
func overall(plan planning.Plan) float64 { return plan.Unit.Overall(plan.Total, plan.Salesmen) }

func measureName(m problem.Measure) string {
	if m == problem.Share {
		return "share of shift"
	}
	return string(m)
}

// count words a number of things: "1 stop", "2 stops".
func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// thousands groups the digits of an integer of any type: "1,002,001".
func thousands(n any) string { return message.NewPrinter(language.English).Sprintf("%d", n) }

func speed(kmh float64, u units) string {
	if u == miles {
		return fmt.Sprintf("%.4g mph", math.Round(kmh*10_000/draw.MetresPerMile)/10)
	}
	return fmt.Sprintf("%g km/h", kmh)
}

func position(metric problem.Metric, point *problem.Point) string {
	switch {
	case point == nil:
		return "No position"
	case metric.OnGlobe():
		return fmt.Sprintf("%.5f, %.5f", point.Y, point.X)
	}
	return fmt.Sprintf("x %s, y %s", formatNumber(point.X), formatNumber(point.Y))
}

var plainFirstWord = regexp.MustCompile(`^([a-z]+|what-if)( |$)`)

// sentence starts a message with a capital, unless it starts with something like a file's name.
func sentence(text string) string {
	if !plainFirstWord.MatchString(text) {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
