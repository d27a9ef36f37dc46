package exporter

import (
	"testing"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

func TestFleetsImportBackUnchanged(t *testing.T) {
	t.Parallel()
	home, depot := &problem.Point{X: -3.25, Y: 40.123456789}, problem.Location{ID: "2", Name: "Depot"}
	rows := []ListedSalesman{
		{Home: home, Salesman: problem.Salesman{Name: "Ann", Terms: problem.Terms{
			Start: problem.Base{Place: &problem.Location{ID: "Ann's home", Name: "Ann's home", Point: home}},
			Shift: &problem.Window{From: 22 * 3600, To: 30*3600 + 5}, Break: problem.Break{Seconds: 1830, Window: problem.Window{To: problem.Forever}},
			Capacity: &problem.Load{1.205}, MaxStops: 12, SpeedFactor: 0.85, Skills: []string{"=gas", "keys"},
		}}},
		{Salesman: problem.Salesman{Name: "Bo", Terms: problem.Terms{
			Start: problem.Base{None: true}, End: problem.Base{Place: &depot}, Capacity: &problem.Load{},
		}}},
	}
	for _, name := range awkward {
		rows = append(rows, ListedSalesman{Salesman: problem.Salesman{Name: name}})
	}
	for _, format := range FleetFormats {
		for _, metric := range []problem.Metric{problem.Geographic, problem.Planar} {
			got, err := importer.ReadFleet("fleet", encode(t, FleetFormats, format.Name, &Fleet{metric, rows}), importer.FleetOptions{
				Metric: metric, Depot: func(name string) (problem.Location, bool) { return depot, name == depot.Name },
			})
			check(t, err)
			wantEqual(t, len(got.Rows), len(rows))
			for i, s := range got.Rows {
				wantEqual(t, ListedSalesman{s.Salesman, s.Home}, rows[i])
			}
		}
	}
}
