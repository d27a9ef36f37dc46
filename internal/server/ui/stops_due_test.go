package ui_test

import "testing"

func TestStopListShowsDueDays(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops("id,x,y,due_weekdays\nweekly,1,2,Sat-Sun\n")
	v.post("/depots/1/stops/new", fields{"id": "dated", "x": "1", "y": "1", "due_weekdays": "thursday", "due_dates": "2027-03-05"}).
		wantAt("/depots/1", "Due: Sat, Sun", "Due: Thu, 2027-03-05")
}
