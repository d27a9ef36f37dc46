package main

import (
	"fmt"

	"evenroute/internal/browsertest"
)

// publishAndHandOut ends with Cleo's tick on the dispatcher's screen.
func (j *journey) publishAndHandOut() {
	stops := j.Count("#route-3 tr[data-stop-id]")
	j.Follow(button("Publish"))
	j.Audit("plan-published")
	plan := j.Address()
	j.Follow(named("#publication button", "Compare"))
	j.Audit("compare")
	j.Open(plan)
	j.Follow(button("Sheets to print"))
	j.Audit("sheets")
	j.Open(plan)

	j.Follow(button("Hand out"))
	j.Follow(button("Make links"))
	j.Audit("links")
	link := j.Property(named("p", "Cleo"), `querySelector("a").href`)
	j.Follow(button("See the progress"))

	j.tickOff(link, stops)
	j.Await(named("h2", fmt.Sprintf("1 of %d stops done", journeyStops)))
	j.Audit("handout")
}

// tickOff is Cleo's part, in a browser that has never signed in.
func (j *journey) tickOff(link string, stops int) {
	phone := browsertest.New(j.t, browsertest.Phone)
	phone.Open(link)
	if name, visits := phone.Text(css("h1")), phone.Count(".visit"); name != "Cleo" || visits != stops {
		j.t.Errorf("the phone shows %d stops of %s, want %d of Cleo", visits, name, stops)
	}
	if notes := phone.Text(css(".visit-notes")); notes != "Ring <b>twice</b>" {
		j.t.Errorf("the notes read %q, and not as they were uploaded", notes)
	}
	phone.Click(css(fmt.Sprintf(`input[name="stop"][value=%q] ~ button`, j.pinned)))
	phone.Await(css(fmt.Sprintf(`.ticked:has(input[value=%q])`, j.pinned)))
	phone.Audit("route")
}
