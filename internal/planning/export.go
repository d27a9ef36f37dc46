package planning

import (
	"context"
	"fmt"
	"time"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// ExportPlan returns a finished plan in one of [exporter.PlanFormats].
func (s *Service) ExportPlan(ctx context.Context, id int64, formatName string) (exporter.Download, error) {
	format, err := exporter.PlanFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	plan, result, err := s.Plan(ctx, id)
	if err != nil {
		return exporter.Download{}, err
	}
	if result == nil {
		return exporter.Download{}, problem.Invalidf("plan %d has no routes to export: its status is %s", id, plan.Status)
	}
	day := plan.Date.Format(time.DateOnly)
	result.Title = plan.FleetName + ", " + day
	return format.Download(fmt.Sprintf("plan %d %s %s", id, day, plan.FleetName), result)
}

// ExportStops returns all of a depot's stops, active or not, in one of [exporter.StopsFormats].
func (s *Service) ExportStops(ctx context.Context, depotID int64, formatName string) (exporter.Download, error) {
	format, err := exporter.StopsFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	var depot Depot
	var rows []db.Stop
	err = s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		if depot, err = getDepot(ctx, tx.Queries, depotID); err != nil {
			return err
		}
		rows, err = tx.AllStops(ctx, depotID)
		return err
	})
	if err != nil {
		return exporter.Download{}, err
	}
	return format.Download("stops "+depot.Name, &exporter.Stops{Metric: depot.Metric, Rows: convert(rows, toListedStop)})
}

// ExportMatrix returns a matrix's cells in one of [exporter.MatrixFormats].
func (s *Service) ExportMatrix(ctx context.Context, id int64, formatName string) (exporter.Download, error) {
	format, err := exporter.MatrixFormats.Find(formatName)
	if err != nil {
		return exporter.Download{}, err
	}
	var matrix Matrix
	var cells *problem.Matrix
	err = s.store.InReadTx(ctx, func(tx store.Tx) (err error) {
		if matrix, err = getMatrix(ctx, tx.Queries, id); err != nil {
			return err
		}
		cells, err = loadCells(ctx, tx, matrix.versionID)
		return err
	})
	if err != nil {
		return exporter.Download{}, err
	}
	return format.Download("matrix "+matrix.Name, cells)
}

func toListedStop(row db.Stop) exporter.ListedStop {
	return exporter.ListedStop{
		Location: problem.Location{ID: row.ID, Name: row.Name, Point: toPoint(row.X, row.Y), Service: row.ServiceSeconds, Needs: stopNeeds(row)},
		Details:  exporter.Details{Address: row.Address, Notes: row.Notes},
		Active:   row.Active,
		Due:      toDays(row),
	}
}
