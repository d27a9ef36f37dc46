package problem

import "slices"

// Unpinned is the pin of a stop that any salesman may visit.
const Unpinned = -1

// HasPins reports whether any stop is pinned to a salesman.
func (p *Problem) HasPins() bool { return p.pins != nil }

// Pin is the index of the salesman who must visit a location, or [Unpinned].
func (p *Problem) Pin(location int) int {
	if p.pins == nil {
		return Unpinned
	}
	return p.pins[location]
}

// Workers lists, in order, as many salesmen as can each be given a stop. Those with pins are always among them.
// Under rules salesmen differ, so it lists them all.
func (p *Problem) Workers() (workers []int) {
	if p.HasRules() { // Any of them may be the only one who can serve a stop.
		for salesman := range p.Salesmen {
			workers = append(workers, salesman)
		}
		return workers
	}
	pinned, free := make([]bool, len(p.Salesmen)), 0
	for stop := 1; stop <= p.Stops(); stop++ {
		if salesman := p.Pin(stop); salesman == Unpinned {
			free++
		} else {
			pinned[salesman] = true
		}
	}
	for salesman := range p.Salesmen {
		if !pinned[salesman] {
			if free--; free < 0 {
				continue
			}
		}
		workers = append(workers, salesman)
	}
	return workers
}

// setPins ignores a pin on an id that is not a stop, since pins outlast the day's stops.
func (p *Problem) setPins(byID map[string]int) error {
	for stop := 1; stop <= p.Stops(); stop++ {
		id := p.Locations[stop].ID
		salesman, ok := byID[id]
		if !ok {
			continue
		}
		if salesman < 0 || salesman >= len(p.Salesmen) {
			return Invalidf("%q is pinned to salesman %d of %d", id, salesman+1, len(p.Salesmen))
		}
		if p.pins == nil {
			p.pins = slices.Repeat([]int{Unpinned}, len(p.Locations))
		}
		p.pins[stop] = salesman
	}
	return nil
}
