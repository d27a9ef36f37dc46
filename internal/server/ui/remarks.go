package ui

import "evenroute/internal/problem"

// Remarks parts the plan's warnings into those that deserve a look, and
// the note on speed, which nearly every plan by time has and which asks nothing of the user.
func (v planView) Remarks() (remarks struct{ Warnings, Notes []string }) {
	for _, text := range v.Warnings {
		if text == problem.SpeedNote(v.Speed) {
			remarks.Notes = append(remarks.Notes, text)
		} else {
			remarks.Warnings = append(remarks.Warnings, text)
		}
	}
	return remarks
}
