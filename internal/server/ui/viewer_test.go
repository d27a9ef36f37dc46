package ui_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"evenroute/internal/auth"
	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
)

// viewersPosts are the forms that change nothing but the viewer's own account and display.
var viewersPosts = regexp.MustCompile(`^/(sign-out|account.*|plans/\d+/display)$`)

// offers lists where a page's links and buttons lead. A button that posts begins with "POST ".
func (p page) offers() (targets []string) {
	for node := range p.root.Descendants() {
		if href, _ := attribute(node, "href"); node.Data == "a" && strings.HasPrefix(href, "/") {
			targets = append(targets, href)
		} else if node.Data == "a" && strings.HasPrefix(href, "?") {
			targets = append(targets, p.path+href)
		}
		if edit, ok := attribute(node, "data-edit"); ok { // Stops can be dragged.
			targets = append(targets, "POST "+edit)
		}
		if node.Type != html.ElementNode || node.Data != "button" && node.Data != "input" {
			continue
		}
		for form := range node.Ancestors() {
			action, _ := attribute(form, "action")
			if method, _ := attribute(form, "method"); method == "post" {
				if action == "" {
					action = p.path
				}
				targets = append(targets, "POST "+action)
			}
		}
	}
	return targets
}

var queryValue = regexp.MustCompile(`=[^&]*`)

// wantNothingToChange follows every link from the home page and the given pages on. Each must open, and offer no other post than viewersPosts.
func (v *visitor) wantNothingToChange(pages ...string) {
	v.t.Helper()
	seen := map[string]bool{}
	for queue := append([]string{"/"}, pages...); len(queue) > 0; queue = queue[1:] {
		// Dates and orders have no end, so addresses that differ only in their queries' values count as one.
		address, _, _ := strings.Cut(queue[0], "#")
		kind := queryValue.ReplaceAllString(address, "")
		if seen[kind] {
			continue
		}
		seen[kind] = true
		for _, target := range v.get(address).want(http.StatusOK).offers() {
			if post, ok := strings.CutPrefix(target, "POST "); !ok {
				queue = append(queue, target)
			} else if !viewersPosts.MatchString(post) {
				v.t.Errorf("%s offers a viewer %s", address, target)
			}
		}
	}
}

func TestAViewerIsOfferedOnlyWhatTheyMayDo(t *testing.T) {
	t.Parallel()
	t.Run("as the data grows", func(t *testing.T) {
		t.Parallel()
		ada := newVisitor(t)
		ada.post(ada.setupLink(), fields{"username": "ada", "password": password, "repeated": password})
		viewer := ada.invite("bo", auth.Viewer)
		viewer.wantNothingToChange("/plans", "/depots", "/fleets", "/matrices", "/schedules", "/reports", "/account")
		ada.post("/depots/new", fields{"name": "Yard", "metric": "planar", "x": "0", "y": "0"})
		viewer.wantNothingToChange("/depots/1")
		ada.importStops(twoArms)
		viewer.wantNothingToChange("/depots/1")
		ada.post("/fleets/new", fields{"depot": "1", "name": "Vans", "added": "Ann\nBob", "speed": "30"})
		viewer.wantNothingToChange("/fleets/1")

		queued := ada.post("/fleets/1/plan", fields{"seconds": "10"})
		viewer.wantNothingToChange("/plans/1")
		ada.startWorker()
		ada.await(queued)
		ada.post("/plans/1/edit?stop=e1", fields{"route": "2", "pinned": "true"}).wantAt("/plans/2")
		viewer.wantNothingToChange("/plans/1", "/plans/2", "/plans/2/revisions", "/fleets/1/pins")
		ada.post("/plans/2/publish", nil).wantAt("/plans/2")
		ada.post("/plans/2/links?salesman=2", nil).want(http.StatusOK)
		ada.await(ada.submit("/fleets/1/what-if", nil)).wantAt("/what-ifs/1")
		ada.upload("/matrices/new", fields{"depot": "1", "name": "Roads", "unit": "km"}, "m.csv", "id,depot,e1\ndepot,0,1\ne1,1,0\n").wantAt("/matrices")
		ada.post("/fleets/1/schedule", fields{"time": "02:30", "time_zone": "UTC", "weekday": "Mon"}).wantAt("/schedules/1")
		viewer.wantNothingToChange("/plans/2/handout", "/plans/2/sheets", "/schedules/1", "/what-ifs/1")

		if offers := ada.get("/plans/2").offers(); !slices.Contains(offers, "POST /plans/2/unpublish") || !slices.Contains(offers, "POST /plans/2/edit") {
			t.Errorf("the walk overlooks a planner's controls: %q", offers)
		}
	})
	t.Run("under rules", func(t *testing.T) {
		t.Parallel()
		ada, _ := planWorkingDay(t, "time")
		ada.invite("bo", auth.Viewer).wantNothingToChange("/plans/1")
	})
	t.Run("with stops to review", func(t *testing.T) {
		t.Parallel()
		server := geocodertest.New(t, geocoder.Nominatim, geocodertest.Place{Street: "Mill Lane", Lat: 48.6, Lon: 11.5})
		ada := newReviewer(t, planning.Outside{Geocoder: server.Client()}, "1 Mill Lane", "Nowhere")
		ada.check(ada.planning.RunTask(t.Context(), planning.Task{Kind: planning.GeocodeTask, ID: 1}))
		ada.invite("bo", auth.Viewer).wantNothingToChange(reviewAt)
	})
}
