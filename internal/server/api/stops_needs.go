package api

import (
	"cmp"
	"slices"

	"evenroute/internal/problem"
)

type needsJSON struct {
	Windows  []windowJSON `json:"windows"`
	Demand   float64      `json:"demand"`
	Skills   []string     `json:"skills"`
	Priority int          `json:"priority"`
}

func toNeedsJSON(n problem.Needs) needsJSON {
	body := needsJSON{Windows: []windowJSON{}, Demand: n.Demand[0], Skills: append([]string{}, n.Skills...), Priority: n.Priority}
	for _, w := range n.Windows {
		body.Windows = append(body.Windows, toWindowJSON(w))
	}
	return body
}

func (b needsJSON) needs() (problem.Needs, error) {
	needs := problem.Needs{Demand: problem.Load{b.Demand}, Skills: b.Skills, Priority: b.Priority}
	for _, w := range b.Windows {
		window, err := w.window("a window")
		if err != nil {
			return needs, err
		}
		needs.Windows = append(needs.Windows, window)
	}
	slices.SortFunc(needs.Windows, func(a, b problem.Window) int { return cmp.Compare(a.From, b.From) })
	return needs, nil
}
