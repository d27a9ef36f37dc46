package main

import (
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// inspectedNeeds leaves out what a stop does not ask.
type inspectedNeeds struct {
	Windows  []inspectedWindow `json:"windows,omitempty"`
	Demand   float64           `json:"demand,omitempty"`
	Skills   []string          `json:"skills,omitempty"`
	Priority int               `json:"priority,omitempty"`
}

// inspectedWindow has no To if it never closes.
type inspectedWindow struct {
	From string `json:"from"`
	To   string `json:"to,omitempty"`
}

func describeNeeds(n problem.Needs) inspectedNeeds {
	found := inspectedNeeds{Demand: n.Demand[0], Skills: n.Skills, Priority: n.Priority}
	for _, w := range n.Windows {
		from, to := w.Ends()
		found.Windows = append(found.Windows, inspectedWindow{from, to})
	}
	return found
}

func (n inspectedNeeds) given() bool {
	return len(n.Windows) > 0 || n.Demand != 0 || len(n.Skills) > 0 || n.Priority != 0
}

var needHeadings = []string{"Windows", "Demand", "Skills", "Priority"}

// cells go under [needHeadings].
func (n inspectedNeeds) cells() []string {
	spans := make([]string, len(n.Windows))
	for i, w := range n.Windows {
		spans[i] = w.From + "-" + w.To
	}
	return []string{strings.Join(spans, ", "), numberCell(&n.Demand), strings.Join(n.Skills, ", "), strconv.Itoa(n.Priority)}
}
