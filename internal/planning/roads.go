package planning

import (
	"slices"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store/db"
)

const noRouterReason = "no router is set up"

// HasRouter reports whether plans can be made on roads.
func (s *Service) HasRouter() bool { return s.router != nil }

// routerKey tells one router's answers from another's. It is empty without a router.
func (s *Service) routerKey() string {
	if !s.HasRouter() {
		return ""
	}
	return s.router.Address() + " " + s.router.Profile()
}

func (s *Service) checkRouter(settings Settings) error {
	if settings.Roads && !s.HasRouter() {
		return problem.Invalidf("%s, so there are no roads to plan on: start the server and its workers with --osrm URL", noRouterReason)
	}
	return nil
}

// checkRoads refuses roads where they make no sense.
func (s Settings) checkRoads(depot db.Depot) error {
	switch {
	case !s.Roads:
		return nil
	case s.MatrixID != 0:
		return problem.Invalidf("a plan takes its legs from the roads or from a matrix, not from both")
	case problem.Metric(depot.Metric) != problem.Geographic:
		return problem.Invalidf("roads need latitudes and longitudes, but %q is placed by %s", depot.Name, DescribeMetric(problem.Metric(depot.Metric)))
	}
	return nil
}

func checkRoadsSize(spec problem.Spec) error {
	if n := len(roads.Places(spec)); n > problem.MaxMatrixLocations {
		return problem.Invalidf("there are %d locations; the limit on roads is %d", n, problem.MaxMatrixLocations)
	}
	return nil
}

// awaitsLegs is the condition of the query GetPlanAwaitingLegs.
func awaitsLegs(plan db.Plan) bool {
	return Status(plan.Status) == Queued && exporter.Travel(plan.Travel) == exporter.Roads && plan.MatrixVersionID == nil
}

// fallBack gives a snapshot for roads estimates in their place.
func (s *snapshot) fallBack(reason string) {
	s.fallback, s.warnings = reason, slices.Concat([]string{wordFallback(reason)}, s.warnings, s.problem.Warnings)
}

func wordFallback(reason string) string {
	return "the plan uses estimates in place of roads, because " + reason
}
