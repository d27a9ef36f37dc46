package planning

import (
	"context"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

// StopsTemplate returns a file to fill in for a depot, with two made-up stops, in one of [exporter.StopsFormats].
func (s *Service) StopsTemplate(ctx context.Context, depotID int64, formatName string) (exporter.Download, error) {
	format, err := exporter.StopsFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	depot, err := s.Depot(ctx, depotID)
	if err != nil {
		return exporter.Download{}, err
	}
	bakery, cafe := problem.Point{X: 1200, Y: 450}, problem.Point{X: 800, Y: -300}
	if depot.Metric.OnGlobe() {
		bakery, cafe = problem.Point{X: -0.3768, Y: 39.4702}, problem.Point{X: -0.3325, Y: 39.4598}
	}
	return format.Download("stops template", &exporter.Stops{Metric: depot.Metric, Rows: []exporter.ListedStop{{
		Location: problem.Location{ID: "A1", Name: "Example Bakery", Point: &bakery, Service: 600, Needs: problem.Needs{
			Windows: problem.Windows{{From: 9 * 3600, To: 12 * 3600}}, Demand: problem.Load{4},
		}},
		Details: exporter.Details{Address: "4 Mill St", Notes: "Side door"},
		Active:  true,
	}, {
		Location: problem.Location{ID: "A2", Name: "Example Café", Point: &cafe, Service: 900},
		Details:  exporter.Details{Address: "12 Quay Rd"},
		Active:   true,
	}}})
}
