package problem_test

import (
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestParseClock(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]float64{
		"0": 0, "9": 32400, "9h": 32400, " 09:30 ": 34200, "9.30": 34200, "9h30": 34200, "09:30:15": 34215, "26:00": 93600,
		"2:30 pm": 52200, "2:30\u202fPM": 52200, "2 p.m.": 50400, "9am": 32400, "12 am": 0, "12:15 pm": 44100,
	} {
		if got, err := problem.ParseClock(text); err != nil || got != want {
			t.Errorf("%q: got %g and %v, want %g", text, got, err, want)
		}
	}
	for _, text := range []string{"", "noon", "930", "9:60", "9:5", "9.5", "-1:00", "13 pm", "0 am", "09:30:60"} {
		_, err := problem.ParseClock(text)
		checkRefusal(t, err, "is not a time of day")
	}
}

func TestClock(t *testing.T) {
	t.Parallel()
	for seconds, want := range map[float64]string{0: "00:00", 34229: "09:30", 35970: "10:00", 93600: "26:00", 1600416000: "2020-09-18 08:00"} {
		if got := problem.Clock(seconds); got != want {
			t.Errorf("%g: got %q, want %q", seconds, got, want)
		}
	}
}

func TestWindowsReadBackAsWritten(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"": "", " ; ": "", "9-12": "09:00-12:00", "9:00 – 12:00": "09:00-12:00", "9 am to 5 pm": "09:00-17:00",
		"09:00-": "09:00-", "-12:00": "00:00-12:00", "9-9": "09:00-09:00", "22:00-26:00:30": "22:00-26:00:30",
		"14-16; 9-12|12-13": "09:00-12:00, 12:00-13:00, 14:00-16:00",
		// One "pm" stands for both ends, unless the start is plainly in the morning.
		"2-4 pm": "14:00-16:00", "1:30-3pm": "13:30-15:00", "9-5 pm": "09:00-17:00", "11-12 pm": "11:00-12:00",
		"12-2 pm": "12:00-14:00", "2 am-4 pm": "02:00-16:00", "02:00-4 pm": "02:00-16:00", "-4 pm": "00:00-16:00", "2-16": "02:00-16:00",
	} {
		got, err := problem.ParseWindows(text)
		if err != nil || got.String() != want {
			t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
		}
		if again, err := problem.ParseWindows(want); err != nil || !slices.Equal(again, got) {
			t.Errorf("%q reads back as %v and %v", want, again, err)
		}
	}
}

func TestRefusedWindows(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"09:00":                     `"09:00" is not a span of time`,
		"9-10-11":                   "is not a span of time",
		"9-late":                    `"late" is not a time of day`,
		"early-9":                   `"early" is not a time of day`,
		"22:00-02:00":               "22:00-02:00 ends before it starts",
		"9-12, 11-13":               "the window 11:00-13:00 starts before 09:00-12:00 has ended",
		strings.Repeat("9-9, ", 21): "there are 21 windows; the limit is 20",
	} {
		_, err := problem.ParseWindows(text)
		checkRefusal(t, err, want)
	}
}
