package draw

import (
	"fmt"
	"math"

	"evenroute/internal/problem"
)

const (
	chartWidth = 400.0
	// A chart has two panels of panelHeight, each a title above a plot, and then the time axis.
	panelHeight, titleHeight, axisHeight = 124.0, 38.0, 42.0
	plotLeft, plotRight                  = 48.0, chartWidth - 20
	// earliest is the least time, in seconds, that the axis tells apart.
	earliest = 0.001
)

// Improvement is one entry of a run's history.
type Improvement struct {
	Seconds, Max, Total float64
}

// History charts how the longest route and the total changed during a run.
type History struct {
	// Improvements are in order of time.
	Improvements []Improvement
	// Seconds is how long the run took.
	Seconds float64
	Unit    problem.Unit
	// Routes counts the plan's routes, for a unit that is averaged over them.
	Routes int
	// Miles shows metres as miles.
	Miles bool
}

// SVG draws max and total in two panels, since they differ in size, over one
// time axis. That axis is logarithmic, since most improvements come early.
// Without improvements there is no chart, and SVG returns "".
func (h History) SVG() string {
	if len(h.Improvements) == 0 {
		return ""
	}
	last := h.Improvements[len(h.Improvements)-1]
	time := newTimeAxis(h.Improvements[0].Seconds, max(h.Seconds, last.Seconds))

	var c canvas
	c.open("chart", "Chart of the longest route and the total during the search", chartWidth, 2*panelHeight+axisHeight,
		fmt.Sprintf(` font-size="11" fill="%s"`, mutedInk))
	h.drawPanel(&c, time, 0, "Longest route", RoutePen(0).Colour, func(i Improvement) float64 { return i.Max })
	h.drawPanel(&c, time, panelHeight, h.Unit.OverallName(), mutedInk, func(i Improvement) float64 { return h.Unit.Overall(i.Total, h.Routes) })
	for _, power := range time.ticks() {
		seconds := math.Pow10(power)
		c.printf(`<text x="%.1f" y="%g" text-anchor="middle">%s s</text>`, time.x(seconds), 2*panelHeight+18, stepLabel(seconds, seconds))
	}
	c.printf(`<text x="%g" y="%g" text-anchor="middle">Search time (log scale)</text>`, (plotLeft+plotRight)/2, 2*panelHeight+36)
	return c.close()
}

func (h History) drawPanel(c *canvas, time timeAxis, top float64, title, colour string, value func(Improvement) float64) {
	low, high := math.Inf(1), math.Inf(-1)
	for _, i := range h.Improvements {
		low, high = min(low, value(i)), max(high, value(i))
	}
	unit, size := displayUnit(h.Unit, high)
	if h.Miles && h.Unit == problem.Metres {
		unit, size = ", miles", MetresPerMile
	}
	axis := newValueAxis(low/size, high/size, h.Unit == problem.StopCount)
	bottom := top + panelHeight
	y := func(v float64) float64 { return bottom - axis.fraction(v)*(panelHeight-titleHeight) }

	c.printf(`<text y="%g" font-size="12"><tspan fill="%s" font-weight="600">%s</tspan>%s</text>`, top+25, ink, title, unit)
	for _, tick := range axis.ticks() {
		c.printf(`<path d="M%g %.1fH%g" stroke="%s"/><text x="%g" y="%.1f" text-anchor="end">%s</text>`,
			plotLeft, y(tick), plotRight, rule, plotLeft-6, y(tick)+4, axis.label(tick))
	}
	for _, power := range time.ticks() {
		c.printf(`<path d="M%.1f %gV%g" stroke="%s"/>`, time.x(math.Pow10(power)), top+titleHeight, bottom+4, rule)
	}

	at := pixel{time.x(h.Improvements[0].Seconds), y(value(h.Improvements[0]) / size)}
	c.printf(`<path class="chart-line" fill="none" stroke="%s" stroke-width="2" stroke-linejoin="round" d="M%s`, colour, at)
	for n, i := range h.Improvements {
		x := math.Round(time.x(i.Seconds))
		if n+1 < len(h.Improvements) && math.Round(time.x(h.Improvements[n+1].Seconds)) == x {
			continue // One step for each column of pixels is all that shows.
		}
		at = pixel{x, y(value(i) / size)}
		c.printf("H%gV%.1f", at.x, at.y)
	}
	c.printf(`H%g"/><circle cx="%[1]g" cy="%.1f" r="3.5" fill="%s"/>`, plotRight, at.y, colour)
}

// displayUnit returns the suffix of a title for lengths up to high, and that unit's size.
func displayUnit(unit problem.Unit, high float64) (suffix string, size float64) {
	switch {
	case unit == problem.Metres && high >= 1000:
		return ", km", 1000
	case unit == problem.Seconds && high >= 2*3600:
		return ", hours", 3600
	case unit == problem.Seconds:
		return ", minutes", 60
	case unit == problem.Plain:
		return "", 1
	}
	return ", " + string(unit), 1
}
