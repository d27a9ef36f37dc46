package planning

import (
	"strings"

	"evenroute/internal/importer"
)

// movesTo reports whether address names another place than the stop's own, and not just another spelling.
func (in StopInput) movesTo(address string) bool {
	return address != in.Address && address != "" && in.Address != "" && importer.AddressKey(address) != importer.AddressKey(in.Address)
}

// completedBy reports whether address only adds to the stop's own, such as its town.
func (in StopInput) completedBy(address string) bool {
	return strings.HasPrefix(address, in.Address+",")
}

// outdatedBy reports whether an edit changes the address, but repeats the position that the geocoder found for the old one.
func (s Stop) outdatedBy(edit StopInput) bool {
	return s.Lookup == LookupFound && samePointee(edit.Point, s.Point) && s.movesTo(edit.Address)
}
