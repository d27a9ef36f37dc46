// Package bench measures the solvers: on tables of cases with best-known values, beside
// a peer, in the experiments of CSA's paper, and on generated problems.
package bench

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
)

// knownRounding is how far a best-known value, given to two decimals, may be from its plan's max.
const knownRounding = 0.005

// plainName matches the names that are safe in a path, a table and a spreadsheet.
var plainName = regexp.MustCompile(`^\w[\w.-]*$`)

// Case is an instance with a number of salesmen.
type Case struct {
	Instance string
	// Path is the instance's TSPLIB file.
	Path    string
	Problem *problem.Problem
	// BestKnown is the lowest max on record, or zero if there is none.
	BestKnown float64
}

func (c *Case) String() string { return fmt.Sprintf("%s-m%d", c.Instance, c.salesmen()) }
func (c *Case) nodes() int     { return len(c.Problem.Locations) }
func (c *Case) salesmen() int  { return len(c.Problem.Salesmen) }

// Selection names a table of cases, and the rows to take. A filter that is empty takes all.
type Selection struct {
	// Table is a CSV file, or a folder that holds best-known.csv.
	Table string
	// Folder holds the instances as NAME.tsp or NAME.atsp. It defaults to "instances" beside the table.
	Folder string

	Instances          []string
	Salesmen           []int
	MinNodes, MaxNodes int
}

// File is the path of the table's CSV file.
func (s Selection) File() string {
	if info, err := os.Stat(s.Table); err == nil && info.IsDir() {
		return filepath.Join(s.Table, "best-known.csv")
	}
	return s.Table
}

// Load reads the selected cases and their instances, so that no fault turns up in the middle of a benchmark.
func (s Selection) Load() ([]*Case, error) {
	path := s.File()
	rows, err := readRows(path)
	if err != nil {
		return nil, problem.Invalidf("%s: %w", path, err)
	}
	for _, name := range s.Instances {
		if !slices.ContainsFunc(rows, func(r row) bool { return r.instance == name }) {
			return nil, problem.Invalidf("%s has no instance %q", path, name)
		}
	}
	var cases []*Case
	for _, r := range rows {
		if !s.takes(r) {
			continue
		}
		c, err := r.load(cmp.Or(s.Folder, filepath.Join(filepath.Dir(path), "instances")))
		if err != nil {
			return nil, problem.Invalidf("%s: line %d: %w", path, r.line, err)
		}
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		return nil, problem.Invalidf("%s has no case that passes the filters", path)
	}
	return cases, nil
}

func (s Selection) takes(r row) bool {
	return (len(s.Instances) == 0 || slices.Contains(s.Instances, r.instance)) &&
		(len(s.Salesmen) == 0 || slices.Contains(s.Salesmen, r.salesmen)) &&
		r.nodes >= s.MinNodes && (s.MaxNodes == 0 || r.nodes <= s.MaxNodes)
}

// LoadCase reads the TSPLIB file at path, whose first node is the depot.
func LoadCase(path string, salesmen int, exactDistances bool) (*Case, error) {
	c := &Case{Instance: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), Path: path}
	if err := checkName(c.Instance); err != nil {
		return nil, err
	}
	input, err := importer.Load(importer.Files{Stops: path, ExactDistances: exactDistances})
	if err != nil {
		return nil, err
	}
	if input.Spec.Salesmen, err = problem.NumberedSalesmen(salesmen); err != nil {
		return nil, err
	}
	if c.Problem, err = problem.New(input.Spec); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func checkName(instance string) error {
	if !plainName.MatchString(instance) {
		return problem.Invalidf("the instance %q needs a name of letters, digits, dots and dashes", instance)
	}
	return nil
}

// row is a line of a table of cases.
type row struct {
	line            int
	instance        string
	nodes, salesmen int
	bestKnown       float64
	exact           bool
}

func (r row) load(folder string) (*Case, error) {
	path := filepath.Join(folder, r.instance+".atsp")
	if _, err := os.Stat(path); err != nil {
		path = filepath.Join(folder, r.instance+".tsp")
	}
	c, err := LoadCase(path, r.salesmen, r.exact)
	if err != nil {
		return nil, err
	}
	if c.nodes() != r.nodes {
		return nil, fmt.Errorf("%s has %d nodes, not %d", path, c.nodes(), r.nodes)
	}
	c.BestKnown = r.bestKnown
	return c, nil
}

func readRows(path string) ([]row, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err) // The caller names the path.
	}
	defer file.Close()
	reader := csv.NewReader(file)
	header, err := reader.Read()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	for _, name := range []string{"instance", "nodes", "m", "best_max", "distance"} {
		if !slices.Contains(header, name) {
			return nil, fmt.Errorf("there is no column %q", name)
		}
	}
	var rows []row
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, err
		}
		r, err := parseRow(func(column string) string { return strings.TrimSpace(cells[slices.Index(header, column)]) })
		r.line, _ = reader.FieldPos(0)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, err)
		}
		rows = append(rows, r)
	}
}

func parseRow(cell func(column string) string) (r row, err error) {
	r.instance, r.exact = cell("instance"), cell("distance") == "exact"
	if !r.exact && cell("distance") != "tsplib" {
		return r, fmt.Errorf("unknown distance %q: use exact or tsplib", cell("distance"))
	}
	if r.nodes, err = strconv.Atoi(cell("nodes")); err != nil {
		return r, fmt.Errorf("nodes is %q, not a whole number", cell("nodes"))
	}
	if r.salesmen, err = strconv.Atoi(cell("m")); err != nil {
		return r, fmt.Errorf("m is %q, not a whole number", cell("m"))
	}
	if text := cell("best_max"); text != "" {
		if r.bestKnown, err = strconv.ParseFloat(text, 64); err != nil || !(r.bestKnown > 0 && r.bestKnown < math.Inf(1)) {
			return r, fmt.Errorf("best_max is %q, not a positive number", text)
		}
	}
	return r, checkName(r.instance)
}
