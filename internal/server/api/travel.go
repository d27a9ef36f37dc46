package api

import (
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
)

// travelBody chooses where the legs of a plan, or of a schedule's plans, come from.
type travelBody struct {
	MatrixID       *int64 `json:"matrix_id"`
	Roads          bool   `json:"roads"`
	AllowEstimates bool   `json:"allow_estimates"`
}

// travelJSON tells where they came from.
type travelJSON struct {
	Source   exporter.Travel `json:"travel_source"`
	Detour   float64         `json:"detour_factor,omitempty"`
	Note     string          `json:"travel_note,omitempty"`
	Fallback string          `json:"fallback_reason,omitempty"`
	Legs     *legsJSON       `json:"legs,omitempty"`
}

type legsJSON struct {
	Pending bool `json:"pending"`
	Fetched int  `json:"fetched"`
	Wanted  int  `json:"wanted"`
}

func toTravelBody(s planning.Settings) travelBody {
	return travelBody{MatrixID: nullable(s.MatrixID), Roads: s.Roads, AllowEstimates: s.AllowEstimates}
}

func (b travelBody) chooseTravel(s *planning.Settings) {
	s.Roads, s.AllowEstimates = b.Roads, b.AllowEstimates
	if b.MatrixID != nil {
		s.MatrixID = *b.MatrixID
	}
}

func toTravelJSON(p planning.Plan) travelJSON {
	out := travelJSON{Source: p.Travel, Note: p.Travel.Note(p.Detour), Fallback: p.Fallback, Legs: toLegsJSON(p)}
	if p.Travel == exporter.Estimate {
		out.Detour = p.Detour
	}
	return out
}

// toLegsJSON is nil unless the plan asked for roads.
func toLegsJSON(p planning.Plan) *legsJSON {
	if !p.Roads {
		return nil
	}
	return &legsJSON{Pending: p.AwaitsLegs, Fetched: p.LegsFetched, Wanted: p.LegsWanted}
}
