package problem_test

import (
	"fmt"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

func TestJoinRows(t *testing.T) {
	t.Parallel()
	// A location is written id=name, and the depot is the first.
	for name, c := range map[string]struct{ labels, locations, want string }{
		"ids before names":          {"d,b,a", "d=,a=b,b=a", "[0 2 1]"},
		"names in any case":         {"old  mill,Yard,INN", "1=Yard,2=Inn,3=Old Mill", "[1 2 0]"},
		"the depot's id with names": {"Inn,depot", "depot=Yard,2=Inn", "[1 0]"},
		"accents encoded apart":     {"d,Cafe\u0301", "d=,1=Caf\u00e9", "[0 1]"},
		"lost leading zeros":        {"12,7,1", "001=,007=,012=", "[2 1 0]"},
		"ids that differ in case":   {"d,A,a", "d=,a=,A=", "[0 2 1]"},
		"names like others' ids":    {"2,3,4", "2=4,3=2,1=3", "[2 0 1]"},
		"a shared name":             {"d,Inn,Mill", "d=,1=Inn,2=Inn,3=Mill", "[0 -1 -1 2]"},
		"labels alike":              {"d,INN,inn", "d=,1=Inn", "[0 -1]"},
		"a depot on a stop's row":   {"Inn,Mill", "Mill=Yard,1=Inn,2=Mill", "[1 0 1]"},
	} {
		var locations []problem.Location
		for location := range strings.SplitSeq(c.locations, ",") {
			id, name, _ := strings.Cut(location, "=")
			locations = append(locations, problem.Location{ID: id, Name: name})
		}
		if got := fmt.Sprint(problem.JoinRows(strings.Split(c.labels, ","), locations[0], locations[1:])); got != c.want {
			t.Errorf("%s: got the rows %s, want %s", name, got, c.want)
		}
	}
}
