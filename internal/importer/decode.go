package importer

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxFileSize is the limit on a file, in bytes.
const MaxFileSize = 256 << 20

// decode returns a file as valid UTF-8 whose lines end in "\n".
func (s *source) decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", s.errTooLarge()
	}
	var err error
	switch {
	case hasPrefix(data, "PK\x03\x04"), hasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", s.errorf(wholeFile, "this is a workbook or an archive: save the sheet as CSV")
	case hasPrefix(data, "\xff\xfe"), hasPrefix(data, "\xfe\xff"):
		data, err = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data)
	case !utf8.Valid(data):
		s.warnf(wholeFile, "the text is not UTF-8, so it is read as Windows-1252")
		data, err = charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	}
	if err != nil {
		return "", s.errorf(wholeFile, "the text cannot be decoded: %w", err)
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", s.errorf(wholeFile, "this is not a text file: save it as CSV in UTF-8")
	}
	text := strings.TrimPrefix(string(data), byteOrderMark)
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	switch start := strings.TrimSpace(text); {
	case start == "":
		return "", s.errorf(wholeFile, "the file is empty")
	case start[0] == '{':
		return "", s.errorf(wholeFile, "this is JSON: give a CSV or TSPLIB file")
	}
	return text, nil
}

const byteOrderMark = "\ufeff"

func (s *source) errTooLarge() error {
	return s.errorf(wholeFile, "the file is larger than the limit of %d MiB", MaxFileSize>>20)
}

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
