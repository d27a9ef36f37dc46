package ui_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func TestPagesOfferTheDownloadsThatWork(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	_, err := v.planning.CreateStop(t.Context(), 1, planning.StopInput{ID: "a", Point: &problem.Point{X: 3, Y: 4}, Active: true})
	v.check(err)
	_, err = v.planning.CreateMatrix(t.Context(), 1, "Roads", planning.MatrixFile{Name: "m.csv", Data: []byte("id,depot,a\ndepot,0,1\na,1,0\n")})
	v.check(err)
	v.startWorker()
	v.await(v.post("/fleets/1/plan", v.get("/fleets/1/plan").form()))

	for path, want := range map[string][]string{
		"/plans/1":  {"csv", "xlsx", "svg", "json", "table"},
		"/matrices": {"csv", "xlsx"},
		"/depots/1": {"csv", "xlsx", "geojson"},
	} {
		var offered []string
		for _, link := range v.get(path).find("a") {
			href, _ := attribute(link, "href")
			if _, format, isDownload := strings.Cut(href, "/export?format="); isDownload {
				offered = append(offered, format)
				v.get(href).want(http.StatusOK)
			}
		}
		slices.Sort(offered)
		slices.Sort(want)
		if !slices.Equal(offered, want) {
			t.Errorf("%s offers %q, want %q", path, offered, want)
		}
	}
	v.get("/plans/1/export?format=gpx").want(http.StatusUnprocessableEntity, "GPX needs latitude and longitude")
}
