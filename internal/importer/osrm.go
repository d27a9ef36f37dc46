package importer

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// osrmNoRoute is what some servers send in place of null.
const osrmNoRoute = math.MaxInt32

// osrmReply is the answer of OSRM's table service.
type osrmReply struct {
	Code, Message         string
	Durations, Distances  osrmCells
	Sources, Destinations osrmWaypoints
	// Metadata is openrouteservice's, whose reply differs only in having a choice of units.
	Metadata struct{ Query struct{ Units string } }
}

// osrmCells is a table's JSON without white space. It is parsed only if it is needed,
// and row by row, so that its size is checked before it takes memory.
type osrmCells string

func (c *osrmCells) UnmarshalJSON(data []byte) error {
	if string(data) != "null" {
		*c = osrmCells(strings.Map(func(r rune) rune {
			if r <= ' ' {
				return -1
			}
			return r
		}, string(data)))
	}
	return nil
}

type osrmWaypoint struct {
	// Location is longitude and latitude, on the road that the point was moved to.
	Location [2]float64
	// Distance is how far it was moved, in metres.
	Distance float64
}

// osrmWaypoints stops decoding at the limit.
type osrmWaypoints []osrmWaypoint

func (w *osrmWaypoints) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(strings.NewReader(string(data)))
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() {
		if len(*w) == problem.MaxMatrixLocations {
			return errTooManyRows
		}
		var point osrmWaypoint
		if err := decoder.Decode(&point); err != nil {
			return err
		}
		*w = append(*w, point)
	}
	return nil
}

// isOSRM also takes a reply with something before it, which must not pass for a table under a title.
func isOSRM(text string) bool {
	return isJSON(text) || strings.Contains(text, `"durations":`) || strings.Contains(text, `"distances":`)
}

// readOSRM reads a reply's durations, or its distances if those are wanted or are all that it has.
func (s *source) readOSRM(text string, wanted problem.Unit) (m *Matrix, unit string, err error) {
	var reply osrmReply
	if err := json.Unmarshal([]byte(text), &reply); err != nil {
		return nil, "", s.errOSRM(text, err)
	}
	cells, unit := reply.Durations, "s"
	if cells == "" || wanted == problem.Metres && reply.Distances != "" {
		cells, unit = reply.Distances, cmp.Or(reply.Metadata.Query.Units, "m")
	}
	switch {
	case reply.Code != "" && reply.Code != "Ok":
		return nil, "", s.errorf(wholeFile, "the reply is the error %.40q, not a table: %.200q", reply.Code, reply.Message)
	case cells == "":
		return nil, "", s.errorf(wholeFile, `this JSON is not an OSRM table reply: it has neither "durations" nor "distances"`)
	case wanted == problem.Plain && reply.Durations != "" && reply.Distances != "":
		s.warnf(wholeFile, "the reply's durations are read; give the unit m to read its distances")
	}
	rows, err := cells.parse()
	if err != nil {
		return nil, "", s.wrap(wholeFile, err)
	}
	m = &Matrix{Matrix: &problem.Matrix{IDs: numberedIDs(len(rows)), Rows: rows}, unlabelled: true}
	if m.points, err = s.osrmPoints(&reply, len(rows)); err != nil {
		return nil, "", err
	}
	s.warnMissing(m.Matrix, func(int) int { return wholeFile })
	return m, unit, nil
}

func (s *source) errOSRM(text string, err error) error {
	if errors.Is(err, errTooManyRows) {
		return s.wrap(wholeFile, err)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return s.errorf(1+strings.Count(text[:min(int(syntax.Offset), len(text))], "\n"), "the JSON cannot be read: %w", err)
	}
	return s.errorf(wholeFile, `this JSON is not an OSRM table reply, which is an object with "durations" or "distances"`)
}

// osrmPoints returns the rows' positions, if the reply has them.
func (s *source) osrmPoints(reply *osrmReply, n int) (points []problem.Point, err error) {
	same := func(a, b osrmWaypoint) bool { return a.Location == b.Location }
	if reply.Sources != nil && reply.Destinations != nil && !slices.EqualFunc(reply.Sources, reply.Destinations, same) {
		return nil, s.errorf(wholeFile, "the reply's sources and destinations differ: ask for the table without naming either")
	}
	if len(reply.Sources) != n {
		return nil, nil
	}
	moved := series{source: s}
	for i, source := range reply.Sources {
		points = append(points, problem.LatLon(source.Location[1], source.Location[0]))
		if source.Distance > waypointSlack && moved.next() {
			s.warnf(wholeFile, "location %d was moved %.1f km to reach a road: is it off the server's map?", i+1, source.Distance/1000)
		}
	}
	moved.close("locations far from a road")
	return points, nil
}

func (c osrmCells) parse() ([][]float64, error) {
	inner, opens := strings.CutPrefix(string(c), "[[")
	inner, closes := strings.CutSuffix(inner, "]]")
	if !opens || !closes {
		return nil, errors.New("the reply's table is not a list of rows")
	}
	n := strings.Count(inner, "],[") + 1
	if err := checkMatrixSize(n); err != nil {
		return nil, err
	}
	var rows [][]float64
	for line := range strings.SplitSeq(inner, "],[") {
		from := len(rows)
		if width := strings.Count(line, ",") + 1; width != n {
			return nil, fmt.Errorf("the matrix is not square: it has %d rows, but that of location %d has %d cells", n, from+1, width)
		}
		legs := make([]float64, 0, n)
		for cell := range strings.SplitSeq(line, ",") {
			length, err := strconv.ParseFloat(cell, 64)
			switch {
			case len(legs) == from:
				length = 0
			case cell == "null", length == osrmNoRoute:
				length = noLength
			case err != nil:
				return nil, fmt.Errorf("the leg from location %d to %d: %.40q is not a number", from+1, len(legs)+1, cell)
			}
			legs = append(legs, length)
		}
		rows = append(rows, legs)
	}
	return rows, nil
}
