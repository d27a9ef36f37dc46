package planning

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
)

// ExportFleet returns a fleet's salesmen in one of [exporter.FleetFormats], as [Service.ImportSalesmen] reads them.
func (s *Service) ExportFleet(ctx context.Context, id int64, formatName string) (exporter.Download, error) {
	format, err := exporter.FleetFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (exporter.Download, error) {
		fleet, err := getFleet(ctx, tx.Queries, id)
		if err != nil {
			return exporter.Download{}, err
		}
		bases, err := readBases(ctx, tx, fleet.DepotID)
		if err != nil {
			return exporter.Download{}, err
		}
		return format.Download("fleet "+fleet.Name, &exporter.Fleet{Metric: fleet.Metric, Rows: convert(fleet.Salesmen, bases.list)})
	})
}

func (b bases) list(s Salesman) exporter.ListedSalesman {
	t := s.TermsOrNone()
	listed := exporter.ListedSalesman{Salesman: problemSalesman(s)}
	label := func(base *problem.Base, depotID int64) {
		if base.Place == nil {
			return
		}
		if depotID != 0 {
			base.Place = &problem.Location{Name: b.label(depotID)}
			return
		}
		point := base.Place.Point
		listed.Home = cmp.Or(listed.Home, point)
		base.Place = &problem.Location{Name: b.positionCell(*point), Point: point}
	}
	label(&listed.Start, t.StartDepot)
	label(&listed.End, t.EndDepot)
	return listed
}

// label is a depot's name, or its id if the name would not find it again.
func (b bases) label(depotID int64) string {
	id, name := strconv.FormatInt(depotID, 10), b.depots[depotID].Name
	if found, known := b.resolve(name); known && found.ID == id {
		return name
	}
	return id
}

func (b bases) positionCell(p problem.Point) string {
	if problem.Metric(b.own.Metric).OnGlobe() {
		p.X, p.Y = p.Y, p.X
	}
	return fmt.Sprintf("%s, %s", exactNumber(p.X), exactNumber(p.Y))
}

// FleetTemplate returns a file to fill in for a depot, with two made-up salesmen, in one of [exporter.FleetFormats].
func (s *Service) FleetTemplate(ctx context.Context, depotID int64, formatName string) (exporter.Download, error) {
	format, err := exporter.FleetFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	depot, err := s.Depot(ctx, depotID)
	if err != nil {
		return exporter.Download{}, err
	}
	const hour = 3600
	home := cmp.Or(depot.Point, &problem.Point{X: 10, Y: 50})
	fullTime := problem.Terms{
		Shift:    &problem.Window{From: 8 * hour, To: 17 * hour},
		Break:    problem.Break{Seconds: hour / 2, Window: problem.Window{From: 12 * hour, To: 14 * hour}},
		Capacity: &problem.Load{100}, Skills: []string{"fridge", "tail lift"},
	}
	partTime := problem.Terms{
		Start: problem.Base{Place: &problem.Location{Point: home}}, End: problem.Base{None: true},
		Shift: &problem.Window{From: 9 * hour, To: 13 * hour}, MaxStops: 12, SpeedFactor: 0.8,
	}
	return format.Download("fleet template", &exporter.Fleet{Metric: depot.Metric, Rows: []exporter.ListedSalesman{
		{Salesman: problem.Salesman{Name: "Example van", Terms: fullTime}},
		{Salesman: problem.Salesman{Name: "Example bike", Terms: partTime}, Home: home},
	}})
}
