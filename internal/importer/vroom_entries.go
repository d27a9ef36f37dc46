package importer

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"

	"evenroute/internal/problem"
)

const (
	// vroomCostPerHour is VROOM's default, at which a route costs its seconds of travel.
	vroomCostPerHour = 3600.0
	// maxBreaks only bounds the reading: more than one is refused.
	maxBreaks = 1000
)

func (r *vroomReader) readJob(job vroomEntry) {
	stop := problem.Location{ID: job.id, Name: job.text("description")}
	point, index, given := job.place("location")
	if !given {
		job.failf("it has neither a location nor a location_index")
	}
	stop.Point = point
	if r.hasMatrix() {
		r.Indexes[stop.ID] = index
	}
	stop.Service, _ = job.number("service")
	stop.Windows, stop.Skills = job.windows(), job.skills()
	delivery, amount := job.amount("delivery"), job.amount("amount")
	if delivery != nil && amount != nil && *delivery != *amount {
		job.failf("its delivery (%s) and its amount (%s) differ: amount is the old name of delivery, so keep one", delivery, amount)
	}
	stop.Demand = *cmp.Or(delivery, amount, &problem.Load{})
	priority, _ := job.whole("priority")
	stop.Priority = int(min(priority, vroomNever))
	job.check(cmp.Or(problem.CheckService(stop.Service), stop.Check()))

	job.refuseUnless(allZero, "pickup", "setup", "setup_per_type")
	job.refuseAny("service_per_type")
	job.close()
	r.spec.Stops = append(r.spec.Stops, stop)
}

func (r *vroomReader) readVehicle(vehicle vroomEntry) {
	labels := VROOMVehicle{Description: vehicle.text("description")}
	terms := problem.Terms{Capacity: vehicle.amount("capacity"), Skills: vehicle.skills()}
	var hours vroomPair
	if vehicle.decode("time_window", "[start, end] in seconds", &hours) && hours.window() != always {
		terms.Shift = new(hours.window())
	}
	for i, item := range vehicle.list("breaks", maxBreaks) {
		if i == 1 {
			vehicle.refuse("several breaks")
		}
		terms.Break = r.readBreak(vehicle.name, item, &labels)
	}
	var given bool
	if terms.SpeedFactor, given = vehicle.number("speed_factor"); given && terms.SpeedFactor == 0 {
		vehicle.failf("its speed_factor is 0: it must be above that")
	}
	maxTasks, limited := vehicle.whole("max_tasks")
	if maxTasks <= problem.MaxStops { // No problem reaches a higher limit.
		terms.MaxStops = int(maxTasks)
	}
	vehicle.check(terms.Check())

	vehicle.text("type") // It matters only to the jobs' times per type, which are refused.
	vehicle.refuseAny("steps")
	vehicle.refuseUnless(unlimited, "max_travel_time", "max_distance")
	costs := vehicle.child("costs")
	costs.refuseUnless(allZero, "fixed", "per_km", "per_task_hour")
	costs.refuseUnless(func(value any) bool { return value == vroomCostPerHour }, "per_hour")
	costs.close()

	known := len(r.bases)
	terms.Start, terms.End = vehicle.base("start"), vehicle.base("end")
	if terms.Start.None && terms.End.None {
		vehicle.failf("it has neither a start nor an end")
	}
	vehicle.close()
	if limited && maxTasks == 0 {
		r.warnf(wholeFile, "%s has a max_tasks of 0, so it is left out", vehicle.name)
		r.bases = r.bases[:known]
		return
	}
	r.spec.Salesmen = append(r.spec.Salesmen, problem.Salesman{Name: vehicle.id, Terms: terms})
	r.Vehicles = append(r.Vehicles, labels)
}

func (r *vroomReader) readBreak(vehicle string, value json.RawMessage, labels *VROOMVehicle) problem.Break {
	o := r.object(vehicle, "breaks.", value)
	labels.BreakID, _ = o.whole("id")
	labels.BreakDescription = o.text("description")
	b := problem.Break{Window: always}
	b.Seconds, _ = o.number("service")
	switch windows := o.windows(); {
	case len(windows) > 1:
		o.refuse("several time_windows for a break")
	case len(windows) == 1 && b.Seconds == 0 && !o.mistyped:
		o.refuse("breaks with time_windows but no service")
	case len(windows) == 1:
		b.Window = windows[0]
	}
	o.refuseAny("max_load")
	o.close()
	return b
}

// windows returns the time_windows in order, and none for VROOM's default.
func (o *vroomObject) windows() (windows problem.Windows) {
	var pairs []vroomPair
	o.decode("time_windows", "a list of [start, end] in seconds", &pairs)
	for _, pair := range pairs {
		windows = append(windows, pair.window())
	}
	if len(windows) == 1 && windows[0] == always {
		return nil
	}
	slices.SortFunc(windows, func(a, b problem.Window) int { return cmp.Compare(a.From, b.From) })
	return windows
}

func (o *vroomObject) skills() (skills []string) {
	var numbers []vroomWhole
	o.decode("skills", "a list of whole numbers", &numbers)
	slices.Sort(numbers)
	for _, n := range slices.Compact(numbers) {
		skills = append(skills, strconv.FormatUint(uint64(n), 10))
	}
	return skills
}

// amount returns nil for one that is not given.
func (o *vroomObject) amount(key string) *problem.Load {
	var numbers []vroomNumber
	if !o.decode(key, "a list of numbers", &numbers) {
		return nil
	}
	switch r := o.reader; {
	case len(numbers) > problem.MaxDimensions:
		o.refuse(key + " in more than " + strconv.Itoa(problem.MaxDimensions) + " dimensions")
		return nil
	case r.Dimensions == 0:
		r.Dimensions, r.firstAmount = len(numbers), "the "+key+" of "+o.name
	case r.Dimensions != len(numbers):
		o.failf("its %s has a length of %d, but %s has %d", key, len(numbers), r.firstAmount, r.Dimensions)
	}
	var load problem.Load
	for i, n := range numbers {
		load[i] = float64(n)
	}
	return &load
}
