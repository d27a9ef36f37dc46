package ui

import (
	"slices"
	"testing"

	"evenroute/internal/planning"
)

func TestOnlyTheNoteOnSpeedIsNoWarning(t *testing.T) {
	t.Parallel()
	const stored = "travel times are estimated from distances at 22.5 km/h"
	const alike = "travel times are estimated badly"
	remarks := planView{Plan: planning.Plan{Speed: 22.5, Warnings: []string{alike, stored}}}.Remarks()
	if !slices.Equal(remarks.Notes, []string{stored}) || !slices.Equal(remarks.Warnings, []string{alike}) {
		t.Errorf("got %+v", remarks)
	}
}
