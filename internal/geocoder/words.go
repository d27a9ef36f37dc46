package geocoder

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// words are the runs of letters and digits in an address, without case or accents, and abbreviated.
type words []string

// spellings makes the ways to write one name equal, also within a compound such as Hauptstraße.
var spellings = strings.NewReplacer("straße", "str", "strasse", "str", "straat", "str", "ß", "ss", "ae", "a", "oe", "o", "ue", "u")

// abbreviations is a list, not a rule, since any rule also takes Mill Lane for Millfield Lane.
// One that is missing costs a review, never a wrong position.
var abbreviations = map[string]string{
	"street": "st", "saint": "st", "sankt": "st", "sainte": "ste", "road": "rd", "lane": "ln", "drive": "dr", "doktor": "dr",
	"avenue": "av", "ave": "av", "avenida": "av", "avda": "av", "boulevard": "bd", "blvd": "bd", "highway": "hwy", "parkway": "pkwy",
	"place": "pl", "platz": "pl", "plaza": "pl", "square": "sq", "court": "ct", "close": "cl", "crescent": "cres", "terrace": "ter",
	"calle": "c", "rua": "r", "rue": "r", "north": "n", "south": "s", "east": "e", "west": "w",
	"northeast": "ne", "northwest": "nw", "southeast": "se", "southwest": "sw",
}

// particles are the words that people leave out of a name.
var particles = []string{"the", "of", "de", "del", "des", "du", "di", "da", "do", "la", "le"}

func splitWords(text string) words {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	var split words
	for word := range strings.FieldsFuncSeq(plain, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M, unicode.N) }) {
		if short, ok := abbreviations[word]; ok {
			word = short
		}
		if !slices.Contains(particles, word) {
			split = append(split, spellings.Replace(word))
		}
	}
	return split
}

// without takes a name or a number out of w, and reports whether it was there.
// Spaces do not count, so that "12 a" is "12a". An empty name is never there.
func (w words) without(name string) (words, bool) {
	text := strings.Join(splitWords(name), "")
	for from := range w {
		left := text
		for to := from; to < len(w) && strings.HasPrefix(left, w[to]); to++ {
			if left = left[len(w[to]):]; left == "" {
				return slices.Concat(w[:from], w[to+1:]), true
			}
		}
	}
	return w, false
}

// has reports whether w holds a name.
func (w words) has(name string) bool {
	_, found := w.without(name)
	return found
}

func hasDigit(word string) bool { return strings.ContainsFunc(word, unicode.IsDigit) }
