package demo

import (
	"fmt"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

const (
	hour   = 3600
	visits = 36
)

// tasks are the kinds of visit to a customer's coffee machine, taken in turn. A demand counts crates.
var tasks = []struct {
	name    string
	minutes float64
	problem.Needs
}{
	{"Change the water filter.", 15, problem.Needs{Demand: problem.Load{1}}},
	{"Service the boiler before lunch.", 35, problem.Needs{Windows: problem.Windows{span(8, 11.5)}, Skills: []string{"boilers"}}},
	{"Swap the grinder.", 20, problem.Needs{Demand: problem.Load{3}, Skills: []string{"grinders"}}},
	{"Descale, but not over lunch.", 25, problem.Needs{Windows: problem.Windows{span(9, 11.5), span(14, 16)}, Demand: problem.Load{1}}},
	{"Mend a leak.", 30, problem.Needs{Demand: problem.Load{1}, Priority: 10}},
	{"Bring a machine on loan.", 15, problem.Needs{Windows: problem.Windows{span(12, 16)}, Demand: problem.Load{4}}},
}

func span(from, to float64) problem.Window { return problem.Window{From: from * hour, To: to * hour} }

// workshop is a small branch that has every kind of rule.
func workshop() planning.DemoBranch {
	customers := stops()
	booked := make([]planning.StopInput, visits)
	for i := range booked {
		stop, task := customers[i*len(customers)/visits], tasks[i%len(tasks)]
		stop.ID, stop.Notes, stop.Service, stop.Needs = fmt.Sprintf("J%d", 101+i), task.name, task.minutes*60, task.Needs
		booked[i] = stop
	}
	early := &booked[visits-1]
	early.Notes, early.Windows = "Booked for before anyone's shift, to show a stop that cannot be served.", problem.Windows{span(6, 7)}
	return planning.DemoBranch{
		Depot: planning.DepotInput{Name: "Example Machine Workshop (demo)", Metric: problem.Geographic, Point: new(problem.LatLon(52.4655, -1.8925))},
		Stops: booked,
		Fleet: engineers,
	}
}

func engineers(roastery int64) planning.FleetInput {
	lunch := problem.Break{Seconds: 30 * 60, Window: span(12, 13.5)}
	home := problem.Base{Place: &problem.Location{Point: new(problem.LatLon(52.4410, -1.9420))}}
	return planning.FleetInput{Name: "Service engineers", Speed: 22, Salesmen: []planning.Salesman{
		{Name: "Greta", Terms: &planning.Terms{Terms: problem.Terms{
			Shift: new(span(8, 16.5)), Break: lunch, Capacity: &problem.Load{20}, Skills: []string{"boilers", "grinders"},
		}}},
		{Name: "Hugo", Terms: &planning.Terms{Terms: problem.Terms{
			Start: home, End: home, Shift: new(span(7.5, 16)), Break: lunch, Capacity: &problem.Load{16}, Skills: []string{"boilers"},
		}}},
		{Name: "Imani", Terms: &planning.Terms{StartDepot: roastery, Terms: problem.Terms{
			Shift: new(span(9, 17.5)), Break: lunch, Capacity: &problem.Load{24}, Skills: []string{"grinders"},
		}}},
		{Name: "Jonas (part-time)", Terms: &planning.Terms{Terms: problem.Terms{
			End: problem.Base{None: true}, Shift: new(span(9, 13)), Capacity: &problem.Load{8}, MaxStops: 6, SpeedFactor: 0.8,
		}}},
	}}
}
