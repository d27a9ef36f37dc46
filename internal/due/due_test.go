package due_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"evenroute/internal/due"
	"evenroute/internal/problem"
)

func TestParseWeekdays(t *testing.T) {
	const working = "Mon, Tue, Wed, Thu, Fri"
	for text, want := range map[string]string{
		"": "", "Mon-Fri": working, "monday to FRIDAY": working, "Mo.–Fr.": working, "lunes a viernes": working, "ma t/m vr": working,
		"segunda-feira a sexta-feira": working, "周一至周五": working, "月〜金": working, "пн-пт": working, "lundi à vendredi": working,
		"Fri-Mon": "Mon, Fri, Sat, Sun", "Di/Do": "Tue, Thu", "lunedì e giovedì": "Mon, Thu", `["Sun","Wed"]`: "Wed, Sun",
		"Śr; pt": "Wed, Fri", "every day": working + ", Sat, Sun",
	} {
		if got, err := due.ParseWeekdays(text); err != nil || got.String() != want {
			t.Errorf("%q is read as %q, %v; want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"1,3", "Mon-", "-", "Mon-Wed-Fri", "Mon-Mon", "Mon-daily", "not Mon", "Mon 9-17", "y", "Do", "ma"} {
		if got, err := due.ParseWeekdays(text); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%q is read as %q, %v", text, got, err)
		}
	}
	for other, want := range map[string]string{"Mo-Fr": "Thu", "Lu-Vi": "Sun"} {
		if got, err := due.ParseWeekdays("Do", other); err != nil || got.String() != want {
			t.Errorf("beside %q, Do is read as %q, %v", other, got, err)
		}
	}
	for days := range due.Week + 1 {
		if got, err := due.ParseWeekdays(days.String()); err != nil || got != days {
			t.Errorf("%q is read back as %q, %v", days, got, err)
		}
	}
}

func TestParseDates(t *testing.T) {
	if got, err := due.ParseDates("2027-03-04; 2027-01-02\n2027-03-04"); err != nil || got.String() != "2027-01-02, 2027-03-04" {
		t.Errorf("got %q, %v", got, err)
	}
	var many strings.Builder
	for i := range due.MaxDates + 1 {
		many.WriteString(time.Date(2027, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly + " "))
	}
	for _, text := range []string{"03/04/2027", "3.4.2027", "27-03-04", "2027-02-29", "0000-01-01", "46450", many.String()} {
		if _, err := due.ParseDates(text); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("%.30q gives the error %v", text, err)
		}
	}
}
