package importer

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"evenroute/internal/due"
	"evenroute/internal/problem"
)

// longService, in seconds, is the least at which h:mm may have been meant as m:ss.
const longService = 3 * 3600

// swallowedRow matches a line inside a cell that holds two numbers between separators.
var swallowedRow = regexp.MustCompile(`\n(.*[,;\t])?-?\d+([.,]\d+)?[,;\t]-?\d+([.,]\d+)?[,;\t"\n]|\d[.,]\d+[,;\t]-?\d+[.,]\d+.*\n`)

// rowReader turns a table's rows into stops.
type rowReader struct {
	*columns
	at           map[Field][]int
	addressParts []addressColumn
	metric       problem.Metric
	globe        globe
	clock        clock
	// weekdays holds the cells that have been read, since few differ.
	weekdays map[string]due.Weekdays
	// doubts holds the warnings about single rows.
	doubts series
}

func (c *columns) readRows() (*Stops, error) {
	if c.fault != nil {
		return nil, c.fault
	}
	r := newRowReader(c)
	var stops []Stop
	for next, err := range c.table.rows {
		if err != nil {
			return nil, err
		}
		if !c.table.isData(next) || r.leavesOut(next) {
			continue
		}
		if len(stops) == maxRows {
			return nil, c.wrap(next.number, errTooManyStops)
		}
		stop, err := r.stop(next, len(stops)+1)
		if err != nil {
			return nil, c.wrap(next.number, err)
		}
		stops = append(stops, stop)
	}
	r.doubts.close("doubtful rows")
	if len(stops) == 0 {
		return nil, c.errorf(wholeFile, "there are no stops below the header")
	}
	return &Stops{Rows: stops, Metric: r.metric, Format: c.table.format, Columns: c.list}, nil
}

func newRowReader(c *columns) *rowReader {
	r := &rowReader{columns: c, at: map[Field][]int{}, metric: problem.Planar, doubts: series{source: c.source}}
	r.weekdays, r.addressParts = map[string]due.Weekdays{}, c.addressColumns()
	for i, column := range c.list {
		r.at[column.Field] = append(r.at[column.Field], i)
	}
	if c.has(FieldLat) || c.has(FieldPosition) {
		r.metric, r.globe = problem.Geographic, globe{scale: c.scale(), letterO: c.letterO(), lonFirst: c.lonFirst()}
	}
	if i := c.of(FieldService); i != absent {
		r.clock = newClock(c.headings[i])
	}
	for _, title := range c.table.above {
		if _, hasPosition, err := r.point(title); hasPosition && err == nil {
			r.doubt(title, "the row lies above the header, so it is left out")
		}
	}
	return r
}

func (r *rowReader) doubt(at row, format string, args ...any) {
	if r.doubts.next() {
		r.warnf(at.number, format, args...)
	}
}

// cell returns a field's text. Several columns of one field are joined.
func (r *rowReader) cell(from row, field Field) string {
	text := ""
	for _, column := range r.at[field] {
		text = joinFilled(", ", text, from.cell(column))
	}
	return text
}

// leavesOut warns of a row that cannot be a stop: a comment, or a total with neither id nor position.
func (r *rowReader) leavesOut(next row) bool {
	switch {
	case strings.HasPrefix(next.cell(0), "# ") && filled(next) == 1 && len(r.list) > 1:
		r.doubt(next, "the row is a comment, so it is left out")
	case r.at[FieldID] != nil && r.cell(next, FieldID) == "" && r.cell(next, FieldName) == "" && r.address(next) == "":
		if _, hasPosition, _ := r.point(next); hasPosition {
			return false
		}
		r.doubt(next, "the row has no id, name, address or position, so it is left out")
	default:
		return false
	}
	return true
}

// stop reads the nth row of data.
func (r *rowReader) stop(from row, nth int) (Stop, error) {
	if err := r.checkShape(from); err != nil {
		return Stop{}, err
	}
	stop := Stop{Row: from.number, Address: r.address(from), Notes: r.cell(from, FieldNotes)}
	stop.ID, stop.Name = r.cell(from, FieldID), r.cell(from, FieldName)
	if r.at[FieldID] == nil {
		stop.ID = strconv.Itoa(nth)
	}
	if err := checkID(stop.ID); err != nil {
		return Stop{}, err
	}
	service := r.cell(from, FieldService)
	point, hasPosition, err := r.point(from)
	if err == nil {
		stop.Service, err = r.clock.service(service)
	}
	if err == nil {
		stop.Active, err = parseActive(r.cell(from, FieldActive))
	}
	if err == nil {
		stop.Due, err = r.due(from)
	}
	if err == nil {
		stop.Needs, err = r.needs(from)
	}
	if err != nil {
		return Stop{}, fmt.Errorf("stop %q: %w", stop.ID, err)
	}
	if hasPosition {
		stop.Point = &point
	} else {
		r.checkPostcode(from)
	}
	if totalWords[strings.ToLower(stop.ID)] {
		r.doubt(from, "stop %q is read as a stop: remove the row if it is a sum", stop.ID)
	}
	if stop.Service >= longService && strings.Contains(service, ":") {
		r.doubt(from, "stop %q: the service time %q is read as %.3g hours", stop.ID, service, stop.Service/3600)
	}
	return stop, nil
}

// checkShape finds the signs of a separator or a quote that has shifted a text file's cells.
func (r *rowReader) checkShape(from row) error {
	if r.table.format != formatText || r.wholeLines() {
		return nil
	}
	switch width, header := from.width(), r.table.header; {
	case width <= len(r.list):
	case width > len(header.cells):
		return errWideRow(width, len(r.list))
	default:
		r.doubt(from, "column %d has no heading, so %.40q is not read: have the cells shifted?", width, from.cell(width-1))
	}
	for _, cell := range from.cells {
		if strings.Contains(cell, "\n") && swallowedRow.MatchString(cell) {
			r.doubt(from, "the quoted cell %.40q runs over several lines: has a stray quote swallowed rows?", cell)
		}
	}
	return nil
}

func (r *rowReader) point(from row) (point problem.Point, given bool, err error) {
	first, second := r.cell(from, FieldLat), r.cell(from, FieldLon)
	switch {
	case !r.metric.OnGlobe():
		first, second = r.cell(from, FieldX), r.cell(from, FieldY)
	case r.at[FieldLat] == nil:
		first = r.cell(from, FieldPosition)
	}
	switch {
	case missing(first) && missing(second), strings.EqualFold(first, "POINT EMPTY"):
		return point, false, nil
	case !r.metric.OnGlobe():
		point, err = parsePoint(r.metric, first, second)
	case r.at[FieldLat] == nil:
		point, err = r.globe.position(first)
	default:
		point, err = r.globe.point(first, second)
	}
	return point, true, err
}
