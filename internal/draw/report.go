package draw

import (
	"fmt"
	"strings"
	"time"
)

const (
	reportWidth = 640.0
	// maxBars is as many as read at a glance.
	maxBars = 15
)

// Bar is a named value, of either sign.
type Bar struct {
	Label string
	Value float64
}

// Bars charts the first few bars, or returns "" if there are none.
func Bars(title string, bars []Bar) string {
	const top, pitch, left, right, labelRunes = 28.0, 24.0, 200.0, reportWidth - 56, 28
	if len(bars) == 0 {
		return ""
	}
	if len(bars) > maxBars {
		title, bars = fmt.Sprintf("%s, the first %d of %d", title, maxBars, len(bars)), bars[:maxBars]
	}
	var low, high float64
	for _, b := range bars {
		low, high = min(low, b.Value), max(high, b.Value)
	}
	x := func(v float64) float64 { return left + (v-low)/max(high-low, 1)*(right-left) }
	bottom := top + pitch*float64(len(bars))

	c := openReport(title, bottom+4)
	for i, b := range bars {
		label, y := b.Label, top+pitch*float64(i)
		if runes := []rune(label); len(runes) > labelRunes {
			label = string(runes[:labelRunes-1]) + "…"
		}
		from, to := x(min(b.Value, 0)), x(max(b.Value, 0))
		c.printf(`<text x="%g" y="%g" text-anchor="end">%s</text>`, left-10, y+16, escape(label))
		c.printf(`<rect x="%.1f" y="%g" width="%.1f" height="16" fill="%s"/>`, from, y+4, to-from, RoutePen(0).Colour)
		c.printf(`<text x="%.1f" y="%g" fill="%s">%s</text>`, to+6, y+16, ink, decimal(b.Value, 1))
	}
	c.printf(`<path d="M%.1f %gV%g" stroke="%s"/>`, x(0), top, bottom, mutedInk)
	return c.close()
}

// Dated is a value on a date.
type Dated struct {
	Date  time.Time
	Value float64
}

// Trend charts values that are in order of date, or returns "" if there are none.
func Trend(title string, values []Dated) string {
	const top, bottom, left, right, dateWidth = 36.0, 220.0, 48.0, reportWidth - 40, 90.0
	if len(values) == 0 {
		return ""
	}
	high := 1.0
	for _, v := range values {
		high = max(high, v.Value)
	}
	axis, first := newValueAxis(0, high, false), values[0].Date
	hours := max(values[len(values)-1].Date.Sub(first).Hours(), 1)
	y := func(v float64) float64 { return bottom - axis.fraction(v)*(bottom-top) }

	c := openReport(title, bottom+28)
	for _, tick := range axis.ticks() {
		c.printf(`<path d="M%g %.1fH%g" stroke="%s"/><text x="%g" y="%.1f" text-anchor="end">%s</text>`,
			left, y(tick), right, rule, left-8, y(tick)+4, axis.label(tick))
	}
	var points []string
	free := 0.0 // where the next date fits
	for _, v := range values {
		at := pixel{left + v.Date.Sub(first).Hours()/hours*(right-left), y(v.Value)}
		points = append(points, at.String())
		c.printf(`<circle cx="%.1f" cy="%.1f" r="3" fill="%s"/>`, at.x, at.y, RoutePen(0).Colour)
		if at.x >= free {
			c.printf(`<text x="%.1f" y="%g" text-anchor="middle">%s</text>`, at.x, bottom+20, v.Date.Format("2 Jan 2006"))
			free = at.x + dateWidth
		}
	}
	c.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`, strings.Join(points, " "), RoutePen(0).Colour)
	return c.close()
}

func openReport(title string, height float64) *canvas {
	c := new(canvas)
	c.open("chart", "Chart: "+title, reportWidth, height, fmt.Sprintf(` font-size="12" fill="%s"`, mutedInk))
	c.printf(`<text y="14" fill="%s" font-weight="600">%s</text>`, ink, escape(title))
	return c
}
