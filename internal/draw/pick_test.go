package draw

import (
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestPickMapNumbersItsMatches(t *testing.T) {
	t.Parallel()
	m := PickMap{
		Depot:   &Place{Name: "Yard", Point: problem.LatLon(50, 8)},
		Stops:   []Place{{Point: problem.LatLon(50.1, 8)}, {Point: problem.LatLon(50, 8.1)}},
		Matches: []Place{{Name: "<b> St", Point: problem.LatLon(50.05, 8)}, {Name: "Low Rd", Point: problem.LatLon(50, 8.05)}},
	}
	wantTexts(t, m.SVG(), "Depot: Yard", "<b> St", "1", "Low Rd", "2")
	if dots := strings.Count(m.SVG(), "h0"); dots != 2 {
		t.Errorf("there are %d dots, want 2", dots)
	}
}

func TestPickMapShowsATownAroundOnePointAndTheWorldAroundNone(t *testing.T) {
	t.Parallel()
	wantTexts(t, PickMap{Depot: &Place{Point: problem.LatLon(-17, 180)}}.SVG(), "2 km")
	wantTexts(t, PickMap{}.SVG(), "5000 km")
}
