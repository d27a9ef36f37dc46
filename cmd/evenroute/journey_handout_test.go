package main

import "evenroute/internal/browsertest"

// publish returns the secret link of Cleo's route.
func (j *journey) publish() string {
	j.Follow(button("Publish"))
	j.Audit("plan-published")
	j.Follow(css(`a[href$="/handout"]`))
	j.Audit("handout")
	j.Follow(button("Make links"))
	j.Audit("handout-links")
	return j.Property(css("tr:nth-child(3) a.route-link, li:nth-child(3) a.route-link"), "href")
}

func (j *journey) tickOff(link string) {
	phone := browsertest.New(j.t, browsertest.Phone)
	phone.Open(link)
	phone.Audit("route")
	phone.Click(button("Done"))
	phone.Await(button("Undo"))
	phone.Audit("route-ticked")
}
