package importer

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"evenroute/internal/problem"
)

// The fields that only a fleet has. Its homes use those of a stop's position.
const (
	fieldStart       Field = "start"
	fieldEnd         Field = "end"
	fieldShift       Field = "shift"
	fieldShiftStart  Field = "shift_start"
	fieldShiftEnd    Field = "shift_end"
	fieldBreak       Field = "break"
	fieldBreakWindow Field = "break_window"
	fieldBreakFrom   Field = "break_from"
	fieldBreakTo     Field = "break_to"
	fieldCapacity    Field = "capacity"
	fieldMaxStops    Field = "max_stops"
	fieldSpeed       Field = "speed_factor"
)

// A loose heading gives way to any other of its field.
var fleetTerms = newGlossary(map[Field]string{
	FieldName: "name salesman salesmanname salesperson driver drivername fullname? salesrep? rep? technician? employee? courier? " +
		"fahrer? mitarbeiter? nom nombre nome naam chauffeur? conducteur? conductor? vendedor? motorista? 姓名 名前 司机? имя " +
		"vehicle? vehiclename? fahrzeug? id? salesmanid? driverid? vehicleid?",
	fieldStart: "start starts startsat startat startdepot startlocation startplace startpoint startort depot? homedepot? base? " +
		"origin? from? von? depart? inicio? origen? 起点",
	fieldEnd: "end ends endsat endat enddepot endlocation endplace endpoint finish return? returnto returnsto destination? to? " +
		"ende ziel zielort bis? arrivee? fin? fim? destino? 终点",
	FieldLat:      "homelat homelatitude lat? latitude? breitengrad? latitud? 纬度?",
	FieldLon:      "homelon homelng homelong homelongitude lon? lng? long? longitude? langengrad? laengengrad? longitud? 经度?",
	FieldX:        "homex x?",
	FieldY:        "homey y?",
	FieldPosition: "home homeposition homelocation homecoordinates homelatlon homelatlng homelatlong latlon? coordinates? position?",
	fieldShift: "shift shifthours workinghours workhours worktime workingtime workingday hours? timewindow? " +
		"schicht arbeitszeit arbeitszeiten horaires horario turno jornada werktijd 班次 工作时间",
	fieldShiftStart: "shiftstart shiftstarts shiftstarttime shiftfrom shiftbegin startshift starttime workstart workfrom availablefrom " +
		"earliest? earlieststart? twstart? schichtbeginn schichtstart schichtvon arbeitsbeginn beginn? heuredebut debut? horainicio",
	fieldShiftEnd: "shiftend shiftends shiftendtime shiftto shiftuntil endshift endtime finishtime workend workto availableto availableuntil " +
		"latest? latestend? twend? until? schichtende schichtbis arbeitsende heurefin horafin horafim",
	fieldBreak: "break breaklength breakduration breaktime lunch lunchbreak lunchduration pause pausendauer pausenlange mittagspause " +
		"dureepause pausa descanso pauze 休息",
	fieldBreakWindow: "breakwindow breakbetween breakwithin breaktimewindow lunchwindow pausenfenster pausenzeitfenster",
	fieldBreakFrom:   "breakfrom breakstart breakearliest earliestbreak breakwindowstart breakwindowfrom lunchfrom lunchstart pausevon pauseab",
	fieldBreakTo:     "breakto breakend breakuntil breaklatest latestbreak breakwindowend breakwindowto lunchto lunchend pausebis",
	fieldCapacity: "capacity vehiclecapacity loadcapacity maxload maxweight? payload? kapazitat kapazitaet nutzlast? capacite capacidad " +
		"capacidade capacita capaciteit 容量 载重",
	fieldMaxStops: "maxstops moststops maximumstops stoplimit stopslimit stopsmax maxvisits maxtasks maxjobs maxorders maxstopps " +
		"maxarrets maxparadas",
	fieldSpeed:  "speedfactor speedmultiplier relativespeed speed? geschwindigkeitsfaktor tempofaktor facteurvitesse factorvelocidad",
	FieldSkills: skillHeadings,
})

// fleetTable is a table of salesmen, with the column of each field.
type fleetTable struct {
	*stopsTable
	at    map[Field]int
	heads []heading
	// skills may fill several columns.
	skills []int
}

// findFleet picks the table, and the row in it, that name the most of a fleet's fields.
func (s *source) findFleet(tables []table, format string) (*stopsTable, error) {
	best := &stopsTable{}
	for _, rows := range tables {
		head, err := firstRows(rows, 2*headRows)
		if err != nil && len(head) == 0 {
			return nil, err
		}
		for i, r := range head[:min(len(head), headRows)] {
			if score := scoreFleetHeader(r); score > best.score {
				best = &stopsTable{rows: rows, format: format, sheet: s.sheet, header: r, sample: head[i+1:], score: score}
			}
		}
	}
	if s.sheet = best.sheet; best.score == 0 {
		return nil, s.errorf(wholeFile, `this is not a fleet: a header must name its columns, as in "name,start,end,shift,capacity"`)
	}
	return best, nil
}

// scoreFleetHeader counts the fields that a row names. A heading that could as well be a value, such as "home", counts less.
func scoreFleetHeader(r row) (score int) {
	const widest = 500
	if holdsNumbers(r) || slices.ContainsFunc(r.cells, looksLikeWindows) {
		return 0
	}
	named := map[Field]bool{FieldUnused: true}
	for _, cell := range r.cells[:min(len(r.cells), widest)] {
		t := fleetTerms.find(parseHeading(cell))
		if named[t.field] {
			continue
		}
		named[t.field] = true
		score++
		if t.field == FieldName || t.certainty == sure && t.field != FieldPosition {
			score += 2
		}
	}
	return score
}

// mapFleet gives each field its column, and warns of the rest, since any of them might hold a rule.
func (s *source) mapFleet(t *stopsTable) (*fleetTable, error) {
	f := &fleetTable{stopsTable: t, at: map[Field]int{}}
	names, terms := t.headings(), map[Field]term{}
	for i, name := range names {
		f.heads = append(f.heads, parseHeading(t.header.cell(i)))
		next := fleetTerms.find(f.heads[i])
		next.field = byValues(next, t.values(i))
		switch held, taken := terms[next.field]; {
		case next.field == FieldUnused:
		case next.field == FieldSkills:
			f.skills = append(f.skills, i)
		case taken && held.certainty == sure && next.certainty == sure && next.field != FieldName:
			return nil, s.errorf(t.header.number, "there are two columns like %.40q: remove or rename it or %.40q", names[f.at[next.field]], name)
		case !taken, next.certainty < held.certainty, next.certainty == held.certainty && next.rank < held.rank:
			terms[next.field], f.at[next.field] = next, i
		}
	}
	unread := series{source: s}
	for i, column := range f.columns() {
		if column.Field == FieldUnused && len(t.values(i)) > 0 && unread.next() {
			s.warnf(t.header.number, "the column %.40q is not read", column.Heading)
		}
	}
	unread.close("columns that are not read")
	return f, nil
}

func (f *fleetTable) columns() []Column {
	columns := make([]Column, len(f.heads))
	for i, name := range f.headings() {
		columns[i].Heading = name
	}
	for field, i := range f.at {
		columns[i].Field = field
	}
	for _, i := range f.skills {
		columns[i].Field = FieldSkills
	}
	return columns
}

// MeantAsFleet reports whether a table names a term that a file of stops would not, and
// no position but a home's. A fleet that says less cannot be told from stops.
func MeantAsFleet(data []byte) bool {
	t, err := new(source).openFleet(data)
	if err != nil {
		return false
	}
	named := false
	for field, i := range t.at {
		isSure := fleetTerms.find(t.heads[i]).certainty == sure
		switch field {
		case FieldLat, FieldLon, FieldX, FieldY, FieldPosition:
			if !isSure {
				return false
			}
		case fieldBreak, fieldCapacity, fieldMaxStops, fieldSpeed:
			named = named || isSure
		case fieldShift, fieldShiftStart, fieldShiftEnd: // but a stop has working hours and a start time too
			named = named || strings.Contains(strings.ToLower(t.header.cell(i)), "shift")
		default:
		}
	}
	return named
}

// byValues settles a heading that people use for two things, such as "start" for a place or a time.
func byValues(t term, values []string) Field {
	all := func(ok func(string) bool) bool {
		return len(values) > 0 && !slices.ContainsFunc(values, func(v string) bool { return !ok(v) })
	}
	isTime := func(v string) bool {
		_, err := problem.ParseClock(plainTimes(v))
		return err == nil && strings.Trim(v, "0123456789") != "" // A bare number is a depot's id.
	}
	isWords := func(v string) bool { return !strings.ContainsAny(v, "°(") && strings.ContainsFunc(v, unicode.IsLower) }
	switch {
	case t.field == fieldStart && slices.ContainsFunc(values, isTime):
		return fieldShiftStart
	case t.field == fieldEnd && slices.ContainsFunc(values, isTime):
		return fieldShiftEnd
	case t.field == FieldPosition && all(isWords): // an address
		return FieldUnused
	case t.field == fieldShift && t.certainty == loose && !slices.ContainsFunc(values, looksLikeWindows):
		return FieldUnused
	case t.field == fieldSpeed && t.certainty == loose && !all(isSpeedFactor): // in km/h
		return FieldUnused
	}
	return t.field
}

func isSpeedFactor(cell string) bool {
	factor, err := parseFactor(cell)
	return err == nil && problem.Terms{SpeedFactor: factor}.Check() == nil
}

// parseFactor reads 0.8 or 80%. An error reads on from the factor's name.
func parseFactor(cell string) (float64, error) {
	number, percent := strings.CutSuffix(cell, "%")
	v, err := parseDecimal(trim(number))
	if percent {
		v /= 100
	}
	if err == nil && v == 0 {
		err = fmt.Errorf("%.40q is zero: leave it empty for the usual speed", cell)
	}
	return v, err
}

// cell returns a field's text, which is empty if the table lacks it.
func (f *fleetTable) cell(from row, field Field) string {
	if column, ok := f.at[field]; ok {
		return from.cell(column)
	}
	return ""
}

// span returns the cells of a span that has a field for the whole and one for each end.
func (f *fleetTable) span(from row, whole, start, end Field) spanCells {
	time := func(field Field) string { return newDayClock(f.heads[f.at[field]], f.format).text(f.cell(from, field)) }
	return spanCells{f.cell(from, whole), time(start), time(end)}
}
