package importer

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// maxRefusals keeps a file full of unknown keys from making an endless message.
const maxRefusals = 100

// vroomRefusal is a part of VROOM's format that a file uses and Evenroute lacks.
type vroomRefusal struct {
	part string
	// first names the first job or vehicle that has it, and count is how many do.
	first string
	count int
}

// refuse notes that o uses a part that is not supported.
func (o *vroomObject) refuse(part string) {
	r := o.reader
	switch i := slices.IndexFunc(r.refusals, func(other vroomRefusal) bool { return other.part == part }); {
	case i >= 0:
		r.refusals[i].count++
	case len(r.refusals) < maxRefusals:
		r.refusals = append(r.refusals, vroomRefusal{part, o.name, 1})
	}
}

// refuseAny refuses the keys that are there and not empty.
func (o *vroomObject) refuseAny(keys ...string) {
	o.refuseUnless(func(any) bool { return false }, keys...)
}

// refuseUnless refuses the keys whose values are neither empty nor harmless.
func (o *vroomObject) refuseUnless(harmless func(value any) bool, keys ...string) {
	for _, key := range keys {
		var value any
		if raw := o.take(key); raw != nil && (json.Unmarshal(raw, &value) != nil || !harmless(value)) {
			o.refuse(o.prefix + key)
		}
	}
}

// close refuses the members that nothing has read.
func (o *vroomObject) close() {
	for _, m := range o.members {
		if !isEmptyJSON(m.value) {
			o.refuse(fmt.Sprintf("the unknown key %.60q", o.prefix+m.key))
		}
	}
}

// allZero reports whether a JSON value holds nothing but 0 and false.
func allZero(value any) bool {
	switch v := value.(type) {
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { return !allZero(item) })
	case map[string]any:
		for _, item := range v {
			if !allZero(item) {
				return false
			}
		}
		return true
	}
	return value == 0.0 || value == false
}

func unlimited(value any) bool {
	limit, _ := value.(float64) // Anything else counts as a limit.
	return limit >= vroomNever
}

// err lists all that is refused, or else gives the first fault.
func (r *vroomReader) err() error {
	if len(r.refusals) == 0 {
		if r.fault == nil {
			return nil
		}
		return r.wrap(wholeFile, r.fault)
	}
	var list strings.Builder
	for _, refusal := range r.refusals {
		list.WriteString("\n  - " + refusal.part)
		if refusal.first != "" {
			list.WriteString(", in " + refusal.first)
		}
		if refusal.count > 1 {
			fmt.Fprintf(&list, " and %d more", refusal.count-1)
		}
	}
	return r.errorf(wholeFile, "these parts of the VROOM problem are not supported; take them out to plan without them:%s", &list)
}
