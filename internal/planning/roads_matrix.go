package planning

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"evenroute/internal/problem"
	"evenroute/internal/roads"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// labelPlaces returns the depot, the stops and then the salesmen's bases, as the rows of a matrix
// of roads. A matrix is joined by id, so it marks that of a depot or a base which another place has.
func labelPlaces(spec *problem.Spec) []problem.Location {
	taken := make(map[string]bool, len(spec.Stops))
	for _, stop := range spec.Stops {
		taken[stop.ID] = true
	}
	type home struct {
		id    string
		point problem.Point
	}
	labels := map[home]string{}
	var homes []problem.Location
	label := func(l problem.Location) *problem.Location {
		key := home{l.ID, *l.Point}
		if known, ok := labels[key]; ok {
			l.ID = known
			return &l
		}
		for taken[l.ID] {
			l.ID += "'"
		}
		taken[l.ID], labels[key], homes = true, l.ID, append(homes, l)
		return &l
	}
	spec.Depot = *label(spec.Depot)
	spec.Salesmen = convert(spec.Salesmen, func(s problem.Salesman) problem.Salesman {
		for _, base := range []*problem.Base{&s.Start, &s.End} {
			if base.Place != nil {
				base.Place = label(*base.Place)
			}
		}
		return s
	})
	return append(append(homes[:1:1], spec.Stops...), homes[1:]...)
}

// roadPlaces is [labelPlaces] as the router sees it.
func roadPlaces(spec problem.Spec) []roads.Place {
	locations := labelPlaces(&spec)
	places := make([]roads.Place, len(locations))
	for i, l := range locations {
		places[i] = roads.Place{Name: cmp.Or(l.Name, l.ID), Point: fromPosition(toPosition(*l.Point)), Home: i == 0 || i > len(spec.Stops)}
	}
	return places
}

// survey gives places their snaps and their legs from a table that has no gaps.
func (t *legTable) survey(places []roads.Place) *roads.Survey {
	rows := convert(places, func(p roads.Place) int { return t.row(toPosition(p.Point)) })
	s := &roads.Survey{Places: places, Metres: square[float64](len(rows)), Seconds: square[float64](len(rows))}
	// A router gives tenths, which single precision holds only nearly.
	widen := func(v float32) float64 { return math.Round(float64(v)*10) / 10 }
	for i, from := range rows {
		places[i].Snap = widen(t.snaps[from])
		for j, to := range rows {
			s.Metres[i][j], s.Seconds[i][j] = widen(t.metres[from][to]), widen(t.seconds[from][to])
		}
	}
	return s
}

// withoutPlaces drops the rows and columns that have a reason, in place.
func withoutPlaces(cells [][]float64, why reasons) [][]float64 {
	var kept []int
	for i := range cells {
		if why[i] == "" {
			kept = append(kept, i)
		}
	}
	for i, from := range kept {
		for j, to := range kept {
			cells[i][j] = cells[from][to]
		}
		cells[i] = cells[i][:len(kept)]
	}
	return cells[:len(kept)]
}

// shareCells returns a version with m's cells, which is a new one only if the depot has none such.
func shareCells(ctx context.Context, tx store.Tx, depotID int64, m *problem.Matrix) (versionID int64, err error) {
	hash := sha256.New()
	hash.Write(fmt.Appendf(nil, "%q %q", m.Unit, m.IDs))
	var bits []byte
	for _, row := range m.Rows {
		bits = bits[:0]
		for _, cell := range row {
			bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(cell))
		}
		hash.Write(bits)
	}
	digest := hash.Sum(nil)
	versionID, err = tx.FindMatrixVersion(ctx, db.FindMatrixVersionParams{DepotID: depotID, Digest: digest})
	if store.IsNoRows(err) {
		return saveCells(ctx, tx, depotID, m, digest)
	}
	return versionID, err
}
