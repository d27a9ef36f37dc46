package draw

const (
	legendColumns                 = 3
	legendRowHeight, legendMargin = 22.0, 18.0
	// maxLegendName is the characters of a name that fit beside its note.
	maxLegendName = 20
)

func (m Map) legendHeight() float64 {
	if len(m.Legend) == 0 {
		return 0
	}
	rows := (len(m.Legend) + min(len(m.Unassigned), 1) + legendColumns - 1) / legendColumns
	return float64(rows)*legendRowHeight + legendMargin
}

func (m Map) drawLegend(c *canvas) {
	if len(m.Legend) == 0 {
		return
	}
	c.printf(`<g class="map-legend" font-size="12" fill="%s"><rect y="%g" width="%g" height="%g" fill="%s"/>`,
		ink, mapHeight, mapWidth, m.legendHeight(), paper)
	for i, note := range m.Legend {
		name := []rune(m.Routes[i].Salesman)
		if len(name) > maxLegendName {
			name = append(name[:maxLegendName-1], '…')
		}
		pen := RoutePen(i)
		c.printf(`<g transform="translate(%s)"><path d="M0 -4H24" stroke="%s" stroke-width="3" stroke-linecap="round" stroke-dasharray="%s"/>`,
			legendEntry(i), pen.Colour, pen.Dash)
		c.printf(`<text x="32">%s <tspan dx="4" fill="%s">%s</tspan></text></g>`, escape(string(name)), mutedInk, escape(note))
	}
	if n := len(m.Unassigned); n > 0 {
		c.printf(`<g transform="translate(%s)"><g transform="translate(12 -4)">%s</g>`, legendEntry(len(m.Legend)), crossMark)
		c.printf(`<text x="32">Unassigned <tspan dx="4" fill="%s">%d</tspan></text></g>`, mutedInk, n)
	}
	c.WriteString("</g>")
}

func legendEntry(i int) pixel {
	const columnWidth = (mapWidth - 2*legendMargin) / legendColumns
	return pixel{legendMargin + float64(i%legendColumns)*columnWidth, mapHeight + float64(i/legendColumns+1)*legendRowHeight}
}
