package ui_test

import (
	"net/http"
	"slices"
	"testing"

	"golang.org/x/net/html"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/planning"
)

const addressRows = "id,name,street,town\na,Bakery,2 Mill St,Leeds\nb,Barn,9 Lost Lane,Hull\n"

// newGlobeDispatcher is signed in, and has a depot on the globe.
func newGlobeDispatcher(t *testing.T, outside ...planning.Outside) *visitor {
	t.Helper()
	v := newVisitor(t, outside...)
	v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
	v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "x": "-1.5", "y": "53.8"}).wantAt("/depots/1")
	return v
}

func TestDepotCountsTheStopsToLocateAndReview(t *testing.T) {
	t.Parallel()
	server := geocodertest.New(t, geocoder.Photon, geocodertest.Place{Number: "2", Street: "Mill St", Town: "Leeds", Lat: 53.8212345678, Lon: -1.5})
	v := newGlobeDispatcher(t, planning.Outside{Geocoder: server.Client()})
	preview := v.upload(uploadStops, nil, "stops.csv", addressRows).wantAt("/uploads/1", "2 stops will be located", "2 Mill St, Leeds")
	v.press(preview, "import", nil).wantAt("/depots/1", "2 stops are being located", "Bakery Being located")

	v.check(v.planning.RunTask(t.Context(), planning.Task{Kind: planning.GeocodeTask, ID: 1}))
	depot := v.get("/depots/1").want(http.StatusOK, "1 stop awaits review", "Barn To review", "53.82")
	toReview := func(link *html.Node) bool { href, _ := attribute(link, "href"); return href == "/depots/1/review" }
	if !slices.ContainsFunc(depot.find("a"), toReview) {
		t.Error("the depot's page does not lead to the review")
	}
	v.get("/depots/1/review").want(http.StatusOK, "9 Lost Lane")

	// The form sends back the position that was found, which must not pass for the user's own.
	form := v.get("/stops/1/edit").want(http.StatusOK, "Found as").form()
	form["address"] = "4 Mill St, Leeds"
	v.post("/stops/1/edit", form).wantAt("/depots/1", "1 stop is being located", "1 stop awaits review")
}

func TestAddressesWithoutAGeocoder(t *testing.T) {
	t.Parallel()
	v := newGlobeDispatcher(t)
	v.get(uploadStops).want(http.StatusOK, "No geocoder is set up")
	preview := v.upload(uploadStops, nil, "stops.csv", addressRows).wantAt("/uploads/1", "add the columns lat and lon", "--geocoder-url")
	v.press(preview, "import", nil).wantAt("/depots/1", "2 stops have only an address", "Bakery Not located")

	_, err := v.planning.CreateMatrix(t.Context(), 1, "", planning.MatrixFile{Name: "roads.csv", Data: []byte("id,a,b\na,0,1\nb,1,0\n"), Unit: "km"})
	v.check(err)
	if depot := v.get("/depots/1"); len(depot.find("div.warn")) > 0 || len(depot.find("a.badge")) > 0 {
		t.Errorf("a depot with a matrix is warned of stops without a position: %s", text(depot.root))
	}
}
