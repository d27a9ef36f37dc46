package roads

import (
	"context"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"evenroute/internal/problem"
)

// Tile is a rectangle of a table, as the router gave it. Nothing in it is a cost until [Survey.Judge] has seen it.
type Tile struct {
	// Row and Column are the indexes of its first origin and its first destination.
	Row, Column int
	// Metres[i][j] and Seconds[i][j] are the leg from origin Row+i to destination Column+j. A null is +Inf.
	Metres, Seconds [][]float64
	// FromSnaps and ToSnaps say how many metres each origin and destination lies from the road that the router
	// put it on, or are +Inf if it found none.
	FromSnaps, ToSnaps []float64
}

// Cells is the number of legs in the tile.
func (t Tile) Cells() int { return len(t.FromSnaps) * len(t.ToSnaps) }

// Table asks for the leg from each of from to each of to, and hands every leg to each once, in tiles that come in no
// order. It calls each on the caller's goroutine, and stops at its first error, which it returns as it is.
// A failure of the router matches [ErrRouter].
func (c *Client) Table(ctx context.Context, from, to []problem.Point, each func(Tile) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tiles := make(chan Tile)
	var failure error
	var limit atomic.Int64 // Each table starts afresh, since the operator may have raised the router's.
	limit.Store(maxSide)
	go func() {
		defer close(tiles)
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(Concurrency)
		for _, b := range (block{from: from, to: to}).split(maxSide) {
			group.Go(func() error { return c.fetchBlock(ctx, b, &limit, tiles) })
		}
		failure = group.Wait()
	}()
	for tile := range tiles {
		if err := each(tile); err != nil {
			return err
		}
	}
	return failure
}

// block is a tile that is yet to be asked for.
type block struct {
	row, column int
	from, to    []problem.Point
}

// split cuts b into blocks of at most side rows and columns, row by row.
func (b block) split(side int) (parts []block) {
	for i := 0; i < len(b.from); i += side {
		for j := 0; j < len(b.to); j += side {
			parts = append(parts, block{b.row + i, b.column + j, b.from[i:min(i+side, len(b.from))], b.to[j:min(j+side, len(b.to))]})
		}
	}
	return parts
}

// fetchBlock sends b to tiles, in parts whose sides are within limit, which it lowers to what the router takes.
func (c *Client) fetchBlock(ctx context.Context, b block, limit *atomic.Int64, tiles chan<- Tile) error {
	for pending := []block{b}; len(pending) > 0; {
		b, pending = pending[0], pending[1:]
		longest, side := max(len(b.from), len(b.to)), int(limit.Load())
		if longest > side {
			pending = append(b.split(side), pending...)
			continue
		}
		tile, err := c.fetchTile(ctx, b)
		if refusal(err).Code == codeTooBig && longest > 1 {
			limit.CompareAndSwap(int64(side), int64(longest+1)/2) // unless another request has shrunk it meanwhile
			pending = append(pending, b)
			continue
		}
		if err != nil {
			return err
		}
		select {
		case tiles <- tile:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

type tableReply struct {
	status
	// A cell is a pointer, since null would otherwise be read as a leg that costs nothing.
	Distances    [][]*float64 `json:"distances"`
	Durations    [][]*float64 `json:"durations"`
	Sources      []waypoint   `json:"sources"`
	Destinations []waypoint   `json:"destinations"`
}

// fetchTile asks for one tile. A router with a limit on snapping refuses the whole of it for one position
// that has no road near, so it is then asked again without that position.
func (c *Client) fetchTile(ctx context.Context, b block) (Tile, error) {
	tile := Tile{
		Row: b.row, Column: b.column,
		Metres: unknownRows(len(b.from), len(b.to)), Seconds: unknownRows(len(b.from), len(b.to)),
		FromSnaps: unknown(len(b.from)), ToSnaps: unknown(len(b.to)),
	}
	roadless := map[problem.Point]bool{}
	for {
		var points []problem.Point
		rows, sources := enlist(&points, b.from, roadless)
		columns, destinations := enlist(&points, b.to, roadless)
		if len(points) == 0 {
			return tile, nil
		}
		if len(points) == 1 {
			points = append(points, points[0]) // OSRM wants two.
		}
		// With one side empty, the first point stands in for it, so that the other side's snaps are still learned.
		query := url.Values{"annotations": {"duration,distance"}, "sources": {indexList(sources)}, "destinations": {indexList(destinations)}}
		var reply tableReply
		err := c.get(ctx, "table", points, query, &reply)
		if i, ok := refusal(err).roadless(); ok && i < len(points) {
			roadless[points[i]] = true
			continue
		}
		if err != nil {
			return Tile{}, err
		}
		if err := c.checkTable(reply, max(len(rows), 1), max(len(columns), 1)); err != nil {
			return Tile{}, err
		}
		reply.fill(tile, b, rows, columns)
		return tile, nil
	}
}

// enlist adds to points those of side that are new, passing over the roadless.
// It returns the indexes of the others in side, and in points.
func enlist(points *[]problem.Point, side []problem.Point, roadless map[problem.Point]bool) (inSide, inPoints []int) {
	for i, p := range side {
		if roadless[p] {
			continue
		}
		at := slices.Index(*points, p)
		if at < 0 {
			at, *points = len(*points), append(*points, p)
		}
		inSide, inPoints = append(inSide, i), append(inPoints, at)
	}
	return inSide, inPoints
}

// indexList gives "0" for no indexes, since OSRM has no way to ask for none.
func indexList(indexes []int) string {
	if len(indexes) == 0 {
		return "0"
	}
	list := make([]string, len(indexes))
	for i, index := range indexes {
		list[i] = strconv.Itoa(index)
	}
	return strings.Join(list, ";")
}

// roadless reads the index from "Could not find a matching segment for coordinate 3".
func (s status) roadless() (index int, ok bool) {
	_, number, _ := strings.Cut(s.Message, "coordinate ")
	index, err := strconv.Atoi(number)
	return index, s.Code == codeNoSegment && err == nil && index >= 0
}

func (c *Client) checkTable(reply tableReply, rows, columns int) error {
	fits := func(cells [][]*float64) bool {
		return len(cells) == rows && !slices.ContainsFunc(cells, func(row []*float64) bool { return len(row) != columns })
	}
	switch {
	case reply.Distances == nil && fits(reply.Durations):
		return c.failf("gives durations but no distances: use a newer OSRM")
	case !fits(reply.Distances) || !fits(reply.Durations) || len(reply.Sources) != rows || len(reply.Destinations) != columns:
		return c.failf("sent a table that is not the %d by %d asked for", rows, columns)
	}
	return nil
}

// fill copies the reply into those rows and columns of tile that were asked for.
func (r tableReply) fill(tile Tile, b block, rows, columns []int) {
	for j, column := range columns {
		tile.ToSnaps[column] = r.Destinations[j].snap(b.to[column])
	}
	for i, row := range rows {
		tile.FromSnaps[row] = r.Sources[i].snap(b.from[row])
		for j, column := range columns {
			if metres, seconds := r.Distances[i][j], r.Durations[i][j]; metres != nil && seconds != nil {
				tile.Metres[row][column], tile.Seconds[row][column] = *metres, *seconds
			}
		}
	}
}

func unknown(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }

func unknownRows(rows, columns int) [][]float64 {
	cells := make([][]float64, rows)
	for i := range cells {
		cells[i] = unknown(columns)
	}
	return cells
}
