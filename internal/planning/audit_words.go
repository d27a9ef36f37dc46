package planning

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"
)

// maxListed is how many names a summary in the audit log gives before it counts the rest.
const maxListed = 10

func wordDepotEdit(was, is DepotInput) string {
	return wordChanges(
		changed("name", was.Name, is.Name), changed("metric", was.Metric, is.Metric),
		touched("position", was.Point, is.Point), changed("matrix row", was.MatrixRow, is.MatrixRow),
	)
}

// wordStopEdit does not quote the notes, which may hold the code of a door.
func wordStopEdit(was, is StopInput) string {
	return wordChanges(
		changed("id", was.ID, is.ID), changed("name", was.Name, is.Name), changed("address", was.Address, is.Address),
		touched("notes", was.Notes, is.Notes), touched("position", was.Point, is.Point),
		changed("seconds of service", was.Service, is.Service), switched("active", was.Active, is.Active),
		touched("due days", was.Due, is.Due), touched("needs", was.Needs, is.Needs),
	)
}

// wordStopSwitch tells of n stops among those with the ids.
func wordStopSwitch(n int, active bool, ids []string) string {
	verb := "deactivated"
	if active {
		verb = "activated"
	}
	if n < len(ids) {
		return fmt.Sprintf("%s %d of the stops %s", verb, n, listed(ids))
	}
	return fmt.Sprintf("%s %s: %s", verb, counted(n, "stop", "stops"), listed(ids))
}

func wordAbsence(absence Absence) string {
	who := "nobody"
	if len(absence.Salesmen) > 0 {
		who = listed(salesmanNames(absence.Salesmen))
	}
	return fmt.Sprintf("absent on %s: %s", absence.Date.Format(time.DateOnly), who)
}

func salesmanNames(salesmen []Salesman) []string {
	return convert(salesmen, func(s Salesman) string { return s.Name })
}

// wordImport leaves out the file's folder, which says more about a machine than about the import.
func wordImport(fileName, summary string) string {
	if fileName == "" {
		return summary
	}
	return fmt.Sprintf("%s, from %s", summary, filepath.Base(fileName))
}

func wordFleetEdit(was, is Fleet) string {
	words := []string{changed("name", was.Name, is.Name), changed("speed", was.Speed, is.Speed), changed("detour factor", was.Detour, is.Detour)}
	gone := make(map[int64]Salesman, len(was.Salesmen))
	for _, old := range was.Salesmen {
		gone[old.ID] = old
	}
	var added, removed []string
	for _, s := range is.Salesmen {
		old, stays := gone[s.ID]
		if !stays {
			added = append(added, s.Name)
			continue
		}
		delete(gone, s.ID)
		words = append(words, changed("a salesman's name", old.Name, s.Name), touched("the terms of "+s.Name, old.Terms, s.Terms))
	}
	for _, old := range was.Salesmen {
		if _, left := gone[old.ID]; left {
			removed = append(removed, old.Name)
		}
	}
	if len(added) > 0 {
		words = append(words, "added "+listed(added))
	}
	if len(removed) > 0 {
		words = append(words, "removed "+listed(removed))
	}
	return wordChanges(words...)
}

func wordScheduleEdit(was, is ScheduleInput) string {
	return wordChanges(
		switched("paused", was.Paused, is.Paused), changed("time", was.Time, is.Time), changed("time zone", was.Zone, is.Zone),
		changed("weekdays", strings.Join(was.Weekdays, ", "), strings.Join(is.Weekdays, ", ")),
		switched("planning the next day", was.NextDay, is.NextDay), switched("publishing", was.Publish, is.Publish),
		touched("settings", was.Settings, is.Settings),
	)
}

func wordRun(run ScheduleRun) string {
	date := run.PlanDate.Format(time.DateOnly)
	switch run.Outcome {
	case RunPlanning:
		return fmt.Sprintf("queued plan %d for %s", run.PlanID, date)
	case RunNothingToPlan:
		return "nothing to plan for " + date
	}
	return fmt.Sprintf("no plan for %s: %s", date, run.Reason)
}

// wordChanges joins those of the words that are not empty.
func wordChanges(words ...string) string {
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), "; ")
}

// changed names a field with its old and new value, if they differ.
func changed[T comparable](field string, was, is T) string {
	if was == is {
		return ""
	}
	return fmt.Sprintf("%s from %#v to %#v", field, was, is)
}

// touched names a field without its values, if they differ.
func touched[T any](field string, was, is T) string {
	if reflect.DeepEqual(was, is) {
		return ""
	}
	return "changed " + field
}

// switched says that a state has begun or ended, if it has.
func switched(state string, was, is bool) string {
	switch {
	case was == is:
		return ""
	case is:
		return "now " + state
	}
	return "no longer " + state
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

func listed(names []string) string {
	if len(names) > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:maxListed], ", "), len(names)-maxListed)
	}
	return strings.Join(names, ", ")
}
