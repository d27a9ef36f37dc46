package problem

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// Forever ends a window that never closes. It is later than any Unix time of 32 bits.
	Forever = 1 << 33
	// MaxWindows is the most windows that a stop may have.
	MaxWindows = 20
	// firstUnixTime, in 2001, is where [Clock] stops counting hours and starts to show dates.
	firstUnixTime = 1e9
)

// Window is a span of time, in seconds after the midnight that begins the plan's date.
type Window struct{ From, To float64 }

// Check returns an error if w cannot be a window.
func (w Window) Check() error {
	switch {
	case !(w.From >= 0 && w.From < Forever && w.To >= 0 && w.To <= Forever):
		return Invalidf("%g to %g seconds is not a span of time", w.From, w.To)
	case w.To < w.From:
		return Invalidf("%s ends before it starts (past midnight, count on: 26:00 is 02:00 the next day)", w)
	}
	return nil
}

// String writes w as [ParseWindow] reads it: "09:00-12:00", or "09:00-" if it never closes.
func (w Window) String() string {
	from, to := w.Ends()
	return from + "-" + to
}

// Ends writes each end of w as [ParseSpan] reads it. One that never closes has an empty to.
func (w Window) Ends() (from, to string) {
	if w.To >= Forever {
		return exactClock(w.From), ""
	}
	return exactClock(w.From), exactClock(w.To)
}

// Windows are the spans in which something may begin, in order. None means any time.
type Windows []Window

// Check returns an error unless the windows are sound, in order, and apart.
func (ws Windows) Check() error {
	if len(ws) > MaxWindows {
		return Invalidf("there are %d windows; the limit is %d", len(ws), MaxWindows)
	}
	for i, w := range ws {
		if err := w.Check(); err != nil {
			return fmt.Errorf("the window %w", err)
		}
		if i > 0 && w.From < ws[i-1].To {
			return Invalidf("the window %s starts before %s has ended", w, ws[i-1])
		}
	}
	return nil
}

// String writes the windows as [ParseWindows] reads them.
func (ws Windows) String() string {
	spans := make([]string, len(ws))
	for i, w := range ws {
		spans[i] = w.String()
	}
	return strings.Join(spans, ", ")
}

// Clock writes a time to the nearest minute, as "09:40". Hours count on past midnight, and a Unix time shows as a date in UTC.
func Clock(seconds float64) string { return exactClock(math.Round(seconds/60) * 60) }

// exactClock is [Clock] with the seconds, if there are any.
func exactClock(seconds float64) string {
	s := int64(math.Round(seconds))
	text := fmt.Sprintf("%02d:%02d", s/3600, s/60%60)
	if s >= firstUnixTime {
		text = time.Unix(s, 0).UTC().Format("2006-01-02 15:04")
	}
	if s%60 != 0 {
		text += fmt.Sprintf(":%02d", s%60)
	}
	return text
}

var (
	clockPattern = regexp.MustCompile(`^(\d{1,3})(?:[:.h]([0-5]\d)(?::([0-5]\d))?|h)? ?(?:([ap])\.?m\.?)?$`)
	spanPattern  = regexp.MustCompile(`-|–|—|\bto\b`)
	// sharedPMPattern matches a span whose one "pm" may stand for both ends.
	sharedPMPattern = regexp.MustCompile(`(?i)^[1-9][^ap]*p\.?m\.?$`)
)

// ParseClock reads a time of day, such as 9, 09:30, 9.30, 9h30, 09:30:15, 2:30 pm or 26:00.
func ParseClock(text string) (seconds float64, err error) {
	parts := clockPattern.FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(text), " ")))
	fault := Invalidf("%.40q is not a time of day: write it as 09:30", text)
	if parts == nil {
		return 0, fault
	}
	number := func(i int) int { n, _ := strconv.Atoi(parts[i]); return n } // an absent part is 0
	hours := number(1)
	switch half := parts[4]; {
	case half != "" && (hours < 1 || hours > 12), parts[2] == "" && hours > 48: // 930 is no 930 hours
		return 0, fault
	case half == "a":
		hours %= 12
	case half == "p":
		hours = hours%12 + 12
	}
	return float64(hours*3600 + number(2)*60 + number(3)), nil
}

// ParseSpan reads the two ends of a window. Either may be empty, which leaves that side open.
func ParseSpan(from, to string) (w Window, err error) {
	w.To = Forever
	if strings.TrimSpace(from) != "" {
		if w.From, err = ParseClock(from); err != nil {
			return Window{}, err
		}
	}
	if strings.TrimSpace(to) != "" {
		if w.To, err = ParseClock(to); err != nil {
			return Window{}, err
		}
	}
	return w, w.Check()
}

// ParseWindow reads "09:00-12:00", "09:00-", "-12:00" or "2-4 pm".
func ParseWindow(text string) (Window, error) {
	ends := spanPattern.Split(text, 3)
	if len(ends) != 2 {
		return Window{}, Invalidf("%.40q is not a span of time: write it as 09:00-12:00", strings.TrimSpace(text))
	}
	w, err := ParseSpan(ends[0], ends[1])
	const halfDay = 12 * 3600
	if err == nil && sharedPMPattern.MatchString(strings.TrimSpace(text)) && w.From < halfDay && w.From+halfDay < w.To {
		w.From += halfDay
	}
	return w, err
}

// ParseWindows reads windows that commas, semicolons or bars part, and puts them in order. An empty text has none.
func ParseWindows(text string) (ws Windows, err error) {
	for _, span := range splitList(text) {
		w, err := ParseWindow(span)
		if err != nil {
			return nil, err
		}
		ws = append(ws, w)
	}
	slices.SortFunc(ws, func(a, b Window) int { return cmp.Compare(a.From, b.From) })
	return ws, ws.Check()
}

// splitList returns the items of a list, trimmed and without the empty ones.
func splitList(text string) (items []string) {
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;|\n", r) }) {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}
