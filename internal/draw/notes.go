package draw

import (
	"fmt"
	"slices"
)

const (
	noteHeight = 17.0
	// noteWidth is the characters of ordinary text that fit across a map.
	noteWidth = 120
	// maxNotes keeps a drawing from being nearly all text.
	maxNotes = 100
)

// wrapNotes breaks notes into lines, at spaces where it can.
func wrapNotes(notes []string) (lines []string) {
	for _, note := range notes[:min(len(notes), maxNotes)] {
		rest := []rune(note)
		for len(rest) > noteWidth {
			cut := noteWidth
			for i, r := range slices.Backward(rest[:noteWidth]) {
				if r == ' ' {
					cut = i + 1
					break
				}
			}
			lines, rest = append(lines, string(rest[:cut])), rest[cut:]
		}
		lines = append(lines, string(rest))
	}
	if more := len(notes) - maxNotes; more > 0 {
		lines = append(lines, fmt.Sprintf("… and %d more", more))
	}
	return lines
}

func notesHeight(lines []string) float64 {
	if len(lines) == 0 {
		return 0
	}
	return float64(len(lines))*noteHeight + legendMargin
}

func drawNotes(c *canvas, top float64, lines []string) {
	if len(lines) == 0 {
		return
	}
	c.printf(`<g class="map-notes" font-size="12" fill="%s"><rect y="%g" width="%g" height="%g" fill="%s"/>`, ink, top, mapWidth, notesHeight(lines), paper)
	for i, line := range lines {
		c.printf(`<text x="%g" y="%g">%s</text>`, legendMargin, top+float64(i+1)*noteHeight, escape(line))
	}
	c.WriteString("</g>")
}
