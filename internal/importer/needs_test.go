package importer

import (
	"fmt"
	"testing"

	"github.com/xuri/excelize/v2"

	"evenroute/internal/problem"
)

func needsText(n problem.Needs) string {
	return fmt.Sprintf("%s|%s|%v|%d", n.Windows, n.Demand, n.Skills, n.Priority)
}

const noNeeds = "|0|[]|0"

func TestNeedsAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	const morning, twice = "09:00-12:00|0|[]|0", "09:00-12:00, 14:00-16:00|0|[]|0"
	for _, c := range []struct{ header, cells, want, warning string }{
		{"Time windows", "14:00-16:00; 09:00-12:00", twice, ""},
		{"Zeitfenster", "9 bis 12 Uhr / 14.00 – 16.00 Uhr", twice, ""},
		{"Window 1,Window 2", "9am to 12pm,2 PM - 4 PM", twice, ""},
		{"tw1_start,tw1_end,tw2_start,tw2_end", "9:00,12:00,14:00,16:00", twice, ""},
		{"Opens,Closes", "9:00 AM,12:00 PM", morning, ""},
		{"earliest,latest", "0.375,0.5", morning, ""},
		{"window_start,window_end", "9,12", morning, ""},
		{"ready time (min),due_time_minutes", "540,720", morning, ""},
		{"Ready time,Due date", "09:00,12:00", morning, `"Due date" is read as end of a time window`},
		{"closes", "12:00", "00:00-12:00|0|[]|0", ""},
		{"opens,closes", "22:00,-", "22:00-|0|[]|0", ""},
		{"time_window,opens", "9-12,8:00", morning, `"opens" is not read`},
		{"Weight (kg),Volume", "12.5,3", "|12.5|[]|0", `"Volume" is not read: "Weight (kg)" is read in its place`},
		{"demand_kg,Skill 1,Skill 2,Prio", "4,Gas; keys,gas,7", "|4|[Gas keys]|7", ""},

		{"priority", "High", noNeeds, `"priority" is not read: it does not hold whole numbers`},
		{"window", "north side", noNeeds, `"window" is not read`},
		{"earliest", "2027-03-04", noNeeds, `"earliest" is not read`},
		{"due date", "2027-03-04", noNeeds, "call it due_weekdays or due_dates"},
		{"opening_hours,from,to,start", "Mo-Fr 08:00-18:00,1,5,09:00", noNeeds, ""},
	} {
		t.Run(c.header, func(t *testing.T) {
			t.Parallel()
			stops := mustReadStops(t, "id,x,y,"+c.header+"\na,1,2,"+c.cells+"\n")
			if got := needsText(stops.Rows[0].Needs); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			if c.warning == "" {
				wantWarnings(t, stops.Warnings)
			} else {
				wantWarnings(t, stops.Warnings, c.warning)
			}
		})
	}
}

func TestHalfAWindowIsNotRead(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, "id,x,y,ready time,due time\na,1,2,0,967\n")
	if got := needsText(stops.Rows[0].Needs); got != noNeeds {
		t.Errorf("got %s", got)
	}
	wantWarnings(t, stops.Warnings, `"due time" is not read`, `"ready time" is not read`)
}

func TestContradictoryNeedsAreRefusedWithTheirRow(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ header, cells, want string }{
		{"window", "12:00-09:00", "12:00-09:00 ends before it starts"},
		{"opens,closes", "12:00,09:00", "12:00-09:00 ends before it starts"},
		{"window 1,window 2", "9-12,11-13", "starts before 09:00-12:00 has ended"},
		{"time_window", "morning", `"morning" is not a span of time`},
		{"tw_start", "930", `"930" is not a time of day`},
		{"quantity", "-3", "the demand is negative"},
		{"demand", "much", `the demand "much" is not a number`},
		{"weight", `"1,205"`, "could mean 1205 or 1.205"},
		{"priority", "101", "not between 0 and 100"},
	} {
		_, err := ReadStops("f", []byte("id,"+c.header+"\nz\na,"+c.cells+"\n"))
		wantRefusal(t, err, `f, row 3: stop "a": `)
		wantRefusal(t, err, c.want)
	}
}

func TestChosenNeedsOverrideTheGuess(t *testing.T) {
	t.Parallel()
	stops, err := ReadStopsWith("f", []byte("id,weight,crates,a,b\ns,9,2,8,10\n"),
		Options{Columns: map[string]Field{"crates": FieldDemand, "a": FieldOpens, "b": FieldCloses}})
	if err != nil {
		t.Fatal(err)
	}
	if got := needsText(stops.Rows[0].Needs); got != "08:00-10:00|2|[]|0" {
		t.Errorf("got %s", got)
	}
}

func TestNeedsAsGeoJSONLists(t *testing.T) {
	t.Parallel()
	stops := mustReadStops(t, `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [11.5, 48.1]}, "properties":
		{"windows": [{"from": "09:00", "to": "10:00"}, ["11:00", "12:00"], "13-14"], "demand": [3], "skills": ["gas", "keys"], "priority": 2}}`)
	if got := needsText(stops.Rows[0].Needs); got != "09:00-10:00, 11:00-12:00, 13:00-14:00|3|[gas keys]|2" {
		t.Errorf("got %s", got)
	}
}

func TestWindowsFromTimeCells(t *testing.T) {
	t.Parallel()
	for _, format := range []string{"h:mm", "h:mm AM/PM", "[h]:mm:ss", `hh:mm "Uhr"`, "hh.mm", "General"} {
		book := excelize.NewFile()
		style, styleErr := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		for _, err := range []error{
			styleErr,
			book.SetSheetRow("Sheet1", "A1", &[]any{"id", "opens", "closes"}),
			book.SetSheetRow("Sheet1", "A2", &[]any{"a", 0.25, 17.5 / 24}),
			book.SetCellStyle("Sheet1", "B2", "C2", style),
		} {
			if err != nil {
				t.Fatal(err)
			}
		}
		data, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		if got := mustReadStops(t, data.String()).Rows[0].Windows.String(); got != "06:00-17:30" {
			t.Errorf("%s: got %s", format, got)
		}
	}
}
