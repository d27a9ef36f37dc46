package importer

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"evenroute/internal/problem"
)

const vroomDefaultProfile = "car"

// profileOf returns the profile that the vehicles share.
func profileOf(top *vroomObject, vehicles []vroomEntry) string {
	var profiles, quoted []string
	for _, vehicle := range vehicles {
		if profile := cmp.Or(vehicle.text("profile"), vroomDefaultProfile); !slices.Contains(profiles, profile) {
			profiles, quoted = append(profiles, profile), append(quoted, fmt.Sprintf("%.40q", profile))
		}
	}
	if len(profiles) > 1 {
		top.refuse("several profiles: " + problem.ListWords(quoted))
	}
	return cmp.Or(append(profiles, vroomDefaultProfile)...)
}

func (r *vroomReader) readMatrices(top *vroomObject, profile string) {
	all := top.child("matrices")
	own := all.child(profile)
	r.durations, r.distances = own.matrix("durations"), own.matrix("distances")
	own.refuseAny("costs")
	own.close()
	if old := top.matrix("matrix"); old != nil {
		if r.durations != nil {
			top.failf("matrix and %sdurations are both given: keep one", own.prefix)
		}
		r.durations = old
	}
	if r.durations != nil && r.distances != nil && len(r.durations) != len(r.distances) {
		top.failf("the durations have %d rows, but the distances have %d", len(r.durations), len(r.distances))
	}
	unused := series{source: r.source}
	for _, other := range all.members {
		switch {
		case isEmptyJSON(other.value):
		case !r.hasMatrix():
			top.failf("there are matrices for the profile %.40q, but none for the vehicles' profile %.40q", other.key, profile)
		case unused.next():
			r.warnf(wholeFile, "no vehicle has the profile %.40q, so its matrices are not used", other.key)
		}
	}
	unused.close("profiles that no vehicle has")
}

// matrix returns nil for one that is not given, or is faulty.
func (o *vroomObject) matrix(key string) (rows [][]float64) {
	lines := o.list(key, problem.MaxMatrixLocations)
	for i, line := range lines {
		cells, isList := bytes.CutPrefix(line[:len(line)-1], []byte("["))
		if !isList || isEmptyJSON(line) || bytes.Count(cells, []byte(","))+1 != len(lines) {
			o.failf("%s%s is not square: it has %d rows, but row [%d] is not a list of %[3]d numbers", o.prefix, key, len(lines), i)
			return nil
		}
		row := make([]float64, 0, len(lines))
		for cell := range bytes.SplitSeq(cells, []byte(",")) {
			leg, err := strconv.ParseFloat(string(bytes.TrimSpace(cell)), 64)
			if err != nil || leg < 0 {
				o.failf("%s%s[%d][%d] must be a number from 0 up, not %s", o.prefix, key, i, len(row), excerpt(cell))
				return nil
			}
			row = append(row, leg)
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *vroomReader) matrixSize() int { return max(len(r.durations), len(r.distances)) }
func (r *vroomReader) hasMatrix() bool { return r.matrixSize() > 0 }

// place takes the coordinates under key, and the index under key_index. Matrices need the index, and their lack the coordinates.
func (o *vroomObject) place(key string) (point *problem.Point, index int, given bool) {
	r := o.reader
	var pair vroomPair
	if o.decode(key, "[lon, lat]", &pair) {
		point = &problem.Point{X: pair[0], Y: pair[1]}
		if err := problem.Geographic.Check(*point); err != nil && !r.hasMatrix() {
			o.failf("its %s, which is [lon, lat]: %w", key, err)
		} else if err != nil { // Beside matrices, coordinates only draw the plan.
			r.spec.Metric = problem.Planar
			o.check(problem.Planar.Check(*point))
		}
	}
	row, indexed := o.whole(key + "_index")
	switch {
	case point == nil && !indexed:
		return nil, 0, false
	case !r.hasMatrix() && point == nil:
		o.failf("it has a %s_index, but there are no matrices: add them, or give its %[1]s as [lon, lat]", key)
	case !r.hasMatrix():
	case !indexed:
		o.failf("it has no %s_index, which the matrices need", key)
	case row >= uint64(r.matrixSize()):
		o.failf("its %s_index is %d, but the matrices' rows run from 0 to %d", key, row, r.matrixSize()-1)
	default:
		index = int(row)
	}
	return point, index, true
}

// base takes a vehicle's start or end. All at one place share a Location, whose id no job can have.
func (o *vroomObject) base(key string) problem.Base {
	r := o.reader
	point, index, given := o.place(key)
	if !given {
		return problem.Base{None: true}
	}
	id := "location " + strconv.Itoa(index)
	if r.hasMatrix() {
		r.Indexes[id] = index
	} else if point != nil {
		id = fmt.Sprintf("[%v, %v]", point.X, point.Y)
	}
	i := slices.IndexFunc(r.bases, func(base *problem.Location) bool { return base.ID == id })
	if i < 0 {
		i, r.bases = len(r.bases), append(r.bases, &problem.Location{ID: id})
	}
	r.bases[i].Point = cmp.Or(r.bases[i].Point, point)
	return problem.Base{Place: r.bases[i]}
}

// NoMatricesWarning ends the warning about a VROOM problem that has only coordinates.
const NoMatricesWarning = "there are no matrices, so travel is estimated from the coordinates, as the crow flies"

// settleTravel gives each base and job a row of its own in the matrices, since several may share a location_index.
func (r *vroomReader) settleTravel() error {
	if !r.hasMatrix() {
		r.warnf(wholeFile, NoMatricesWarning)
		return nil
	}
	var ids []string
	for _, base := range r.bases {
		ids = append(ids, base.ID)
	}
	for _, stop := range r.spec.Stops {
		ids = append(ids, stop.ID)
	}
	if len(ids) > problem.MaxMatrixLocations {
		return fmt.Errorf("there are %d jobs, starts and ends; with matrices, the limit is %d", len(ids), problem.MaxMatrixLocations)
	}
	r.spec.Durations, r.spec.Matrix = r.spread(r.durations, ids, problem.Seconds), r.spread(r.distances, ids, problem.Metres)
	return nil
}

func (r *vroomReader) spread(cells [][]float64, ids []string, unit problem.Unit) *problem.Matrix {
	if cells == nil {
		return nil
	}
	indexes := make([]int, len(ids))
	for i, id := range ids {
		indexes[i] = r.Indexes[id]
	}
	m := &problem.Matrix{IDs: ids, Unit: unit, Rows: make([][]float64, len(ids))}
	for i, from := range indexes {
		m.Rows[i] = make([]float64, len(ids))
		for j, to := range indexes {
			m.Rows[i][j] = cells[from][to]
		}
		m.Rows[i][i] = 0
	}
	return m
}
