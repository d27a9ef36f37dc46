package importer

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"evenroute/internal/problem"
)

// terms reads all of a row but the name, and checks it.
func (r fleetReader) terms(from row, s *Salesman) (err error) {
	if err := r.bases(from, s); err != nil {
		return err
	}
	if s.Shift, err = r.span(from, fieldShift, fieldShiftStart, fieldShiftEnd).window(); err != nil {
		return fmt.Errorf("the shift %w", err)
	}
	if s.Break, err = r.pause(from); err != nil {
		return err
	}
	if cell := r.cell(from, fieldCapacity); !saysNoLimit(cell) {
		s.Capacity = &problem.Load{}
		if s.Capacity[0], err = parseNumber(cell); err != nil {
			return fmt.Errorf("the capacity %w", err)
		}
	}
	if cell := r.cell(from, fieldMaxStops); !saysNoLimit(cell) {
		if s.MaxStops, err = parseCount(cell); err != nil {
			return fmt.Errorf("the limit on stops %w", err)
		}
		if s.MaxStops == 0 {
			return errors.New("the limit on stops is zero: leave it empty for no limit, or remove the row")
		}
	}
	if cell := r.cell(from, fieldSpeed); !missing(cell) {
		if s.SpeedFactor, err = parseFactor(cell); err != nil {
			return fmt.Errorf("the speed factor %w", err)
		}
	}
	if s.Skills, err = problem.ParseSkills(joinLists(from, r.skills)); err != nil {
		return err
	}
	return s.Check()
}

func saysNoLimit(cell string) bool {
	return missing(cell) || cell == "∞" || strings.EqualFold(cell, "unlimited") || strings.EqualFold(cell, "no limit")
}

// pause reads a break: a length with the window in which it begins, or a fixed one such as 12:00-12:30.
func (r fleetReader) pause(from row) (problem.Break, error) {
	window, err := r.span(from, fieldBreakWindow, fieldBreakFrom, fieldBreakTo).window()
	if err != nil {
		return problem.Break{}, fmt.Errorf("the break's window %w", err)
	}
	length := r.cell(from, fieldBreak)
	if looksLikeWindows(length) && window == nil && !strings.HasPrefix(length, "-") {
		fixed, err := spanCells{whole: length}.window()
		if err != nil {
			return problem.Break{}, fmt.Errorf("the break %w", err)
		}
		return problem.Break{Seconds: fixed.To - fixed.From, Window: problem.Window{From: fixed.From, To: fixed.From}}, nil
	}
	seconds, err := newClock(r.heads[r.at[fieldBreak]]).duration(length)
	switch {
	case err != nil:
		return problem.Break{}, fmt.Errorf("the break %w", err)
	case window != nil && missing(length):
		return problem.Break{}, errors.New("the break has a window but no length: give it in a column break_minutes")
	case seconds == 0:
		return problem.Break{}, nil
	}
	return problem.Break{Seconds: seconds, Window: *cmp.Or(window, &problem.Window{To: problem.Forever})}, nil
}
