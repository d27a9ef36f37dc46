package planning

import (
	"context"
	"math"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// shapeScale is the stored units of a path in one degree. One is about 11 cm.
const shapeScale = 1e6

func onRoads(plan db.Plan) bool { return exporter.Travel(plan.Travel) == exporter.Roads }

// loadShapes returns what a plan has of its shapes so far.
func loadShapes(ctx context.Context, tx store.Tx, plan db.Plan) (shapes exporter.Shapes, err error) {
	if !onRoads(plan) {
		return shapes, nil
	}
	rows, err := tx.ListPlanShapes(ctx, plan.ID)
	if err != nil {
		return shapes, err
	}
	shapes.Paths = make(map[exporter.Leg][]problem.Point, len(rows))
	for _, row := range rows {
		leg := exporter.Leg{From: problem.Point{X: row.FromX, Y: row.FromY}, To: problem.Point{X: row.ToX, Y: row.ToY}}
		shapes.Paths[leg] = decodePath(row.Path)
	}
	shapes.Failure, err = tx.GetMissingShapes(ctx, plan.ID)
	if store.IsNoRows(err) {
		return shapes, nil
	}
	shapes.Pending = shapes.Failure == ""
	return shapes, err
}

// takeKnownShapes gives a finished plan the shapes that its source has, or that the
// router with a key has given before. It returns the legs that still have none.
func takeKnownShapes(ctx context.Context, tx store.Tx, plan db.Plan, router string) ([]exporter.Leg, error) {
	result, err := loadRoutes(ctx, tx, plan)
	if err != nil {
		return nil, err
	}
	if result.Shapes, err = loadShapes(ctx, tx, plan); err != nil {
		return nil, err
	}
	params := db.TakeKnownShapesParams{PlanID: plan.ID, DepotID: plan.DepotID, SourceID: orZero(plan.SourceID), Router: router}
	for _, leg := range result.StraightLegs() {
		params.FromX, params.FromY = append(params.FromX, leg.From.X), append(params.FromY, leg.From.Y)
		params.ToX, params.ToY = append(params.ToX, leg.To.X), append(params.ToY, leg.To.Y)
	}
	if err := tx.TakeKnownShapes(ctx, params); err != nil {
		return nil, err
	}
	result.Shapes, err = loadShapes(ctx, tx, plan)
	return result.StraightLegs(), err
}

// addShapes stores what the router with a key gave for each leg of a drive.
func addShapes(ctx context.Context, tx store.Tx, plan db.Plan, router string, drive []problem.Point, paths [][]problem.Point) error {
	for i, path := range paths {
		if path == nil {
			continue
		}
		from, to := drive[i], drive[i+1]
		err := tx.AddShape(ctx, db.AddShapeParams{
			PlanID: plan.ID, DepotID: plan.DepotID, Router: router, FromX: from.X, FromY: from.Y, ToX: to.X, ToY: to.Y, Path: encodePath(path),
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func encodePath(path []problem.Point) []int32 {
	numbers := make([]int32, 0, 2*len(path))
	for _, p := range path {
		numbers = append(numbers, int32(math.Round(p.X*shapeScale)), int32(math.Round(p.Y*shapeScale)))
	}
	return numbers
}

func decodePath(numbers []int32) []problem.Point {
	path := make([]problem.Point, len(numbers)/2)
	for i := range path {
		path[i] = problem.Point{X: float64(numbers[2*i]) / shapeScale, Y: float64(numbers[2*i+1]) / shapeScale}
	}
	return path
}
