package ui

import (
	"cmp"
	"strings"

	"evenroute/internal/planning"
	"evenroute/internal/solver"
)

// StableFields tie a plan to the published ones before it.
type StableFields struct {
	Stable bool `form:"stable"`
	// Tolerance is in percent.
	Tolerance string `form:"tolerance"`
	Fair      bool   `form:"fair"`
}

// DefaultTolerance is what an empty Tolerance stands for.
func (StableFields) DefaultTolerance() string { return formatNumber(100 * solver.DefaultTolerance) }

func (f StableFields) apply(s *planning.Settings) error {
	s.Stable, s.Fair = f.Stable, f.Fair
	if !f.Stable {
		return nil
	}
	percent, err := parseNumber("the tolerance", cmp.Or(strings.TrimSpace(f.Tolerance), f.DefaultTolerance()))
	s.Tolerance = percent / 100
	return err
}
