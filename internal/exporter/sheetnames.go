package exporter

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/cases"
)

// reservedSheet is the folded name that Excel keeps for itself.
const reservedSheet = "history"

// sheetNames holds the names that a workbook has, folded, since Excel ignores case.
type sheetNames map[string]bool

// take returns the legal, unused name that is nearest to wish.
func (taken sheetNames) take(wish string) string {
	wish = strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, wish)
	wish = cmp.Or(strings.Trim(strings.Join(strings.Fields(wish), " "), "' "), "Sheet")
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" (%d)", n) {
		name := strings.TrimRight(cutUTF16(wish, excelize.MaxSheetNameLength-len(suffix)), "' ") + suffix
		if key := cases.Fold().String(name); !taken[key] && key != reservedSheet {
			taken[key] = true
			return name
		}
	}
}

// cutUTF16 keeps the whole characters that fit in a number of UTF-16 units.
func cutUTF16(text string, units int) string {
	for i, r := range text {
		if units -= utf16.RuneLen(r); units < 0 {
			return text[:i]
		}
	}
	return text
}
