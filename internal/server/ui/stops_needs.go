package ui

import (
	"cmp"
	"fmt"
	"strings"

	"evenroute/internal/problem"
)

// NeedsForm is the part of a stop's form with its needs. The binder fills only exported embedded types.
type NeedsForm struct {
	Windows  string `form:"windows"`
	Demand   string `form:"demand"`
	Skills   string `form:"skills"`
	Priority string `form:"priority"`
}

func newNeedsForm(n problem.Needs) NeedsForm {
	return NeedsForm{n.Windows.String(), formatUnlessZero(n.Demand[0]), strings.Join(n.Skills, ", "), formatUnlessZero(float64(n.Priority))}
}

func (f NeedsForm) needs() (problem.Needs, error) {
	windows, windowsErr := problem.ParseWindows(f.Windows)
	demand, demandErr := parseNumber("the demand", f.Demand)
	skills, skillsErr := problem.ParseSkills(f.Skills)
	priority, priorityErr := parseWhole("the priority", f.Priority)
	return problem.Needs{Windows: windows, Demand: problem.Load{demand}, Skills: skills, Priority: priority},
		cmp.Or(windowsErr, demandErr, skillsErr, priorityErr)
}

// needsInBrief is empty for a stop without needs.
func needsInBrief(n problem.Needs) string {
	var parts []string
	if len(n.Windows) > 0 {
		parts = append(parts, "Open "+wordWindows(n.Windows...))
	}
	if n.Demand != (problem.Load{}) {
		parts = append(parts, "Demand "+n.Demand.String())
	}
	if len(n.Skills) > 0 {
		parts = append(parts, "Needs "+strings.Join(n.Skills, ", "))
	}
	if n.Priority != 0 {
		parts = append(parts, fmt.Sprint("Priority ", n.Priority))
	}
	return strings.Join(parts, " · ")
}
