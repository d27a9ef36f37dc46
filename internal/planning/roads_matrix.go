package planning

import (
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

// survey gives places their positions, snaps and legs from a table that has no gaps.
func (t *legTable) survey(places []roads.Place) *roads.Survey {
	rows := convert(places, func(p roads.Place) int { return t.row(toPosition(p.Point)) })
	s := &roads.Survey{Places: places, Metres: square[float64](len(rows)), Seconds: square[float64](len(rows))}
	// A router gives tenths, which single precision holds only nearly.
	widen := func(v float32) float64 { return math.Round(float64(v)*10) / 10 }
	for i, from := range rows {
		places[i].Point, places[i].Snap = fromPosition(t.positions[from]), widen(t.snaps[from])
		for j, to := range rows {
			s.Metres[i][j], s.Seconds[i][j] = widen(t.metres[from][to]), widen(t.seconds[from][to])
		}
	}
	return s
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
