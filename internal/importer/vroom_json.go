package importer

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

// vroomMember is a key of a JSON object, with its value.
type vroomMember struct {
	key   string
	value json.RawMessage
}

// vroomObject is an object of a VROOM problem. Reading a member takes it out,
// so that whatever is left at the end can be refused.
type vroomObject struct {
	reader *vroomReader
	// name is what messages call it, such as "job 14 (jobs[2])". The whole problem has none.
	name string
	// prefix leads to its keys from those of the job, the vehicle or the problem, as "costs." does.
	prefix  string
	members []vroomMember
	// mistyped is set once a member could not be decoded, and so reads as absent.
	mistyped bool
}

var errNotObject = errors.New("not an object")

// readMembers reads an object up to its end, or up to one of the stop keys. After an error, it returns what came before.
func readMembers(decoder *json.Decoder, stop ...string) (members []vroomMember, err error) {
	if token, err := decoder.Token(); err != nil || token != json.Delim('{') {
		return nil, errNotObject
	}
	for decoder.More() {
		token, err := decoder.Token()
		if err != nil {
			return members, err
		}
		key, _ := token.(string) // The decoder takes no other key.
		members = append(members, vroomMember{key: key})
		if slices.Contains(stop, key) {
			return members, nil
		}
		if err := decoder.Decode(&members[len(members)-1].value); err != nil {
			return members, err
		}
	}
	_, err = decoder.Token()
	return members, err
}

// errBrokenJSON says where a text stops being one JSON value.
func (s *source) errBrokenJSON(text string, err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return s.errorf(wholeFile, "the JSON ends too early: is the file cut short?")
	}
	// A decoder's offsets leave out what it read as tokens.
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(struct{}))); ok {
		return s.errorf(wholeFile, "the JSON is broken at line %d: %w", 1+strings.Count(text[:syntax.Offset], "\n"), syntax)
	}
	return s.wrap(wholeFile, err)
}

// object opens a value that is to be an object. A nil value is an empty one.
func (r *vroomReader) object(name, prefix string, value json.RawMessage) *vroomObject {
	o := &vroomObject{reader: r, name: name, prefix: prefix}
	if value == nil {
		return o
	}
	var err error
	if o.members, err = readMembers(json.NewDecoder(bytes.NewReader(value))); err != nil {
		o.failf("%s must be an object, not %s", strings.TrimSpace("this "+strings.TrimSuffix(prefix, ".")), excerpt(value))
	}
	return o
}

// child takes a member that is an object.
func (o *vroomObject) child(key string) *vroomObject {
	return o.reader.object(o.name, o.prefix+key+".", o.take(key))
}

// failf notes a fault in o. The reader keeps the first.
func (o *vroomObject) failf(format string, args ...any) { o.check(fmt.Errorf(format, args...)) }

func (o *vroomObject) check(err error) {
	if err == nil || o.reader.fault != nil {
		return
	}
	if o.name != "" {
		err = fmt.Errorf("%s: %w", o.name, err)
	}
	o.reader.fault = err
}

// take returns nil for a member that is absent or empty.
func (o *vroomObject) take(key string) (value json.RawMessage) {
	o.members = slices.DeleteFunc(o.members, func(m vroomMember) bool {
		if m.key == key && !isEmptyJSON(m.value) {
			if value != nil {
				o.failf("%s%s is given twice", o.prefix, key)
			}
			value = m.value
		}
		return m.key == key
	})
	return value
}

// decode takes a member into target, and reports whether it is given and has the form that want describes.
func (o *vroomObject) decode(key, want string, target any) bool {
	value := o.take(key)
	if value != nil && json.Unmarshal(value, target) != nil {
		o.failf("%s%s must be %s, not %s", o.prefix, key, want, excerpt(value))
		o.mistyped = true
		return false
	}
	return value != nil
}

func (o *vroomObject) text(key string) (text string) {
	o.decode(key, "text", &text)
	return text
}

func (o *vroomObject) number(key string) (float64, bool) {
	var n vroomNumber
	given := o.decode(key, "a number", &n)
	return float64(n), given
}

func (o *vroomObject) whole(key string) (uint64, bool) {
	var n vroomWhole
	given := o.decode(key, "a whole number from 0 up", &n)
	return uint64(n), given
}

// list takes a list of up to limit items, and stops reading at one more.
func (o *vroomObject) list(key string, limit int) (items []json.RawMessage) {
	value := o.take(key)
	if value == nil {
		return nil
	}
	decoder := json.NewDecoder(bytes.NewReader(value))
	if token, _ := decoder.Token(); token != json.Delim('[') { // The value is known to be JSON.
		o.failf("%s%s must be a list, not %s", o.prefix, key, excerpt(value))
		return nil
	}
	for decoder.More() {
		if len(items) == limit {
			o.failf("%s%s has more entries than the limit of %d", o.prefix, key, limit)
			return nil
		}
		var item json.RawMessage
		o.check(decoder.Decode(&item))
		items = append(items, item)
	}
	return items
}

// vroomNumber does not take null for 0, as a float64 would.
type vroomNumber float64

func (n *vroomNumber) UnmarshalJSON(data []byte) error {
	v, err := strconv.ParseFloat(string(data), 64)
	*n = vroomNumber(v)
	return err
}

// vroomWhole is exact over 64 bits, and also takes 7.0, as data frames write it.
type vroomWhole uint64

func (n *vroomWhole) UnmarshalJSON(data []byte) error {
	digits, fraction, _ := strings.Cut(string(data), ".")
	if strings.Trim(fraction, "0") != "" {
		return strconv.ErrSyntax
	}
	v, err := strconv.ParseUint(digits, 10, 64)
	*n = vroomWhole(v)
	return err
}

// vroomPair is a position or a window.
type vroomPair [2]float64

func (p *vroomPair) UnmarshalJSON(data []byte) error {
	var numbers []vroomNumber
	if err := json.Unmarshal(data, &numbers); err != nil || len(numbers) != len(p) {
		return strconv.ErrSyntax
	}
	*p = vroomPair{float64(numbers[0]), float64(numbers[1])}
	return nil
}

// vroomNever is VROOM's default for the end of a window, and for a limit.
const vroomNever = math.MaxUint32

// always is the window that binds nothing.
var always = problem.Window{To: problem.Forever}

func (p vroomPair) window() problem.Window {
	if p[1] >= vroomNever && p[0] < vroomNever {
		p[1] = problem.Forever
	}
	return problem.Window{From: p[0], To: p[1]}
}

func isEmptyJSON(value json.RawMessage) bool {
	if value[0] == '[' || value[0] == '{' {
		return len(bytes.TrimSpace(value[1:len(value)-1])) == 0
	}
	return string(value) == "null" || string(value) == `""`
}

// excerpt quotes the start of a value, on one line.
func excerpt(value json.RawMessage) string {
	const shown = 40
	text := strings.Join(strings.Fields(string(value[:min(len(value), 10*shown)])), " ")
	if runes := []rune(text); len(runes) > shown {
		return string(runes[:shown]) + "…"
	}
	return text
}
