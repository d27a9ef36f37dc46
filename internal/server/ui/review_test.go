package ui_test

import (
	"fmt"
	"net/http"
	"testing"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
)

const reviewAt = "/depots/1/review"

// newReviewer is signed in, and has a geographic depot with a stop for each address. Their keys count from 1.
func newReviewer(t *testing.T, outside planning.Outside, addresses ...string) *visitor {
	t.Helper()
	v := newVisitor(t, outside)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "x": "11.5", "y": "48.5"}).wantAt("/depots/1")
	for i, address := range addresses {
		_, err := v.planning.CreateStop(t.Context(), 1, planning.StopInput{ID: fmt.Sprint("S", i+1), Address: address, Active: true})
		v.check(err)
	}
	return v
}

func TestReviewingStops(t *testing.T) {
	t.Parallel()
	const street = "<i>Mill</i> Lane"
	server := geocodertest.New(t, geocoder.Nominatim, geocodertest.Place{Street: street, Lat: 48.6, Lon: 11.5})
	v := newReviewer(t, planning.Outside{Geocoder: server.Client()}, "1 "+street, "Nowhere", "2 "+street, "3 "+street)
	v.get(reviewAt).wantAt(reviewAt, "0 of 4 stops located", "4 being looked up")
	v.check(v.planning.RunTask(t.Context(), planning.Task{Kind: planning.GeocodeTask, ID: 1}))

	shown := v.get(reviewAt).wantAt(reviewAt, "4 to review", "The street was found, but not the house", "Best match: "+street, "11.1 km from the depot")
	if len(shown.find("i")) > 0 {
		t.Error("an address became markup")
	}
	v.post(reviewAt+"?stop=2", fields{"lat": "48.4"}).want(http.StatusUnprocessableEntity, "Click on the map")
	if form := v.post(reviewAt+"?stop=2", fields{"lat": "148", "lon": "11"}).want(http.StatusUnprocessableEntity, "Latitude 148").form(); form["lat"] != "148" {
		t.Errorf("the form came back as %v", form)
	}
	v.post(reviewAt, fields{"lat": "48.4", "lon": "11"}).want(http.StatusNotFound)
	next := v.post(reviewAt+"?stop=2", fields{"lat": "48.4", "lon": "11"}).wantAt(reviewAt, "S2 was placed", "1 of 4")
	if open := text(next.find("h2")[0]); open != "S3" {
		t.Errorf("%s is open, want the next stop", open)
	}
	if form := v.get(reviewAt + "?stop=2").form(); form["lat"] != "48.4" || form["lon"] != "11" {
		t.Errorf("a placed stop opens as %v", form)
	}

	v.post(reviewAt+"/accept", nil).want(http.StatusUnprocessableEntity, "Choose at least one stop")
	v.post(reviewAt+"/accept", fields{"stop": "S1"}).wantAt(reviewAt, "1 stop was placed")
	v.post(reviewAt+"/again", nil).wantAt(reviewAt, "2 being looked up")
	v.check(v.planning.RunTask(t.Context(), planning.Task{Kind: planning.GeocodeTask, ID: 1}))
	v.post(reviewAt+"/accept", fields{"matching": "true"}).wantAt(reviewAt, "2 stops were placed", "Nothing to review")

	v.post("/depots/new", fields{"name": "Other", "metric": "geographic"}).wantAt("/depots/2")
	v.post("/depots/2/review?stop=1", fields{"lat": "1", "lon": "1"}).want(http.StatusNotFound)
}

func TestALongReviewWithoutAGeocoder(t *testing.T) {
	t.Parallel()
	v := newReviewer(t, planning.Outside{})
	file := "id,address\n"
	for i := range 130 {
		file += fmt.Sprintf("S%d,%[1]d Mill Lane\n", i+1)
	}
	_, err := v.planning.ImportStops(t.Context(), 1, "stops.csv", []byte(file), planning.ImportOptions{})
	v.check(err)
	first := v.get(reviewAt).wantAt(reviewAt, "No geocoder is set up", "130 to review", "Next page")
	second := v.get(reviewAt+"?stop=101").wantAt(reviewAt, "Previous page")
	if a, b := len(first.find("tr")), len(second.find("tr")); a != 1+100 || b != 1+30 {
		t.Errorf("the pages have %d and %d rows", a, b)
	}
}
