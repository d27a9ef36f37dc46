package importer

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxFileSize is the limit on a file, in bytes.
const MaxFileSize = 256 << 20

const byteOrderMark = "\ufeff"

// sniffLength is how many bytes at the start of a file decide its encoding.
const sniffLength = 4096

var (
	jsonStart   = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[\[{\]])`)
	markupStart = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|table|kml|gpx)`)
)

// codePages are told from Windows-1252 by headings that only they decode.
var codePages = []struct {
	name     string
	encoding encoding.Encoding
	headings *regexp.Regexp
}{
	{"GB 18030", simplifiedchinese.GB18030, regexp.MustCompile(`[经纬]度|坐标|编号|名称|地址`)},
	{"Big5", traditionalchinese.Big5, regexp.MustCompile(`[經緯]度|座標|編號|名稱`)},
	{"Shift JIS", japanese.ShiftJIS, regexp.MustCompile(`[経緯]度|座標|住所`)},
	{"Windows-1251", charmap.Windows1251, regexp.MustCompile(`(?i)широта|координаты|адрес`)},
	{"Mac Roman", charmap.Macintosh, regexp.MustCompile(`Länge|Straße|Dirección|Endereço|Durée`)},
}

// decode returns a file as valid UTF-8 whose lines end in "\n".
func (s *source) decode(data []byte) (string, error) {
	switch {
	case len(data) > MaxFileSize:
		return "", s.errTooLarge()
	case hasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", s.errorf(wholeFile, "this is a workbook in the old XLS format, or one with a password: save it as plain XLSX or CSV")
	case isWorkbook(data):
		return "", s.errorf(wholeFile, "this is a workbook or an archive: save the sheet as CSV")
	}
	if from := s.encodingOf(data); from == encoding.Encoding(charmap.Windows1252) {
		data = mendUTF8(data)
	} else if from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte(byteOrderMark))); err != nil {
			return "", s.errorf(wholeFile, "the text cannot be decoded: %w", err)
		}
	}
	if before, _, found := bytes.Cut(data, []byte{0}); found {
		return "", s.errorf(wholeFile, "this is not a text file, as line %d holds a zero byte: save it as CSV in UTF-8",
			bytes.Count(before, []byte("\n"))+1)
	}
	// DOS programs end a file with Ctrl-Z.
	text := strings.TrimSuffix(strings.TrimLeft(string(data), byteOrderMark), "\x1a")
	for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, lineEnd, "\n")
	}
	// Text copied from a chat or a wiki may come in a Markdown fence.
	if strings.HasPrefix(text, "```") {
		_, text, _ = strings.Cut(text, "\n")
		text = "\n" + strings.TrimSuffix(strings.TrimRight(text, " \n"), "```")
	}
	switch {
	case strings.TrimSpace(text) == "":
		return "", s.errorf(wholeFile, "the file is empty")
	case markupStart.MatchString(text):
		return "", s.errorf(wholeFile, "this is XML or HTML: save it as CSV, XLSX or GeoJSON")
	}
	return text, nil
}

// encodingOf returns nil for UTF-8, and warns if it has to guess a code page.
func (s *source) encodingOf(data []byte) encoding.Encoding {
	start := data[:min(len(data), sniffLength)]
	switch {
	case hasPrefix(data, "\xff\xfe\x00\x00"), hasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case hasPrefix(data, "\xff\xfe"), mostlyZero(start, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case hasPrefix(data, "\xfe\xff"), mostlyZero(start, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
		return nil
	}
	name, guess := "Windows-1252", encoding.Encoding(charmap.Windows1252)
	for _, page := range codePages {
		if text, err := page.encoding.NewDecoder().Bytes(start); err == nil && page.headings.Match(text) {
			name, guess = page.name, page.encoding
			break
		}
	}
	s.warnf(wholeFile, "the text is not UTF-8, so it is read as %s", name)
	return guess
}

// mendUTF8 reads as Windows-1252 the bytes that are not UTF-8, so that a file joined from both keeps all its accents.
func mendUTF8(data []byte) []byte {
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		// ß before a quotation mark happens to be UTF-8 too, for a letter of N'Ko.
		if size == 1 || data[0] == 0xdf {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}

// mostlyZero reports whether every second byte from the first tends to be zero, as in UTF-16 of digits and Latin letters.
func mostlyZero(data []byte, first int) bool {
	zeros := 0
	for i := first; i < len(data); i += 2 {
		if data[i] == 0 {
			zeros++
		}
	}
	return zeros > 1 && zeros > len(data)/4
}

func isJSON(text string) bool { return jsonStart.MatchString(text) }

func (s *source) errTooLarge() error {
	return s.errorf(wholeFile, "the file is larger than the limit of %d MiB", MaxFileSize>>20)
}

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
