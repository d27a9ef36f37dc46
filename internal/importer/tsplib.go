package importer

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/problem"
)

var (
	// tsplibStart matches a keyword that a TSPLIB file opens with.
	tsplibStart = regexp.MustCompile(`^\s*(?i:NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE|EDGE_WEIGHT_FORMAT)[ \t]*:`)
	// tsplibDimension matches the keyword that every TSPLIB file has, and a table titled "Name: …" lacks.
	tsplibDimension = regexp.MustCompile(`(?im)^[ \t]*DIMENSION\b`)
	// tsplibKeyword splits a line into a keyword and its value.
	tsplibKeyword = regexp.MustCompile(`^([A-Za-z]\w+)\s*(?::\s*|\s|$)(.*)$`)
)

// explicit is the weight type of a file that lists its legs.
const explicit = "EXPLICIT"

// tsplibMetrics are the other weight types.
var tsplibMetrics = map[string]problem.Metric{
	"EUC_2D": problem.Rounded, "EUC_3D": problem.Rounded,
	"MAN_2D": problem.Manhattan, "MAN_3D": problem.Manhattan,
	"MAX_2D": problem.Maximum, "MAX_3D": problem.Maximum,
	"CEIL_2D": problem.Ceiling, "ATT": problem.ATT, "GEO": problem.GEO,
}

// tsplibHead is how many bytes are searched for the DIMENSION.
const tsplibHead = 1 << 16

func isTSPLIB(text string) bool {
	opening := tsplibStart.FindString(text)
	return opening != "" && (opening == strings.ToUpper(opening) || tsplibDimension.MatchString(text[:min(len(text), tsplibHead)]))
}

// tsplibReader holds what the lines so far have said.
type tsplibReader struct {
	*source
	size         int // the file's length
	dimension    int
	weightType   string
	weightFormat string
	nodes        []Stop
	weights      *weights
	// section reads a line of data, and is nil outside a section.
	section func(number int, line string) error
}

func (s *source) readTSPLIB(text string) (*Stops, error) {
	t := &tsplibReader{source: s, size: len(text)}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.TrimSpace(line); strings.EqualFold(line, "EOF") {
			break
		}
		if err := t.readLine(number, line); err != nil {
			return nil, s.wrap(number, err)
		}
	}
	stops, err := t.stops()
	if err != nil {
		return nil, s.wrap(wholeFile, err)
	}
	return stops, nil
}

func (t *tsplibReader) readLine(number int, line string) error {
	if line == "" {
		return nil
	}
	if line[0] >= 'A' {
		if match := tsplibKeyword.FindStringSubmatch(line); match != nil && (t.section == nil || isKeyword(match[1], line)) {
			return t.readKeyword(number, strings.ToUpper(match[1]), match[2])
		}
	}
	if t.section == nil {
		return fmt.Errorf("%.40q is neither a TSPLIB keyword nor part of a section", line)
	}
	return t.section(number, line)
}

// isKeyword tells a keyword from a word, such as NaN, that starts a section's line of data.
func isKeyword(word, line string) bool {
	return strings.Contains(line, ":") || strings.Contains(word, "_")
}

func (t *tsplibReader) readKeyword(number int, keyword, value string) error {
	t.section = nil
	// Some published files follow a value with a remark.
	word, _, _ := strings.Cut(strings.ReplaceAll(value, "\t", " "), " ")
	word = strings.ToUpper(word)
	switch keyword {
	case "TYPE":
		if !slices.Contains([]string{"TSP", "ATSP", "MTSP"}, word) {
			return fmt.Errorf("the TYPE %.40q cannot be planned: it must be TSP or ATSP", word)
		}
	case "DIMENSION":
		return t.readDimension(word)
	case "EDGE_WEIGHT_TYPE":
		if t.weightType != "" {
			return errors.New("EDGE_WEIGHT_TYPE is given twice")
		}
		if _, ok := tsplibMetrics[word]; !ok && word != explicit {
			return fmt.Errorf("the EDGE_WEIGHT_TYPE %.40q is not supported", word)
		}
		t.weightType = word
	case "EDGE_WEIGHT_FORMAT":
		t.weightFormat = word
	default:
		if strings.HasSuffix(keyword, "_SECTION") {
			return t.openSection(number, keyword, value)
		}
	}
	return nil
}

func (t *tsplibReader) readDimension(word string) error {
	n, err := strconv.Atoi(word)
	switch {
	case t.dimension != 0:
		return errors.New("DIMENSION is given twice")
	case err != nil || n < 1 || n > maxRows:
		return fmt.Errorf("the DIMENSION %.40q is not a whole number between 1 and the limit of %d", word, maxRows)
	}
	t.dimension = n
	return nil
}

// openSection starts a section, whose data may begin on the keyword's own line.
func (t *tsplibReader) openSection(number int, keyword, data string) error {
	if t.dimension == 0 || t.weightType == "" {
		return fmt.Errorf("DIMENSION and EDGE_WEIGHT_TYPE must come before %.40s", keyword)
	}
	isExplicit := t.weightType == explicit
	switch {
	case keyword == "NODE_COORD_SECTION" && t.nodes == nil, keyword == "DISPLAY_DATA_SECTION" && isExplicit && t.nodes == nil:
		t.section = t.readNode
	case keyword == "EDGE_WEIGHT_SECTION" && isExplicit && t.weights == nil:
		var err error
		if t.weights, err = newWeights(t.dimension, t.weightFormat, t.size); err != nil {
			return err
		}
		t.section = func(_ int, line string) error { return t.weights.readLine(line) }
	default:
		if len(t.warnings) < maxWarnings {
			t.warnf(number, "%.40s is ignored", keyword)
		}
		t.section = func(int, string) error { return nil }
	}
	if data == "" {
		return nil
	}
	return t.section(number, data)
}

func (t *tsplibReader) readNode(number int, line string) error {
	if len(t.nodes) == t.dimension {
		return fmt.Errorf("there are more nodes than the DIMENSION of %d", t.dimension)
	}
	axes := 2
	if strings.HasSuffix(t.weightType, "_3D") {
		axes = 3
	}
	words := strings.Fields(line)
	if len(words) != 1+axes {
		return fmt.Errorf("a node needs a number and %d coordinates, but the row reads %.40q", axes, line)
	}
	node, err := strconv.Atoi(words[0])
	if err != nil {
		return fmt.Errorf("the node number %.40q is not a whole number", words[0])
	}
	if t.weightType == explicit && (node < 1 || node > t.dimension) {
		return fmt.Errorf("node %d is not between 1 and the DIMENSION of %d", node, t.dimension)
	}
	var v [3]float64
	for i, word := range words[1:] {
		if v[i], err = parseNumber(word); err != nil {
			return fmt.Errorf("node %d: the coordinate %w", node, err)
		}
	}
	point := problem.Point{X: v[0], Y: v[1], Z: v[2]}
	if t.metric() == problem.GEO {
		point = problem.LatLon(geoDegrees(v[0]), geoDegrees(v[1]))
	}
	t.nodes = append(t.nodes, Stop{Location: problem.Location{ID: strconv.Itoa(node), Point: &point}, Row: number})
	return t.metric().Check(point)
}

// geoDegrees converts DDD.MM. The published optima need the degrees truncated,
// although TSPLIB's description rounds them.
func geoDegrees(v float64) float64 {
	degrees, minutes := math.Modf(v)
	return degrees + minutes*5/3
}

func (t *tsplibReader) metric() problem.Metric {
	if t.weightType == explicit {
		return problem.Planar
	}
	return tsplibMetrics[t.weightType]
}

// stops checks that the file was complete.
func (t *tsplibReader) stops() (*Stops, error) {
	switch {
	case t.weightType == explicit && t.weights == nil:
		return nil, errors.New("there is no EDGE_WEIGHT_SECTION")
	case t.weightType != explicit && t.nodes == nil:
		return nil, errors.New("there are no stops: NODE_COORD_SECTION is missing or empty")
	case t.nodes != nil && len(t.nodes) < t.dimension:
		return nil, fmt.Errorf("the DIMENSION is %d, but the nodes end after %d", t.dimension, len(t.nodes))
	}
	stops := &Stops{Rows: t.nodes, Metric: t.metric()}
	if t.weights == nil {
		return stops, nil
	}
	var err error
	if stops.Matrix, err = t.weights.finish(); err != nil {
		return nil, err
	}
	if stops.Rows == nil {
		stops.Rows = stopsOf(stops.Matrix)
	}
	return stops, nil
}

// stopsOf returns a stop without a position for each row of m.
func stopsOf(m *problem.Matrix) []Stop {
	stops := make([]Stop, len(m.IDs))
	for i, id := range m.IDs {
		stops[i].ID = id
	}
	return stops
}
