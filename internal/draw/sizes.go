package draw

import (
	"fmt"

	"evenroute/internal/problem"
)

const (
	sizesWidth, sizesHeight = 560.0, 320.0
	sizesTop, sizesBottom   = 36.0, sizesHeight - axisHeight
	sizesRight              = sizesWidth - 8
)

// FleetSize is the longest route that a number of salesmen leads to.
type FleetSize struct {
	Salesmen int
	Max      float64
	// Known is false for a size that has no result, and so gets no bar.
	Known bool
	// Label words Max.
	Label string
}

// Sizes charts the longest route against the number of salesmen.
type Sizes struct {
	Sizes []FleetSize
	Unit  problem.Unit
	// Miles shows metres as miles.
	Miles bool
	// Limit, unless 0, is drawn as a line, and the bars that pass it are pale.
	Limit      float64
	LimitLabel string
}

// SVG draws a bar for each size, from zero. Without a known size there is no chart, and SVG returns "".
func (s Sizes) SVG() string {
	high, known := 0.0, false
	for _, size := range s.Sizes {
		if size.Known {
			high, known = max(high, size.Max), true
		}
	}
	if !known {
		return ""
	}
	showLimit := s.Limit > 0 && s.Limit <= 2*high // One far above would flatten the bars.
	if showLimit {
		high = max(high, s.Limit)
	}
	suffix, unit := displayUnit(s.Unit, high)
	if s.Miles && s.Unit == problem.Metres {
		suffix, unit = ", miles", MetresPerMile
	}
	axis := valueAxis{last: 1, step: 1}
	if high > 0 {
		axis.step = roundDown(high / unit / 4)
		if s.Unit == problem.StopCount {
			axis.step = max(axis.step, 1)
		}
		axis.last = int64(high/unit/axis.step) + 1
	}
	y := func(length float64) float64 { return sizesBottom - axis.fraction(length/unit)*(sizesBottom-sizesTop) }

	var c canvas
	c.open("chart", "Chart of the longest route against the number of salesmen", sizesWidth, sizesHeight,
		fmt.Sprintf(` font-size="12" fill="%s"`, mutedInk))
	c.printf(`<text y="16"><tspan fill="%s" font-weight="600">Longest route</tspan>%s</text>`, ink, suffix)
	for _, tick := range axis.ticks() {
		c.printf(`<path d="M%g %.1fH%g" stroke="%s"/><text x="%g" y="%.1f" text-anchor="end">%s</text>`,
			plotLeft, y(tick*unit), sizesRight, rule, plotLeft-6, y(tick*unit)+4, axis.label(tick))
	}
	s.drawBars(&c, y)
	if showLimit {
		c.printf(`<path class="chart-limit" d="M%g %.1fH%g" stroke="%s" stroke-width="1.5" stroke-dasharray="6 4"/>`, plotLeft, y(s.Limit), sizesRight, AlertColour)
		c.printf(`<text x="%g" y="%.1f" text-anchor="end" fill="%s" font-weight="600" stroke="%s" stroke-width="3" paint-order="stroke">%s</text>`,
			sizesRight, y(s.Limit)-6, AlertColour, paper, escape(s.LimitLabel))
	}
	c.printf(`<text x="%g" y="%g" text-anchor="middle">Salesmen</text>`, (plotLeft+sizesRight)/2, sizesBottom+36)
	return c.close()
}

func (s Sizes) drawBars(c *canvas, y func(float64) float64) {
	slot := (sizesRight - plotLeft) / float64(len(s.Sizes))
	width := min(0.7*slot, 56)
	for i, size := range s.Sizes {
		centre := plotLeft + (float64(i)+0.5)*slot
		c.printf(`<text x="%.1f" y="%g" text-anchor="middle">%d</text>`, centre, sizesBottom+18, size.Salesmen)
		if !size.Known {
			continue
		}
		opacity := 1.0
		if s.Limit > 0 && size.Max > s.Limit {
			opacity = 0.35
		}
		c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="2" fill="%s" fill-opacity="%g"><title>%d: %s</title></rect>`,
			centre-width/2, y(size.Max), width, sizesBottom-y(size.Max), RoutePen(0).Colour, opacity, size.Salesmen, escape(size.Label))
	}
}
