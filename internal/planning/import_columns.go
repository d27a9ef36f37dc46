package planning

import (
	"context"
	"encoding/json"
	"maps"
	"slices"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// rememberedFields returns what users have said that a depot's columns hold, by heading.
func rememberedFields(ctx context.Context, q *db.Queries, depotID int64) (fields map[string]importer.Field, err error) {
	stored, err := q.GetColumnChoices(ctx, depotID)
	if err != nil {
		return nil, found(err, "depot", depotID)
	}
	err = json.Unmarshal(stored, &fields)
	return fields, err
}

// rememberFields replaces what a depot remembers of a file's columns, and keeps the rest.
func rememberFields(ctx context.Context, tx store.Tx, depotID int64, columns []importer.Column, chosen map[string]importer.Field) error {
	fields, err := rememberedFields(ctx, tx.Queries, depotID)
	if err != nil {
		return err
	}
	for _, column := range columns {
		delete(fields, column.Heading)
		if field, ok := chosen[column.Heading]; ok {
			fields[column.Heading] = field
		}
	}
	stored, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	return tx.SetColumnChoices(ctx, db.SetColumnChoicesParams{DepotID: depotID, Fields: stored})
}

// overrides returns what must be said, by heading, for a file's columns to be read as wanted.
// What the importer guesses by itself is left unsaid, so that it cannot mislead on other files.
func overrides(name string, data []byte, wanted []importer.Field) (map[string]importer.Field, error) {
	for _, field := range wanted {
		if field != "" && !slices.Contains(importer.Fields(), field) {
			return nil, problem.Invalidf("a column cannot hold %.40q", field)
		}
	}
	fields := map[string]importer.Field{}
	// Overriding one column can change the guess for another.
	for {
		columns, err := importer.ReadColumns(name, data, importer.Options{Columns: fields})
		if err != nil {
			return nil, err
		}
		if len(columns) != len(wanted) {
			return nil, problem.Invalidf("%s has %d columns, not %d", name, len(columns), len(wanted))
		}
		before := maps.Clone(fields)
		for i, column := range columns {
			if _, said := fields[column.Heading]; !said && column.Field != wanted[i] {
				fields[column.Heading] = wanted[i]
			}
		}
		if maps.Equal(fields, before) {
			return fields, nil
		}
	}
}
