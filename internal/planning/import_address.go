package planning

import (
	"fmt"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// placer decides where the stops of a file lie whose rows rely on an address, and tells what it did.
type placer struct {
	file     stopsFile
	metric   problem.Metric
	geocoder bool
	// byAddress holds the positions that users gave. It is only filled for a file without
	// ids, where a row that is inserted shifts the others on to the next stop.
	byAddress map[string]*problem.Point

	unlocated Unlocated
	// planar lists the stops whose address is no help, and stale those that keep the position of another address.
	planar, stale []string
}

func newPlacer(file stopsFile, metric problem.Metric, stored []Stop, geocoder bool) *placer {
	p := &placer{file: file, metric: metric, geocoder: geocoder, byAddress: map[string]*problem.Point{}}
	if file.given.address && !file.fills(importer.FieldID) {
		for _, stop := range stored {
			if stop.Point != nil && stop.Address != "" && stop.Lookup == LookupNone {
				p.byAddress[importer.AddressKey(stop.Address)] = stop.Point
			}
		}
	}
	return p
}

// place settles the position of a stop to which a row has been applied. For a new stop, old is zero.
func (p *placer) place(row importer.Stop, old Stop, stop *StopInput) {
	switch {
	case !p.metric.OnGlobe():
		if stop.Point == nil && row.Address != "" && !p.file.given.point {
			p.planar = append(p.planar, stop.ID)
		}
	case old.outdatedBy(*stop) && row.Point != nil:
		stop.Point = nil
	case row.Point == nil && row.Address != "":
		stop.Point = p.position(old, stop.Address)
	}
	switch {
	case !stop.Locatable(p.metric):
	case old.Point == nil && old.Lookup != LookupNone && old.Address == stop.Address:
		p.unlocated.ToReview++
	default:
		p.unlocated.Waiting++
	}
}

// position is that of a stop whose row has only an address, or nil if it is to be located.
func (p *placer) position(old Stop, address string) *problem.Point {
	moves := old.movesTo(address)
	if old.Point != nil && !moves {
		return old.Point
	}
	if len(p.byAddress) > 0 {
		if known := p.byAddress[importer.AddressKey(address)]; known != nil {
			return known
		}
	}
	switch {
	case old.Point == nil || old.Lookup == LookupFound:
		return nil
	case old.completedBy(address):
		return old.Point
	case p.geocoder || p.file.given.point:
		return nil
	}
	// Nothing could replace a user's position.
	p.stale = append(p.stale, old.ID)
	return old.Point
}

func (p *placer) warnings() (warnings []string) {
	warnf := func(format string, args ...any) {
		warnings = append(warnings, p.file.name+": "+fmt.Sprintf(format, args...))
	}
	if n := p.unlocated.Waiting; n > 0 && !p.geocoder {
		warnf("%s", importer.NoGeocoder(n))
	}
	if n := len(p.planar); n > 0 {
		warnf("a depot placed by x and y cannot locate addresses, so stops such as %q (%d in all) need x and y, or a matrix", p.planar[0], n)
	}
	if n := len(p.stale); n > 0 {
		warnf("there is no geocoder, so stops with a new address keep their old position, such as %q (%d in all): %s",
			p.stale[0], n, importer.LocateAdvice)
	}
	return warnings
}
