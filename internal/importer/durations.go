package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"evenroute/internal/problem"
)

var (
	clockTime = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?(?:h|std|min)\.?)?$`)
	// timePart matches the first amount in such as "1 h 30 min".
	timePart = regexp.MustCompile(`^` + decimalPattern + `\s*(\pL*)\.?[\s,]*`)
)

// clock reads lengths of time in the way that one table writes them.
type clock struct {
	// unit is the seconds that a bare 1 stands for.
	unit float64
	// minutesFirst makes 1:30 a minute and a half.
	minutesFirst bool
}

// newClock counts in minutes, unless the heading names another unit.
func newClock(h heading) clock {
	return clock{unit: cmp.Or(h.unit, 60), minutesFirst: h.has("ss") && !h.has("h") && !h.has("hh")}
}

func (c clock) service(cell string) (float64, error) {
	seconds, err := c.duration(cell)
	if err != nil {
		return 0, fmt.Errorf("the service time %w", err)
	}
	return seconds, problem.CheckService(seconds)
}

// duration reads a length of time as seconds. An empty cell is none. An error reads on from the length's name.
func (c clock) duration(cell string) (float64, error) {
	if missing(cell) {
		return 0, nil
	}
	v, err := parseNumber(cell)
	if err == nil {
		return v * c.unit, nil
	}
	text := strings.ToLower(strings.Join(strings.Fields(cell), " "))
	seconds, ok := c.parseClock(text)
	if !ok {
		// ISO 8601 writes PT1H30M.
		seconds, ok = parseAmounts(strings.TrimPrefix(text, "pt"))
	}
	if !ok {
		return 0, fmt.Errorf("%w; write it as 15, 15 min or 0:15", err)
	}
	return seconds, nil
}

func (c clock) parseClock(text string) (float64, bool) {
	m := clockTime.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	var seconds float64
	for _, part := range m[1:] {
		v, _ := parseDecimal(part) // Absent seconds are none.
		seconds = seconds*60 + v
	}
	if m[3] == "" && (c.minutesFirst || strings.Contains(text, "min") && m[1] != "0") {
		seconds /= 60
	}
	return seconds, true
}

// parseAmounts adds up amounts in falling units. The last may go without one, as in 1h30.
func parseAmounts(text string) (seconds float64, ok bool) {
	previous := 0.0
	for text != "" {
		m := timePart.FindStringSubmatch(text)
		if m == nil {
			return 0, false
		}
		text = text[len(m[0]):]
		v, err := parseNumber(m[1])
		unit := secondsIn(m[2])
		if m[2] == "" && text == "" {
			unit = previous / 60
		}
		if err != nil || unit < 1 || previous != 0 && unit >= previous {
			return 0, false
		}
		seconds, previous = seconds+v*unit, unit
	}
	return seconds, previous != 0
}
