package importer

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"evenroute/internal/problem"
)

var north = problem.Location{ID: "7", Name: "North"}

func readFleet(text string) (*Fleet, error) {
	return ReadFleet("f", []byte(text), FleetOptions{Depot: func(name string) (problem.Location, bool) {
		return north, name == north.ID || name == north.Name
	}})
}

func TestFleetsAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	home := problem.LatLon(48.5, 11.25)
	atHome := problem.Base{Place: &problem.Location{ID: "Ann's home", Name: "Ann's home", Point: &home}}
	atPosition := problem.Base{Place: &problem.Location{ID: "48.5, 11.25", Point: &home}}
	atNorth, nowhere := problem.Base{Place: &north}, problem.Base{None: true}
	shift, noon := &problem.Window{From: 8 * 3600, To: 17 * 3600}, problem.Window{From: 12 * 3600, To: 13 * 3600}
	for text, want := range map[string]problem.Terms{
		"name\nAnn": {},
		"Our drivers\n\nid,Driver,Depot\n4,Ann,North":       {Start: atNorth, End: atNorth},
		"name,start,end\nAnn,7,No return":                   {Start: atNorth, End: nowhere},
		"name,start,end\nAnn,North,depot":                   {Start: atNorth},
		"name,start,end\nAnn,none,":                         {Start: nowhere},
		"name,start,home_lat,home_lon\nAnn,Home,48.5,11.25": {Start: atHome, End: atHome},
		"name;end;home\nAnn;home;48,5 11,25":                {End: atHome},
		"name,end\nAnn,\"48.5,11.25\"":                      {End: atPosition},
		"name,Working hours\nAnn,8am - 5pm":                 {Shift: shift},
		"name,Start,End\nAnn,08:00,17:00":                   {Shift: shift},
		"Fahrer;Schichtbeginn;Schichtende\nAnn;8;17 Uhr":    {Shift: shift},
		"name,break (h),break window\nAnn,0.5,12-13":        {Break: problem.Break{Seconds: 1800, Window: noon}},
		"name,break,break from,break to\nAnn,0:30,12,13":    {Break: problem.Break{Seconds: 1800, Window: noon}},
		"name,lunch\nAnn,12:00-12:45":                       {Break: problem.Break{Seconds: 2700, Window: problem.Window{From: noon.From, To: noon.From}}},
		"name,break_minutes\nAnn,30":                        {Break: problem.Break{Seconds: 1800, Window: problem.Window{To: problem.Forever}}},
		"name,capacity,max stops\nAnn,0,unlimited":          {Capacity: &problem.Load{}},
		"name,Capacity (kg),Most stops,Speed,Skills\nAnn,1 200,9,80%,gas|keys": {
			Capacity: &problem.Load{1200}, MaxStops: 9, SpeedFactor: 0.8, Skills: []string{"gas", "keys"},
		},
	} {
		fleet, err := readFleet(text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		got := fleet.Rows[0]
		if got.Name != "Ann" || !reflect.DeepEqual(got.Terms, want) {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
		if got.AtHome(got.End) != (want.End == atHome || want.End == atPosition) {
			t.Errorf("%q: AtHome is %t", text, got.AtHome(got.End))
		}
	}
}

func TestFleetWarnsOfWhatDoesNotCount(t *testing.T) {
	t.Parallel()
	fleet, err := readFleet("name,lat,lon,speed,overtime\nAnn,48.5,11.25,50,2\n")
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, fleet.Warnings, `"speed" is not read`, `"overtime" is not read`, `row 2: salesman "Ann" has a home, but`)
}

func TestFleetFaultsNameTheirRow(t *testing.T) {
	t.Parallel()
	var crowd strings.Builder
	for i := range problem.MaxSalesmen + 1 {
		fmt.Fprintf(&crowd, "\nS%d", i)
	}
	for text, want := range map[string]string{
		"name,start\nAnn,North\nBo,South":                  `f, row 3: salesman "Bo": the start "South" is an unknown depot`,
		"name,end\nAnn,home":                               `row 2: salesman "Ann": the end is the home, but the row has no coordinates`,
		"name,start\nAnn,\"98.5, 11.2\"":                   "are latitude and longitude swapped?",
		"name,start\nAnn,48.5,11.2":                        "row 2: the row has 3 cells",
		"name,home_lat,home_lon\nAnn,48.5,":                "the home: longitude is missing",
		"name,home_x,home_y\nAnn,4,5":                      "give home_lat and home_lon",
		"name,shift\nAnn,17:00-08:00":                      `row 2: salesman "Ann": the shift 17:00-08:00 ends before it starts`,
		"name,shift,shift_end\nAnn,8-17,16":                "the shift is given twice",
		"name,shift,break,break_window\nAnn,8-12,30,13-14": "does not fit the shift",
		"name,break_window\nAnn,12-13":                     "a window but no length",
		"name,break\nAnn,-5":                               "a break of -5 minutes",
		"name,capacity\nAnn,-1":                            "the capacity is negative",
		"name,max_stops\nAnn,0":                            "the limit on stops is zero",
		"name,max_stops\nAnn,2.5":                          "not a whole number",
		"name,speed_factor\nAnn,0":                         `the speed factor "0" is zero`,
		"name,capacity\nAnn,1\nann,2":                      `row 3: the name "ann" is repeated: row 2`,
		"name,capacity\n,1":                                "row 2: the salesman's name is empty",
		"name,capacity,Capacity\nAnn,1,2":                  "two columns like",
		"name,capacity\n":                                  "there are no salesmen",
		"Ann,North,8-17\n":                                 "this is not a fleet",
		"Ann,home,8-17\nBo,depot,8-17\n":                   "this is not a fleet",
		"name" + crowd.String():                            "row 2002: there are more salesmen than the limit",
	} {
		_, err := readFleet(text)
		wantRefusal(t, err, want)
	}
}

func TestLoadMakesDepotsOfTheRowsThatAFleetNames(t *testing.T) {
	t.Parallel()
	const stops = "id,name,x,y\nd,Main,0,0\nn,North,0,9\na,Shop,1,1\nb,Shop,2,2\n"
	input, err := load(t, Files{Stops: stops, Fleet: "name,start,end\nAnn,NORTH,\"3,4\"\n"})
	if err != nil {
		t.Fatal(err)
	}
	ann := input.Spec.Salesmen[0]
	if len(input.Spec.Stops) != 2 || ann.Start.Place.ID != "n" || *ann.End.Place.Point != (problem.Point{X: 3, Y: 4}) {
		t.Errorf("got stops %v and %+v", input.Spec.Stops, ann)
	}
	wantWarnings(t, input.Warnings, `row 2: "d" is the depot, though no salesman starts or ends there`)

	input, err = load(t, Files{Stops: geographicStops, Matrix: threeByThree, Fleet: "name,end\nAnn,Hub\n"})
	if err != nil || input.Spec.Salesmen[0].End.Place.ID != "hub" {
		t.Errorf("got %+v, %v", input, err)
	}

	for files, want := range map[Files]string{
		{Stops: stops, Fleet: "name,start\nAnn,Shop\n"}:                                       `"Shop" is an unknown depot`,
		{Stops: geographicStops, Fleet: "name,start\nAnn,b\n"}:                                "every row is a depot",
		{Stops: stops + "e,East,,\n", Fleet: "name,start\nAnn,e\n"}:                           `row 2: salesman "Ann": the depot "e" has no position`,
		{Stops: geographicStops, Matrix: threeByThree, Fleet: "name;start\nAnn;48.3, 11.4\n"}: `row 2: salesman "Ann": the matrix has no row for "48.3, 11.4"`,
	} {
		_, err := load(t, files)
		wantRefusal(t, err, want)
	}
}

func TestFleetLeavesOutRowsThatAreNoSalesmen(t *testing.T) {
	t.Parallel()
	fleet, err := readFleet("name,start,capacity\n,-,(kg)\nAnn,,5\n# on leave: Cem\nTotal:,,5\n")
	if err != nil {
		t.Fatal(err)
	}
	if len(fleet.Rows) != 1 || fleet.GivesBases {
		t.Errorf("got %+v", fleet)
	}
	wantWarnings(t, fleet.Warnings, "row 2: the row is one of units", "row 4: the row is a comment", "row 5: the row is a sum")
}

func TestAFleetIsToldFromStopsByItsHeader(t *testing.T) {
	t.Parallel()
	for table, want := range map[string]bool{
		"name,capacity\nAnn,5":                                  true,
		"driver,home_lat,home_lon,shift\nAnn,48,11,08:00-12:00": true,
		"name,lat,lon,capacity\nTank,48,11,5":                   false,
		"id,start time,working hours\nA,08:00,08:00-12:00":      false,
		"name,skills\nAnn,keys":                                 false,
		`{"type": "FeatureCollection", "features": []}`:         false,
	} {
		if got := MeantAsFleet([]byte(table)); got != want {
			t.Errorf("%q: got %t", table, got)
		}
	}
}
