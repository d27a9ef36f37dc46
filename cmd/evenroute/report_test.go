package main

import (
	"strings"
	"testing"

	"evenroute/internal/pgtest"
)

func TestReportAndDatabaseURL(t *testing.T) {
	t.Setenv("DATABASE_URL", pgtest.URL(t))
	for line, want := range map[string]struct {
		status int
		text   string
	}{
		"report":                      {exitDone, "\n\nIs balance improving?\nweek  plans"},
		"report balance --format csv": {exitDone, "week,plans,"},
		"report --format csv":         {exitInvalid, "one report"},
		"report --format pdf":         {exitInvalid, "table or csv"},
		"report fame":                 {exitInvalid, "overload, balance, bottlenecks"},
		"report --from yesterday":     {exitInvalid, "not a date"},
		"report --fleet 7":            {exitInvalid, "fleet 7 was not found"},
		"db url":                      {exitDone, "user=evenroute_reports_"},
	} {
		status, stdout, stderr := runLine(t, line)
		if status != want.status || !strings.Contains(stdout+stderr, want.text) {
			t.Errorf("%s: got status %d and %q, want %d and %q", line, status, stdout+stderr, want.status, want.text)
		}
	}
}
