package main

import "testing"

func TestMistakesInUsageSayWhatIsWanted(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]string{
		"solve -m two":                  `--salesmen takes a whole number, not "two"`,
		"solve -m 99999999999999999999": "--salesmen takes a smaller number",
		"solve --time-limit 5":          `--time-limit takes a time with its unit, such as 30s or 5m, not "5"`,
		"solve --speed fast":            "--speed takes a number such as 1.5",
		"solve --allow-idle=maybe":      "--allow-idle takes true or false",
		"backup":                        "Usage: evenroute backup FILE",
	} {
		status, _, stderr := runLine(t, line)
		if status != exitInvalid {
			t.Errorf("%s: got status %d", line, status)
		}
		wantText(t, stderr, want)
	}
}
