package ui_test

import "testing"

func TestSchedulePages(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.get("/schedules").want(200, "For Vans")
	v.get("/fleets/1/schedule").want(200, "Keep salesmen on their stops")
	form := fields{"time": "02:30", "time_zone": "Europe/Berlin"}
	v.post("/fleets/1/schedule", form).want(422, "at least one weekday")
	form["weekday"] = "Mon"
	v.post("/fleets/1/schedule", form).wantAt("/schedules/1", "Mon at 02:30, Europe/Berlin", "Next run: Mon", "leaves a draft")
	v.post("/schedules/1/pause", nil).wantAt("/schedules/1", "Paused It does not run by itself", "Resume")
	v.get("/schedules").want(200, "Europe/Berlin Paused")
	form = v.get("/schedules/1/edit").form()
	form["publish"], form["seconds"] = "true", "0.05"
	v.post("/schedules/1/edit", form).wantAt("/schedules/1", "Mon at 02:30", "publishes the result", "It does not run by itself")
	v.post("/schedules/1/resume", nil).wantAt("/schedules/1", "Resumed.", "Next run: Mon", "publishes the result")
	v.post("/schedules/1/run", nil).wantAt("/schedules/1", "Nothing to plan", "by hand")
	for _, id := range []string{"1", "2"} {
		v.post("/depots/1/stops/new", fields{"id": id, "x": id, "y": "1", "active": "true"}).want(200)
	}
	v.post("/schedules/1/run", nil).wantAt("/schedules/1", "Planning")
	v.startWorker()
	v.await(v.get("/schedules/1")).want(200, "Published")
	v.get("/schedules").want(200, "Mon at 02:30", "Published")
	v.post("/schedules/1/remove", nil).wantAt("/schedules", "Removed.")
}

func TestAScheduleByShareNamesThoseWithoutAShift(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	shift := fields{"shift_from": "08:00", "shift_to": "16:00"}
	v.post("/fleets/1/salesmen/1", shift).wantAt("/fleets/1")
	form := fields{"time": "02:30", "time_zone": "UTC", "weekday": "Mon", "measure": "share"}
	v.post("/fleets/1/schedule", form).wantAt("/schedules/1", "there is no shift for Bob.")
	form["measure"] = "time"
	byTime := v.post("/fleets/1/schedule", form).wantAt("/schedules/2")
	v.post("/fleets/1/salesmen/2", shift).wantAt("/fleets/1")
	for _, p := range []page{byTime, v.get("/schedules/1").wantAt("/schedules/1")} {
		if warnings := p.find("p.warn"); len(warnings) > 0 {
			t.Errorf("a schedule that can run warns: %s", text(warnings[0]))
		}
	}
}

func TestResumingSaysThatTheMatrixIsGone(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.upload("/matrices/new", fields{"depot": "1", "unit": "km"}, "m.csv", "id,depot,a\ndepot,0,15\na,30,0\n").wantAt("/matrices")
	v.post("/fleets/1/schedule", fields{"time": "02:30", "time_zone": "UTC", "weekday": "Mon", "matrix": "1"}).wantAt("/schedules/1")
	v.post("/matrices/1/remove", nil).want(200, "Removed.")
	v.post("/schedules/1/pause", nil).wantAt("/schedules/1", "Paused.")
	v.post("/schedules/1/resume", nil).want(422, "matrix has been removed: edit the schedule")
}
