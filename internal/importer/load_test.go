package importer

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"evenroute/internal/problem"
)

const (
	geographicStops = "id,lat,lon\na,48.1,11.5\nb,48.2,11.6\n"
	threeByThree    = "from,hub,b,a\nhub,0,1,2\nb,3,0,4\na,5,6,0\n"
)

// load runs Load on files whose Stops, Matrix and Fleet hold contents, not paths.
func load(t *testing.T, files Files) (*Input, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]*string{"stops": &files.Stops, "matrix": &files.Matrix, "fleet": &files.Fleet} {
		if *content == "" {
			continue
		}
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(*content), 0o600); err != nil {
			t.Fatal(err)
		}
		*content = path
	}
	return Load(files)
}

func TestLoadChoosesTheDepot(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		files Files
		want  string
	}{
		{Files{Stops: geographicStops}, "a &{11.5 48.1 0} b"},
		{Files{Stops: geographicStops, Depot: "b"}, "b &{11.6 48.2 0} a"},
		{Files{Stops: geographicStops, Depot: "48.0, 11.4"}, "depot &{11.4 48 0} a b"},
		{Files{Stops: "x,y\n1,2\n", Depot: "-3,4"}, "depot &{-3 4 0} 1"},
		{Files{Matrix: threeByThree}, "hub <nil> b a"},
		{Files{Stops: "id\na\nb\n", Matrix: threeByThree, Depot: "hub"}, "hub <nil> a b"},
	} {
		input, err := load(t, c.files)
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(input.Spec.Depot.ID, " ", input.Spec.Depot.Point)
		for _, stop := range input.Spec.Stops {
			got += " " + stop.ID
		}
		if got != c.want {
			t.Errorf("got depot and stops %q, want %q", got, c.want)
		}
		wantWarnings(t, input.Warnings)
	}
}

func TestLoadWarnsOfASwappedDepot(t *testing.T) {
	t.Parallel()
	input, err := load(t, Files{Stops: geographicStops, Depot: "11.5,48.1"})
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, input.Warnings, `the depot "11.5,48.1" lies far from the stops`)
}

func TestExactDistancesUnroundOnlyEuclidean(t *testing.T) {
	t.Parallel()
	for weightType, want := range map[string]problem.Metric{"EUC_2D": problem.Planar, "ATT": problem.ATT} {
		text := "DIMENSION: 2\nEDGE_WEIGHT_TYPE: " + weightType + "\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n"
		input, err := load(t, Files{Stops: text, ExactDistances: true})
		if err != nil || input.Spec.Metric != want {
			t.Errorf("%s: got %+v, %v; want metric %s", weightType, input, err, want)
		}
	}
}

func TestLoadRefuses(t *testing.T) {
	t.Parallel()
	for message, files := range map[string]Files{
		"give a file of stops, a matrix, or both":                           {},
		"a matrix unit is given, but no matrix":                             {Stops: geographicStops, MatrixUnit: "km"},
		`stops, row 2: there are no stops: "1" is`:                          {Stops: "x,y\n0,0\n"},
		`row 2: stop "a" has no position, only an address: add lat and lon`: {Stops: "id,address\na,4 Mill St\nb,12 Quay Rd\n"},
		`stops, row 3: stop "b" has no position`:                            {Stops: "id,x,y\na,0,0\nb,,\n"},
		`matrix has no row for stop "c"`:                                    {Stops: "id\na\nc\n", Matrix: threeByThree},
		"it has 2 rows for 3 locations":                                     {Stops: "id\na\nb\nc\n", Matrix: "0,1\n2,0\n"},
		`no row has the depot's id "z"`:                                     {Stops: geographicStops, Depot: "z"},
		"latitude 91 is outside":                                            {Stops: geographicStops, Depot: "91,0"},
		"nor two numbers with decimal points":                               {Stops: geographicStops, Depot: "48,11,5"},
		"with a matrix, give the depot by its id":                           {Stops: geographicStops, Matrix: threeByThree, Depot: "48,11"},
	} {
		_, err := load(t, files)
		wantRefusal(t, err, message)
	}
}

func TestLoadRefusesAnOversizedFile(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "sparse")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	_, err := Load(Files{Stops: path})
	wantRefusal(t, err, "sparse: the file is larger than the limit of 256 MiB")
}

func TestLoadJoinsAMatrix(t *testing.T) {
	t.Parallel()
	const bare = "0,1,2\n3,0,4\n5,6,0\n"
	for name, c := range map[string]struct {
		files   Files
		want    string
		warning []string
	}{
		"by id":    {Files{Stops: "id\nhub\na\nb\n", Matrix: threeByThree}, "2 6 3", nil},
		"by name":  {Files{Stops: "id,name\n1,HUB\n2,A\n3,B\n", Matrix: threeByThree}, "2 6 3", nil},
		"by order": {Files{Stops: "id\n3\n2\n1\n", Matrix: bare}, "1 4 5", []string{`joined by order: its rows are taken as "3", "2", "1"`}},
		"by order, after the depot": {
			Files{Stops: geographicStops, Matrix: bare, Depot: "48,11"}, "1 4 5", []string{`"depot", "a", "b"`},
		},
		"by order, with an inactive stop": {
			Files{Stops: "id,active\nh,yes\nq,no\na,yes\nb,yes\n", Matrix: "0,9,1,2\n9,0,9,9\n3,9,0,4\n5,9,6,0\n"},
			"1 4 5", []string{"joined by order", "inactive stops are left out: 1"},
		},
		"alone": {Files{Matrix: bare}, "1 4 5", []string{"its rows get the ids 1 to 3"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			input, err := load(t, c.files)
			if err != nil {
				t.Fatal(err)
			}
			input.Spec.Salesmen = make([]problem.Salesman, 1)
			p, err := problem.New(input.Spec)
			if err != nil {
				t.Fatal(err)
			}
			if got := fmt.Sprint(p.Travel(0, 1), p.Travel(1, 2), p.Travel(2, 0)); got != c.want {
				t.Errorf("the legs round the locations are %s, want %s", got, c.want)
			}
			wantWarnings(t, input.Warnings, c.warning...)
		})
	}
}
