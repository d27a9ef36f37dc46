package importer

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"evenroute/internal/problem"
)

const someClock = `(?:\d{1,3}(?:[:.h]\d\d){0,2}h? ?(?:[ap]\.?m\.?)?)`

var (
	// windowsShape matches a list of spans, whether or not their times make sense.
	windowsShape = regexp.MustCompile(`^(?:\s*(?:` + someClock + `\s*(?:[-–—]|to)\s*` + someClock + `?|[-–—]\s*` + someClock + `)\s*(?:[,;|\n]|$))+$`)
	// timeWords are the other ways to write the parts of a span.
	timeWords = strings.NewReplacer(" uhr", "", "uhr", "", " bis ", "-", "~", "-", "〜", "-", "−", "-", "‑", "-",
		" and ", ",", " und ", ",", "&", ",", "/", ",", "、", ",")
)

// dayClock reads times of day in the way that one column writes them.
type dayClock struct {
	// unit is the seconds that a bare 1 stands for, if the heading names one.
	unit float64
	// workbook makes every number below 1 a fraction of the day.
	workbook bool
}

func newDayClock(h heading, format string) dayClock { return dayClock{h.unit, format == formatXLSX} }

// text returns a cell as [problem.ParseClock] reads it, if it is a time at all.
func (c dayClock) text(cell string) string {
	const hour, day = 3600, 24 * 3600
	if missing(cell) {
		return ""
	}
	v, err := parseDecimal(cell)
	if err != nil {
		if plain := plainTimes(cell); !strings.ContainsAny(plain, ",-") {
			return plain
		}
		return cell
	}
	_, unread := problem.ParseClock(cell)
	switch {
	case v < 0 || v > day*7:
		return cell
	case c.unit != 0 && (c.unit != hour || unread != nil):
		v *= c.unit
	case v > 0 && v < 1 && (c.workbook || unread != nil): // a spreadsheet's time that has lost its format
		v *= day
	default:
		return cell
	}
	seconds := int(math.Round(v))
	return fmt.Sprintf("%d:%02d:%02d", seconds/hour, seconds/60%60, seconds%60)
}

// plainTimes rewrites wide digits, odd spaces and the words of other languages.
func plainTimes(cell string) string {
	return strings.TrimSpace(timeWords.Replace(strings.ToLower(norm.NFKC.String(cell))))
}

func looksLikeWindows(cell string) bool { return windowsShape.MatchString(plainTimes(cell)) }

// spanCells is a span of time as a row gives it: in one cell, or in one for each end.
type spanCells struct{ whole, from, to string }

// window returns nil if the cells are empty. An error reads on from the window's name.
func (s spanCells) window() (*problem.Window, error) {
	var (
		w   problem.Window
		err error
	)
	switch ends := s.from != "" || s.to != ""; {
	case missing(s.whole) && !ends:
		return nil, nil
	case missing(s.whole):
		w, err = problem.ParseSpan(s.from, s.to)
	case ends:
		err = fmt.Errorf("is given twice: as %.40q, and by its start or end", s.whole)
	default:
		w, err = problem.ParseWindow(plainTimes(s.whole))
	}
	return &w, err
}
