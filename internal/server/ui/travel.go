package ui

import (
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// TravelFields choose where a plan's legs come from.
type TravelFields struct {
	Roads          bool `form:"roads"`
	AllowEstimates bool `form:"allow_estimates"`
	// MatrixID, if given, overrules Roads.
	MatrixID int64 `form:"matrix"`
}

func toTravelFields(s planning.Settings) TravelFields {
	return TravelFields{Roads: s.Roads, AllowEstimates: s.AllowEstimates, MatrixID: s.MatrixID}
}

func (f TravelFields) chooseTravel(s *planning.Settings) {
	s.MatrixID, s.Roads = f.MatrixID, f.Roads && f.MatrixID == 0
	s.AllowEstimates = s.Roads && f.AllowEstimates
}

// defaultTravel is the roads wherever they can work.
func (s planSubject) defaultTravel() TravelFields {
	if s.Depot.Point == nil && len(s.Matrices) > 0 {
		return TravelFields{MatrixID: s.Matrices[0].ID} // Without a position, only a matrix can work.
	}
	return TravelFields{Roads: s.HasRouter && s.Depot.Metric.OnGlobe() && s.Depot.ActiveStops < problem.MaxMatrixLocations}
}
