package ui

import (
	"context"
	"fmt"
	"slices"

	"evenroute/internal/planning"
)

// step is one on the way from an empty installation to a first plan.
type step struct {
	Title, Advice, Path string
	Done, Current       bool
}

// firstSteps follows a depot, which is zero if there is none yet, on its way to a plan.
func (h handler) firstSteps(ctx context.Context, depot planning.Depot) ([]step, error) {
	fleets, err := h.Planning.Fleets(ctx, depot.ID)
	if err != nil {
		return nil, err
	}
	var fleet planning.Fleet
	if len(fleets) > 0 {
		fleet = fleets[0]
	}
	steps := []step{
		{Title: "Add a depot", Advice: "Where every route starts and ends.", Path: "/depots/new", Done: depot.ID != 0},
		{Title: "Upload stops", Advice: "A spreadsheet of the places to visit.", Path: depotPath(depot.ID) + "/stops/import", Done: depot.Stops > 0},
		{Title: "Add a fleet", Advice: "The salesmen who share the work.", Path: fmt.Sprint("/fleets/new?depot=", depot.ID), Done: fleet.ID != 0},
		{Title: "Make a plan", Advice: "Evenroute makes the longest route as short as it can.", Path: planFormPath(fleet.ID)},
	}
	steps[slices.IndexFunc(steps, func(s step) bool { return !s.Done })].Current = true
	return steps, nil
}

// nextStep is nil for a depot that has a plan.
func (h handler) nextStep(ctx context.Context, depot planning.Depot) (*step, error) {
	plans, err := h.Planning.Plans(ctx, planning.PlanFilter{DepotID: depot.ID}, planning.Paging{Limit: 1})
	if err != nil || len(plans.Items) > 0 {
		return nil, err
	}
	return h.currentStep(ctx, depot)
}

// stepBeyondDemo is the next step of the first depot that is not the demo's, or of one that is yet to be added.
func (h handler) stepBeyondDemo(ctx context.Context, depots []planning.Depot) (*step, error) {
	if own := slices.IndexFunc(depots, func(d planning.Depot) bool { return !d.Demo }); own >= 0 {
		return h.nextStep(ctx, depots[own])
	}
	return h.currentStep(ctx, planning.Depot{})
}

func (h handler) currentStep(ctx context.Context, depot planning.Depot) (*step, error) {
	steps, err := h.firstSteps(ctx, depot)
	if err != nil {
		return nil, err
	}
	return &steps[slices.IndexFunc(steps, func(s step) bool { return s.Current })], nil
}
