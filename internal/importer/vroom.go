package importer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// VROOM is what a solution repeats of a VROOM problem, beyond its [problem.Spec].
type VROOM struct {
	// Vehicles go with the salesmen.
	Vehicles []VROOMVehicle
	// Indexes has the location_index of each stop and base, by id. It is empty without matrices.
	Indexes map[string]int
	// Dimensions is the length of every capacity and delivery.
	Dimensions int
}

// VROOMVehicle holds the labels of a vehicle and of its break.
type VROOMVehicle struct {
	Description      string
	BreakID          uint64
	BreakDescription string
}

// vroomReader reads on after a fault, so as to find every part that it must refuse.
type vroomReader struct {
	*source
	VROOM
	spec problem.Spec
	// durations and distances are by location_index. Either may be nil.
	durations, distances [][]float64
	bases                []*problem.Location
	// firstAmount names what settled Dimensions.
	firstAmount string

	refusals []vroomRefusal
	fault    error
}

var (
	// objectStart passes over a byte-order mark, a Markdown fence and lines of comment.
	objectStart = regexp.MustCompile("^[^[:graph:]]*((```|//|/\\*|#).*\\n\\s*)*\\{")
	geoJSONKeys = []string{"type", "features"}
	vroomKeys   = []string{"vehicles", "jobs", "shipments"}
)

// ReadVROOM reads a whole problem, salesmen included, in the JSON of the VROOM routing engine.
// It returns nil, and no error, for a file of another kind. The name is for messages.
func ReadVROOM(name string, data []byte) (*Input, error) {
	if !objectStart.Match(bytes.ReplaceAll(data[:min(len(data), sniffLength)], []byte{0}, nil)) {
		return nil, nil
	}
	r := &vroomReader{source: &source{name: name}, VROOM: VROOM{Indexes: map[string]int{}}}
	top, err := r.open(data)
	if top == nil {
		return nil, err
	}
	r.read(top)
	if err := r.err(); err != nil {
		return nil, err
	}
	input := &Input{Spec: r.spec, Warnings: r.warnings, VROOM: &r.VROOM}
	for i, stop := range r.spec.Stops {
		input.Rows = append(input.Rows, Stop{Location: stop, Row: i + 1})
	}
	return input, nil
}

// open returns the problem's object, or nil if the file is not meant as one.
func (r *vroomReader) open(data []byte) (*vroomObject, error) {
	text, err := r.decode(data)
	if err != nil {
		return nil, err
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	members, err := readMembers(decoder, geoJSONKeys...)
	has := func(keys []string) bool {
		return slices.ContainsFunc(members, func(m vroomMember) bool { return slices.Contains(keys, strings.ToLower(m.key)) })
	}
	meant := has(vroomKeys) || err != nil && strings.Contains(text, `"vehicles"`)
	if !meant {
		return nil, nil
	}
	if has(geoJSONKeys) { // The first reading stopped there.
		decoder = json.NewDecoder(strings.NewReader(text))
		if members, err = readMembers(decoder); has([]string{"features"}) {
			return nil, nil
		}
	}
	if err == nil && strings.TrimSpace(text[decoder.InputOffset():]) != "" {
		err = errors.New("there is more after the problem")
	}
	if err != nil {
		return nil, r.errBrokenJSON(text, err)
	}
	return &vroomObject{reader: r, members: members}, nil
}

func (r *vroomReader) read(top *vroomObject) {
	r.spec = problem.Spec{Metric: problem.Geographic, Measure: problem.Time, AllowIdle: true}
	top.refuseAny("shipments")
	top.refuseUnless(allZero, "options")
	vehicles := top.entries("vehicles", "vehicle", problem.MaxSalesmen)
	r.readMatrices(top, profileOf(top, vehicles))
	for _, vehicle := range vehicles {
		r.readVehicle(vehicle)
	}
	for _, job := range top.entries("jobs", "job", problem.MaxStops) {
		r.readJob(job)
	}
	top.close()
	if len(r.spec.Salesmen) == 0 {
		top.failf("every vehicle has a max_tasks of 0, so none can serve a job")
	}
	if r.err() == nil {
		r.settleDepot()
		top.check(r.settleTravel())
	}
}

// vroomEntry is a job or a vehicle.
type vroomEntry struct {
	*vroomObject
	id string
}

// entries opens the jobs or the vehicles, and names each by its id and its place in the list.
func (o *vroomObject) entries(key, noun string, limit int) (entries []vroomEntry) {
	placeOf := map[uint64]string{}
	for i, item := range o.list(key, limit) {
		place := fmt.Sprintf("%s[%d]", key, i)
		entry := o.reader.object(place, "", item)
		id, given := entry.whole("id")
		if !given {
			entry.failf("the %s has no id", noun)
		} else {
			entry.name = fmt.Sprintf("%s %d (%s)", noun, id, place)
		}
		if first, repeated := placeOf[id]; repeated {
			entry.failf("the id is repeated: %s has it too", first)
		}
		placeOf[id] = place
		entries = append(entries, vroomEntry{entry, strconv.FormatUint(id, 10)})
	}
	if len(entries) == 0 {
		o.failf("there are no %s: a plan needs at least one", key)
	}
	return entries
}

// settleDepot makes the first base the depot, so that vehicles which all share it have no bases of their own.
func (r *vroomReader) settleDepot() {
	depot := r.bases[0]
	r.spec.Depot = *depot
	for i := range r.spec.Salesmen {
		for _, base := range []*problem.Base{&r.spec.Salesmen[i].Start, &r.spec.Salesmen[i].End} {
			if base.Place == depot {
				base.Place = nil
			}
		}
	}
}
