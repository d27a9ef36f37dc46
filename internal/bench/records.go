package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"evenroute/internal/exporter"
)

// isRecord reports whether one of our own algorithms beat the best-known value.
func (r *run) isRecord() bool {
	return r.fault == nil && r.result.Algorithm != "" && r.result.Max < r.BestKnown-knownRounding
}

// keepRecord saves a record, unless the one saved before it is as good.
func (b *Benchmark) keepRecord(r *run) error {
	if b.Records == "" || !r.isRecord() {
		return nil
	}
	path := filepath.Join(b.Records, r.Case.String()+".json")
	saved, err := saveIfBetter(path, exporter.NewPlan(r.Problem, r.result, nil))
	if err != nil {
		return fmt.Errorf("saving the record %s: %w", path, err)
	}
	if saved {
		fmt.Fprintf(b.Progress, "record: %s has max %.2f; the best known is %.2f\n", path, r.result.Max, r.BestKnown)
	}
	return nil
}

func saveIfBetter(path string, plan *exporter.Plan) (saved bool, err error) {
	switch data, err := os.ReadFile(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return false, err
	default:
		var old exporter.PlanJSON
		if err := json.Unmarshal(data, &old); err != nil {
			return false, err
		}
		if old.Max < plan.Max || old.Max == plan.Max && old.Total <= plan.Total {
			return false, nil
		}
	}
	var content bytes.Buffer
	if err := exporter.WriteJSON(&content, plan); err != nil {
		return false, err
	}
	// Renaming keeps the old record whole until the new one is.
	if err := os.WriteFile(path+".new", content.Bytes(), 0o666); err != nil {
		return false, err
	}
	return true, os.Rename(path+".new", path)
}
