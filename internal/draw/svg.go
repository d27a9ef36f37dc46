// Package draw makes maps and charts as SVG, for pages, print and files.
//
// A drawing is complete by itself: it is styled by attributes, never by CSS, so
// it looks the same saved to a file and inside a page with a strict content
// security policy. Its classes let a page restyle it. All text is escaped.
package draw

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The colours of everything but routes.
const (
	ink      = "#18212f"
	mutedInk = "#566173"
	rule     = "#e2e6ec"
	land     = "#f3f5f7"
	paper    = "#ffffff"
)

// AlertColour marks what is past a limit, breaks a rule or is unassigned.
const AlertColour = "#b0271d"

// canvas collects one drawing.
type canvas struct{ strings.Builder }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format, args...) }

// open starts the root element. attributes is markup, and is not escaped.
func (c *canvas) open(class, description string, width, height float64, attributes string) {
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="%s" viewBox="0 0 %g %g" role="img" aria-label="%s" font-family="system-ui, sans-serif"%s>`,
		class, width, height, escape(description), attributes)
}

func (c *canvas) close() string {
	c.WriteString("</svg>")
	return c.String()
}

// pixel is a position in a drawing, with y downwards.
type pixel struct{ x, y float64 }

// String keeps two decimals, which stay exact when a map is zoomed a hundredfold.
func (p pixel) String() string { return decimal(p.x, 2) + " " + decimal(p.y, 2) }

// decimal rounds v to at most places decimals.
func decimal(v float64, places int) string {
	scale := math.Pow10(places)
	return strconv.FormatFloat(math.Round(v*scale)/scale, 'f', -1, 64)
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // A strings.Builder never fails.
	return b.String()
}

// roundDown returns the largest 1, 2 or 5 times a power of ten that is at most v, for v > 0.
func roundDown(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= v {
			return digit * power
		}
	}
	return power
}

// stepLabel writes v, a multiple of step, with the decimals that step needs.
func stepLabel(v, step float64) string {
	places := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	return strconv.FormatFloat(v, 'f', places, 64)
}
