package roads

import (
	"fmt"
	"math"
	"strings"

	"evenroute/internal/problem"
)

// MaxSnap is how many metres a place may lie from its road. OSRM moves a place that is off its map to the map's edge,
// however far that is, and still answers Ok. Less would shut out farms and large sites.
const MaxSnap = 1000

// The bounds of a believable leg. They are wide, so that ferries, mountain roads and walking pass.
const (
	maxMetres = 40_000_000
	// A leg may be as fast as maxSpeed, or as slow as minSpeed after waiting maxWait for a ferry. Speeds are in m/s.
	maxSpeed, minSpeed, maxWait = 100, 0.25, 2 * 24 * 3600
	// A leg may fall short of the straight line between its roads by this share, and miss any bound by slack metres.
	shortfall, slack = 0.1, 200
)

// Verdict says what of a survey cannot be planned on.
type Verdict struct {
	// Reasons has, for each place, why it cannot be used, or nothing. A reason reads on from the place's name.
	Reasons []string
	// Warnings name the unusable legs between places that can be used.
	Warnings []string
}

// Judge turns the survey's cells into costs: it sets to +Inf, in both tables, each leg that is null, negative or absurd,
// and each leg of a place that cannot be used. That is a place far from any road, or a stop to which no chain of legs
// leads from a home, or from which none leads back. Legs between places at one position cost nothing.
// The error, which matches [problem.ErrInvalid], names a home that is far from any road, or says that no stop can be used.
func (s *Survey) Judge() (Verdict, error) {
	reasons := make([]string, len(s.Places))
	for i, place := range s.Places {
		if reasons[i] = snapReason(place.Snap); reasons[i] != "" && place.Home {
			return Verdict{}, problem.Invalidf("%q, where routes start or end, %s", place.Name, reasons[i])
		}
	}
	faults := s.strikeFaults(reasons)
	there := s.reached(func(a, b int) float64 { return s.Metres[a][b] })
	back := s.reached(func(a, b int) float64 { return s.Metres[b][a] })
	for i := range s.Places {
		switch {
		case reasons[i] != "":
		case !there[i]:
			reasons[i] = "cannot be reached by road" + s.cause(func(home int) fault { return faults[home][i] })
		case !back[i]:
			reasons[i] = "has no way back by road" + s.cause(func(home int) fault { return faults[i][home] })
		}
	}
	if err := s.checkAnyStop(reasons); err != nil {
		return Verdict{}, err
	}
	for i := range s.Places {
		for j := range s.Places {
			if i != j && (reasons[i] != "" || reasons[j] != "") {
				s.strike(i, j)
				faults[i][j] = sound // The place's reason covers it.
			}
		}
	}
	return Verdict{Reasons: reasons, Warnings: s.warnings(faults)}, nil
}

func (s *Survey) checkAnyStop(reasons []string) (err error) {
	for i, place := range s.Places {
		switch {
		case place.Home:
		case reasons[i] == "":
			return nil
		case err == nil:
			err = problem.Invalidf("the roads join no stop to %q: %q, for one, %s", s.Places[0].Name, place.Name, reasons[i])
		}
	}
	return err
}

func snapReason(metres float64) string {
	const advice = ": check its position, and that the router's map covers it"
	switch {
	case metres <= MaxSnap:
		return ""
	case math.IsInf(metres, 1):
		return "is near no road that the router knows" + advice
	}
	return fmt.Sprintf("is %.1f km from the nearest road that the router knows%s", metres/1000, advice)
}

// fault is what is wrong with a leg. A later one says more.
type fault uint8

const (
	sound fault = iota
	null
	negative
	absurd
)

func (f fault) String() string {
	return [...]string{null: "no way", negative: "a negative length", absurd: "an absurd length"}[f]
}

func legFault(from, to Place, metres, seconds float64) fault {
	switch {
	case math.IsInf(metres+seconds, 1) || math.IsNaN(metres+seconds):
		return null
	case metres < 0 || seconds < 0:
		return negative
	}
	least := (1-shortfall)*problem.Geographic.Distance(from.Point, to.Point) - from.Snap - to.Snap - slack
	if metres < least || metres > maxMetres || metres > seconds*maxSpeed+slack || seconds > metres/minSpeed+maxWait {
		return absurd
	}
	return sound
}

// strikeFaults strikes the faulty legs, and those of places that have a reason. It returns each leg's fault.
func (s *Survey) strikeFaults(reasons []string) [][]fault {
	faults := make([][]fault, len(s.Places))
	for i, from := range s.Places {
		faults[i] = make([]fault, len(s.Places))
		for j, to := range s.Places {
			switch {
			case i != j && (reasons[i] != "" || reasons[j] != ""):
				s.strike(i, j)
			case from.Point == to.Point:
				s.Metres[i][j], s.Seconds[i][j] = 0, 0
			default:
				if faults[i][j] = legFault(from, to, s.Metres[i][j], s.Seconds[i][j]); faults[i][j] != sound {
					s.strike(i, j)
				}
			}
		}
	}
	return faults
}

func (s *Survey) strike(i, j int) { s.Metres[i][j], s.Seconds[i][j] = math.Inf(1), math.Inf(1) }

// reached marks the places that a chain of legs leads to from a home.
func (s *Survey) reached(leg func(a, b int) float64) []bool {
	reached := make([]bool, len(s.Places))
	var queue []int
	for i, place := range s.Places {
		if place.Home {
			reached[i], queue = true, append(queue, i)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for i := range reached {
			if !reached[i] && !math.IsInf(leg(queue[0], i), 1) {
				reached[i], queue = true, append(queue, i)
			}
		}
	}
	return reached
}

// cause ends a reason with the worst fault of a stop's legs to or from the homes, if that says more than "no way".
func (s *Survey) cause(withHome func(home int) fault) string {
	worst := null
	for j, place := range s.Places {
		if place.Home {
			worst = max(worst, withHome(j))
		}
	}
	if worst == null {
		return ""
	}
	return fmt.Sprintf(": the router gives %v for it", worst)
}

// warnings has a sentence for each kind of fault, which names its first few legs.
func (s *Survey) warnings(faults [][]fault) (warnings []string) {
	const shown = 5
	var named [absurd + 1][]string
	var count [absurd + 1]int
	for i, row := range faults {
		for j, f := range row {
			if count[f]++; f != sound && count[f] <= shown {
				named[f] = append(named[f], fmt.Sprintf("from %q to %q", s.Places[i].Name, s.Places[j].Name))
			}
		}
	}
	for f := null; f <= absurd; f++ {
		legs, which := strings.Join(named[f], ", "), "those legs"
		switch {
		case count[f] == 0:
			continue
		case count[f] == 1:
			which = "that leg"
		case count[f] > shown:
			legs += fmt.Sprintf(" and %d more", count[f]-shown)
		}
		warnings = append(warnings, fmt.Sprintf("the router gives %v %s, so no route uses %s", f, legs, which))
	}
	return warnings
}
