package exporter

import "evenroute/internal/problem"

// planSheet is all visits, and then the unassigned stops, in one table for programs, in the plan's own units.
func planSheet(p *Plan) sheet {
	first, second := axes(p.Metric)
	columns := plainColumns("salesman", "order", "kind", "id", "name", "address", "notes", first, second,
		"leg", "travel", "travel_unit", "service_seconds")
	if p.traits().rules {
		columns = append(columns, plainColumns("arrive", "begin", "leave", "waiting_seconds", "break_seconds",
			"windows", "demand", "load", "capacity", "breaches", "reason")...)
	}
	width, source := len(columns), row{}
	if p.Travel == Estimate || p.Travel == Roads {
		columns, source = append(columns, plainColumns("travel_source")...), row{string(p.Travel)}
	}
	return sheet{
		columns: columns,
		rows: func(yield func(row) bool) {
			write := func(cells row) bool { return yield(append(cells[:width], source...)) }
			for _, route := range p.Routes {
				for _, v := range p.visits(route) {
					if !write(p.visitRow(route, v)) {
						return
					}
				}
			}
			for _, stop := range p.Unassigned {
				a, b := coordinates(p.Metric, stop.Point)
				if !write(row{
					nil, nil, kindUnassigned, stop.ID, stop.Name, stop.Address, stop.Notes, a, b, nil, nil, nil, stop.Service,
					nil, nil, nil, nil, nil, stop.Windows.String(), loadCell(&stop.Demand), nil, nil, nil, stop.Reason,
				}) {
					return
				}
			}
		},
	}
}

func (p *Plan) visitRow(route Route, v visit) row {
	if v.kind == kindBreak {
		return row{
			route.Salesman, nil, v.kind, nil, nil, nil, nil, nil, nil, nil, nil, nil, nil,
			nil, v.begin, v.leave, tidy(v.waiting), v.pause, route.Terms.Break.Window.String(), nil, nil, nil, joinBreaches(v.Breaches), nil,
		}
	}
	a, b := coordinates(p.Metric, v.Point)
	return row{
		route.Salesman, v.order, v.kind, v.ID, v.Name, v.Address, v.Notes, a, b, tidy(v.Leg), tidy(v.travel), string(p.TravelUnit), v.Service,
		v.arrive, v.begin, v.leave, tidy(v.waiting), nil, v.Windows.String(),
		loadCell(&v.Demand), loadCell(&v.load), loadCell(route.Terms.Capacity), joinBreaches(v.Breaches), nil,
	}
}

// loadCell is a number, or text such as "12/3" for several dimensions. It is empty for nil.
func loadCell(load *problem.Load) any {
	switch {
	case load == nil:
		return nil
	case usedDimensions(*load) > 1:
		return load.String()
	}
	return tidy(load[0])
}
