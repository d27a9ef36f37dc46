package exporter

import (
	"fmt"
	"net/url"
	"strings"
	"unicode"
)

// maxStemBytes keeps a file's name within what file systems take.
const maxStemBytes = 120

// Download is a file for a browser or a script to save.
type Download struct {
	// Name has only letters, digits and hyphens before its extension.
	Name      string
	MediaType string
	Data      []byte
}

// Download encodes v as a file named after title, which may hold any text.
func (f Format[T]) Download(title string, v T) (Download, error) {
	data, err := f.Encode(v)
	if err != nil {
		return Download{}, err
	}
	return Download{Name: stem(title) + "." + f.Extension, MediaType: f.MediaType, Data: data}, nil
}

// Disposition is the value of the header Content-Disposition. A name beyond
// ASCII is given twice, as RFC 6266 advises, since curl reads only the plain one.
func (d Download) Disposition() string {
	plain := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return '_'
		}
		return r
	}, d.Name)
	value := fmt.Sprintf("attachment; filename=%q", plain)
	if plain != d.Name {
		value += "; filename*=UTF-8''" + url.PathEscape(d.Name)
	}
	return value
}

// stem joins a title's words with hyphens, in lower case.
func stem(title string) string {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
	})
	name := strings.Join(words, "-")
	name = strings.ToValidUTF8(name[:min(len(name), maxStemBytes)], "")
	return strings.TrimSuffix(name, "-")
}
