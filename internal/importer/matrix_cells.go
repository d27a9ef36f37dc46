package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// noLeg lists what people and programs write, in any case, for a leg that does not exist.
var noLeg = []string{"", "-", "--", "–", "—", "x", "na", "n/a", "#n/a", "null", "none", "inf", "infinity", "∞"}

var (
	clockCell = regexp.MustCompile(`^(\d{1,6}):([0-5]\d):([0-5]\d)$`)
	// groupedCell splits a number with grouped digits into its whole part, its first group mark, and its decimals.
	groupedCell = regexp.MustCompile(`^([1-9]\d{0,2}([.,'’ \x{a0}\x{202f}])\d{3}(?:[.,'’ \x{a0}\x{202f}]\d{3})*?)([.,]\d+)?$`)
)

func meansNoLeg(cell string) bool {
	return slices.ContainsFunc(noLeg, func(word string) bool { return strings.EqualFold(word, cell) })
}

// notation reads a table's cells, and gathers what they show of how it writes numbers.
// A cell such as 1,205 or 1.205 is in doubt, and only the others can settle it.
type notation struct {
	// grouping is the mark that groups digits in a doubtful cell. With none, the mark starts the decimals.
	grouping byte

	point, comma   markUse
	clocks, plain  bool // a cell is h:mm:ss; a cell is a number above zero
	wholeThousands bool // a cell is a whole number from 1000, without a mark
	whole          bool // a cell is a whole number above zero, without a mark
}

// markUse is what the cells have shown of the point or of the comma.
type markUse struct {
	decimal, groups bool
	// doubtful is the first cell that could be either, and row its place.
	doubtful string
	row      int
}

func (n *notation) use(mark byte) *markUse {
	if mark == ',' {
		return &n.comma
	}
	return &n.point
}

// parse reads a cell of a row. A missing leg is +Inf.
func (n *notation) parse(cell string, row int) (float64, error) {
	v, err := n.parseSimple(cell, row)
	if err != nil {
		if meansNoLeg(cell) {
			return math.Inf(1), nil
		}
		if parts := clockCell.FindStringSubmatch(cell); parts != nil {
			n.clocks = true
			return clockSeconds(parts[1:]), nil
		}
		v, err = n.parseGrouped(cell)
	}
	n.plain = n.plain || v > 0
	return v, err
}

var errNotSimple = errors.New("not a number with at most one mark")

func (n *notation) parseSimple(cell string, row int) (float64, error) {
	if cell == "" || strings.ContainsAny(cell, "_xX") {
		return 0, errNotSimple
	}
	v, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, errNotSimple
	}
	at := strings.IndexByte(cell, '.')
	if at < 0 {
		at = strings.IndexByte(cell, ',')
	}
	switch {
	case at < 0:
		n.whole, n.wholeThousands = n.whole || v > 0, n.wholeThousands || v >= 1000
	case at == 0 || at > 3 || len(cell)-at != 4 || cell[0] == '0' || strings.ContainsAny(cell[at:], "eE"):
		n.use(cell[at]).decimal = true
	case cell[at] == n.grouping:
		return math.Round(v * 1000), nil
	case n.use(cell[at]).doubtful == "":
		n.use(cell[at]).doubtful, n.use(cell[at]).row = cell, row
	}
	return v, nil
}

// parseGrouped reads 1,205.5, 1.205,5, 1 205 and the like.
func (n *notation) parseGrouped(cell string) (float64, error) {
	parts := groupedCell.FindStringSubmatch(cell)
	if parts == nil {
		if strings.Contains(cell, ":") {
			return 0, fmt.Errorf("%.40q is not a number: write a time as h:mm:ss", cell)
		}
		return 0, fmt.Errorf("%.40q is not a number", cell)
	}
	whole, mark, decimals := parts[1], parts[2], parts[3]
	if strings.HasPrefix(decimals, mark) && len(decimals) == 4 {
		whole, decimals = whole+decimals, ""
	}
	digits := strings.ReplaceAll(whole, mark, "")
	v, err := strconv.ParseFloat(digits+strings.Replace(decimals, ",", ".", 1), 64)
	if err != nil || strings.HasPrefix(decimals, mark) || strings.Contains(digits, ".") {
		return 0, fmt.Errorf("%.40q is not a number", cell)
	}
	if mark == "." || mark == "," {
		n.use(mark[0]).groups = true
	}
	if decimals != "" {
		n.use(decimals[0]).decimal = true
	}
	return v, nil
}

func clockSeconds(parts []string) (seconds float64) {
	for _, part := range parts {
		v, _ := strconv.Atoi(part) // clockCell has matched digits.
		seconds = seconds*60 + float64(v)
	}
	return seconds
}

// settleNotation returns the mark that groups digits in the doubtful cells, or 0 if they were read rightly.
func (s *source) settleNotation(n *notation) (grouping byte, err error) {
	if n.clocks && n.plain {
		return 0, s.errorf(wholeFile, "some cells are times such as 0:15:00 and others are numbers: write all alike")
	}
	commaIsDecimal, pointIsDecimal := n.comma.decimal || n.point.groups, n.point.decimal || n.comma.groups
	switch comma, point := n.comma.doubtful, n.point.doubtful; {
	case comma != "" && commaIsDecimal == pointIsDecimal:
		return 0, s.errorf(n.comma.row, "%s: write it without a comma", twoReadings(comma))
	case comma != "" && pointIsDecimal:
		return ',', nil
	case point == "":
	case commaIsDecimal && pointIsDecimal:
		return 0, s.errorf(n.point.row, "%s, as the file has both decimal points and decimal commas: write all alike", twoReadings(point))
	case commaIsDecimal:
		return '.', nil
	case !pointIsDecimal && n.whole && !n.wholeThousands:
		s.warnf(n.point.row, "%s; it is read as %s, so remove the points if they group thousands", twoReadings(point), point)
	}
	return 0, nil
}

func twoReadings(cell string) string {
	return fmt.Sprintf("%q could mean %s or %s", cell, strings.NewReplacer(",", "", ".", "").Replace(cell), strings.Replace(cell, ",", ".", 1))
}

// isLeg reports whether a cell could be a leg, missing or not.
func isLeg(cell string) bool {
	_, err := new(notation).parse(cell, 0)
	return err == nil
}

func isLength(cell string) bool { return isLeg(cell) && !meansNoLeg(cell) }

func isZero(cell string) bool {
	v, err := new(notation).parse(cell, 0)
	return err == nil && v == 0
}
