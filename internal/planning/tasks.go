package planning

import (
	"context"
	"fmt"
)

// TaskKind is what a [Task] does.
type TaskKind string

// The kinds of task.
const (
	// RoadsTask asks the router for a plan's legs, and then queues its search.
	RoadsTask TaskKind = "roads"
	// ShapesTask asks the router for the shapes of a plan's routes.
	ShapesTask TaskKind = "shapes"
	// GeocodeTask asks the geocoder for a depot's unlocated stops.
	GeocodeTask TaskKind = "geocode"
)

// Task is background work that waits on an outside service. It stores as it goes,
// and may run again after a crash, even beside a worker that was given up for dead.
type Task struct {
	Kind TaskKind
	// ID is a plan's, or for a GeocodeTask a depot's.
	ID int64
	// Losses counts the earlier tries that crashed or failed.
	Losses int
}

// RunTask does a task. It records an outside service's failure for users to
// see, so an error means that the task should be tried again.
func (s *Service) RunTask(ctx context.Context, task Task) error {
	switch task.Kind {
	case RoadsTask:
		return s.buildRoads(ctx, task)
	case ShapesTask:
		return s.fetchShapes(ctx, task)
	case GeocodeTask:
		return s.locateStops(ctx, task)
	}
	return fmt.Errorf("unknown kind of task %q", task.Kind)
}

// TaskKinds lists the tasks for which the service has an outside one to ask.
func (s *Service) TaskKinds() []TaskKind {
	var kinds []TaskKind
	if s.router != nil {
		kinds = append(kinds, RoadsTask, ShapesTask)
	}
	if s.geocoder != nil {
		kinds = append(kinds, GeocodeTask)
	}
	return kinds
}
