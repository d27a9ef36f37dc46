package planning

import (
	"strings"

	"evenroute/internal/problem"
	"evenroute/internal/store/db"
)

func stopNeeds(stop db.Stop) problem.Needs {
	return problem.Needs{
		Windows: columnWindows(stop.Windows), Demand: problem.Load{stop.Demand}, Skills: columnSkills(stop.Skills), Priority: int(stop.Priority),
	}
}

// windowColumn lays the windows' ends out in one row.
func windowColumn(windows problem.Windows) []float64 {
	ends := make([]float64, 0, 2*len(windows))
	for _, w := range windows {
		ends = append(ends, w.From, w.To)
	}
	return ends
}

func columnWindows(ends []float64) (windows problem.Windows) {
	for ; len(ends) >= 2; ends = ends[2:] {
		windows = append(windows, problem.Window{From: ends[0], To: ends[1]})
	}
	return windows
}

// skillsColumn is never nil, which would be stored as NULL.
func skillsColumn(skills []string) []string { return append([]string{}, skills...) }

func columnSkills(column []string) []string { return append([]string(nil), column...) }

func checkSkillsText(skills []string) error {
	if !storable(strings.Join(skills, ",")) {
		return problem.Invalidf("a skill holds bytes that are not text")
	}
	return nil
}
