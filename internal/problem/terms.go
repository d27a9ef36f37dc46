package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Limits on needs and terms.
const (
	MaxPriority = 100
	// MaxDimensions is the number of things that a [Load] can count.
	MaxDimensions = 4
	// MaxSkills is the most skills that one stop or salesman may list.
	MaxSkills      = 200
	maxSkillLength = 60
	maxAmount      = 1e12
)

// Load is an amount of goods. Tables and pages use the first dimension alone.
type Load [MaxDimensions]float64

// Plus is the sum of two loads.
func (l Load) Plus(other Load) Load {
	for i := range l {
		l[i] += other[i]
	}
	return l
}

// Minus is l without another load.
func (l Load) Minus(other Load) Load {
	for i := range l {
		l[i] -= other[i]
	}
	return l
}

// Within reports whether l fits a capacity, but for rounding. A nil capacity holds anything.
func (l Load) Within(capacity *Load) bool {
	for i := 0; capacity != nil && i < len(l); i++ {
		if l[i] > capacity[i]*(1+1e-9)+1e-6 {
			return false
		}
	}
	return true
}

// String writes the dimensions that are in use, as "12" or "12/3".
func (l Load) String() string {
	used := len(l)
	for used > 1 && l[used-1] == 0 {
		used--
	}
	amounts := make([]string, used)
	for i := range amounts {
		amounts[i] = strconv.FormatFloat(l[i], 'g', 13, 64)
	}
	return strings.Join(amounts, "/")
}

func (l Load) check(what string) error {
	for _, amount := range l {
		switch {
		case amount < 0:
			return Invalidf("the %s is negative (%g)", what, amount)
		case !(amount <= maxAmount):
			return Invalidf("a %s of %g is over the limit of %g", what, amount, maxAmount)
		}
	}
	return nil
}

// Needs is what a stop asks of the salesman who visits it. The zero value asks nothing.
type Needs struct {
	// Windows bound the beginning of the service.
	Windows Windows
	Demand  Load
	// Skills must all be the salesman's. Case does not matter.
	Skills []string
	// Priority runs from 0 to MaxPriority. If not all stops fit, the plan serves the highest sum of priorities, then the most stops.
	Priority int
}

// Check returns an error that names the first contradiction in n.
func (n Needs) Check() error {
	if n.Priority < 0 || n.Priority > MaxPriority {
		return Invalidf("a priority of %d is not between 0 and %d", n.Priority, MaxPriority)
	}
	return cmp.Or(n.Windows.Check(), n.Demand.check("demand"), checkSkills(n.Skills))
}

// Base is where a route starts or ends. The zero value is the depot.
type Base struct {
	// Place is another depot or a home. A matrix must have a row for its id or its name.
	Place *Location
	// None makes the route start at its first stop, or end at its last.
	None bool
}

// Break is a pause that a salesman with any stops takes once, on the way between two locations.
type Break struct {
	// Seconds is 0 for no break.
	Seconds float64
	// Window bounds its beginning.
	Window Window
}

// Terms is how a salesman works. The zero value is a round trip from the depot, without limits.
type Terms struct {
	Start, End Base
	// Shift bounds the working day, from leaving to returning. It may be nil.
	Shift *Window
	Break Break
	// Capacity bounds the sum of the route's demands. It may be nil.
	Capacity *Load
	// MaxStops is 0 for no limit.
	MaxStops int
	// SpeedFactor divides travel times. 0 means 1.
	SpeedFactor float64
	Skills      []string
}

// Hours is the shift, or all time if there is none.
func (t Terms) Hours() Window { return *cmp.Or(t.Shift, &Window{To: Forever}) }

// HasShiftToShare reports whether the shift has a length, as [Share] needs.
func (t Terms) HasShiftToShare() bool {
	hours := t.Hours()
	return hours.To != Forever && hours.To != hours.From
}

// Pace multiplies travel times.
func (t Terms) Pace() float64 { return 1 / cmp.Or(t.SpeedFactor, 1) }

// Check returns an error that names the first contradiction in t.
func (t Terms) Check() error {
	if err := t.Hours().Check(); err != nil {
		return fmt.Errorf("the shift %w", err)
	}
	switch {
	case t.MaxStops < 0 || t.MaxStops > MaxStops:
		return Invalidf("a limit of %d stops is not between 1 and %d", t.MaxStops, MaxStops)
	case t.SpeedFactor != 0 && !(t.SpeedFactor >= 0.01 && t.SpeedFactor <= 10):
		return Invalidf("a speed factor of %g is not between 0.01 and 10", t.SpeedFactor)
	}
	return cmp.Or(t.checkBreak(), cmp.Or(t.Capacity, &Load{}).check("capacity"), checkSkills(t.Skills))
}

func (t Terms) checkBreak() error {
	b, shift := t.Break, t.Hours()
	if b.Seconds == 0 {
		return nil
	}
	if err := b.Window.Check(); err != nil {
		return fmt.Errorf("the break's window %w", err)
	}
	switch {
	case !(b.Seconds > 0 && b.Seconds <= maxService):
		return Invalidf("a break of %g minutes is not between zero and a year", b.Seconds/60)
	case b.Window.To < shift.From || max(b.Window.From, shift.From)+b.Seconds > shift.To:
		return Invalidf("a break of %g minutes that begins within %s does not fit the shift %s", b.Seconds/60, b.Window, shift)
	}
	return nil
}

// ParseSkills reads a list that commas, semicolons or bars part. A repeated skill counts once.
func ParseSkills(text string) (skills []string, err error) {
	for _, skill := range splitList(text) {
		if len(skills) <= MaxSkills && !hasSkill(skills, skill) {
			skills = append(skills, skill)
		}
	}
	return skills, checkSkills(skills)
}

func checkSkills(skills []string) error {
	if len(skills) > MaxSkills {
		return Invalidf("there are more than %d skills", MaxSkills)
	}
	for _, skill := range skills {
		if items := splitList(skill); len(items) != 1 || items[0] != skill || len([]rune(skill)) > maxSkillLength {
			return Invalidf("%.70q cannot be a skill: use up to %d characters, without commas, semicolons or bars", skill, maxSkillLength)
		}
	}
	return nil
}

func hasSkill(skills []string, skill string) bool {
	return slices.ContainsFunc(skills, func(s string) bool { return strings.EqualFold(s, skill) })
}

// LackedSkill returns the first of the needed skills that t lacks, or "".
func (t Terms) LackedSkill(needed []string) string {
	for _, skill := range needed {
		if !hasSkill(t.Skills, skill) {
			return skill
		}
	}
	return ""
}
