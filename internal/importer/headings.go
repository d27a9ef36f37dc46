package importer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// heading is a header's cell, taken apart.
type heading struct {
	// words holds all of it, without case and accents.
	words []string
	// stem joins the words that are neither in brackets, nor filler, nor a unit of time.
	stem string
	// unit is the seconds that a named unit of time stands for, or 0.
	unit float64
	// aside is whether there are words in brackets.
	aside bool
	// part is what it names of an address.
	part addressPart
	meaning
}

// meaning is the field that a heading suggests.
type meaning struct {
	field Field
	// rank is lower for a more telling heading.
	rank int
	// doubtful asks for values that fit.
	doubtful bool
	letterO  float64
}

// byWord is the rank of a heading of which only one word is known.
const byWord = 1000

var (
	meanings  = indexMeanings()
	brackets  = regexp.MustCompile(`[(\[（【].*`)
	camelCase = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
)

func indexMeanings() map[string]meaning {
	index := map[string]meaning{}
	for _, l := range languages {
		for field, stems := range l.headings {
			for stem := range strings.FieldsSeq(stems) {
				stem, doubtful := strings.CutSuffix(stem, "?")
				index[stem] = meaning{field: field, rank: len(index), doubtful: doubtful, letterO: l.letterO}
			}
		}
	}
	return index
}

func parseHeading(cell string) heading {
	const longest = 200 // bytes; anything longer is prose
	if len(cell) > longest {
		return heading{}
	}
	h := heading{words: wordsOf(cell)}
	outside := wordsOf(brackets.ReplaceAllString(cell, ""))
	h.aside = len(outside) < len(h.words)
	for _, word := range h.words {
		h.unit = max(h.unit, secondsIn(word))
	}
	h.stem = strings.Join(slices.DeleteFunc(slices.Clone(outside), func(w string) bool { return fillerWords[w] }), "")
	switch {
	case cell == "#":
		h.stem = cell
	case h.stem == "" && (h.has("gps") || h.has("coords") || h.has("coordinate") || h.has("koordinate")):
		h.stem = "coordinates"
	}
	h.meaning = meanings[h.stem]
	if h.field == FieldUnused {
		h.cutTimeUnit()
	}
	h.guessByWord(outside)
	switch h.part = partOf(h.stem); {
	case h.part == streetPart && h.field != FieldAddress:
		h.meaning = meaning{field: FieldAddress, rank: byWord}
	case h.part > streetPart:
		h.meaning = meaning{}
	}
	return h
}

// cutTimeUnit recognises a service time whose heading ends in its unit.
func (h *heading) cutTimeUnit() {
	for i := range h.stem {
		if m, unit := meanings[strings.TrimSuffix(h.stem[:i], "in")], secondsIn(h.stem[i:]); m.field == FieldService && unit > 0 {
			h.meaning, h.unit, h.doubtful = m, unit, false
		}
	}
}

// guessByWord recognises such headings as "Customer latitude", "X (WGS84)" and "Store ID".
func (h *heading) guessByWord(outside []string) {
	lat, lon := h.find(latWords) >= 0, h.find(lonWords) >= 0
	planar := h.field == FieldX || h.field == FieldY
	if h.field != FieldUnused && !planar || len(outside) == 0 {
		return
	}
	global := h.has("wgs") || h.has("wgs84") || h.has("gps") || h.has("4326")
	first, last := outside[0], outside[len(outside)-1]
	switch {
	case lat && lon:
		h.meaning = meaning{field: FieldPosition, rank: byWord, doubtful: true}
	case lat, global && h.field == FieldY:
		h.meaning = meaning{field: FieldLat, rank: byWord, doubtful: true}
	case lon, global && h.field == FieldX:
		h.meaning = meaning{field: FieldLon, rank: byWord, doubtful: true}
	case planar:
	case (first == "id" || last == "id") && !strings.ContainsAny(h.stem, "0123456789"):
		h.meaning = meaning{field: FieldID, rank: byWord, doubtful: true}
	case nameWords[first] && first != "nombre", nameWords[last]: // "Nombre de …" is a count in French.
		h.meaning = meaning{field: FieldName, rank: byWord}
	}
}

func (h *heading) has(word string) bool { return slices.Contains(h.words, word) }

// find returns the place of the first word that is in the set, or -1.
func (h *heading) find(set map[string]bool) int {
	return slices.IndexFunc(h.words, func(word string) bool { return set[word] })
}

// wordsOf splits text into lower-case words without accents.
func wordsOf(text string) []string {
	text = strings.ToLower(camelCase.ReplaceAllString(norm.NFKD.String(text), "$1 $2"))
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r), unicode.IsDigit(r):
			return r
		}
		return ' '
	}, text)
	return strings.Fields(strings.ReplaceAll(text, "ß", "ss"))
}

// secondsIn returns the length of a unit of time, or 0 for any other word.
func secondsIn(word string) float64 {
	for seconds, words := range timeUnits {
		if words[word] {
			return seconds
		}
	}
	return 0
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
