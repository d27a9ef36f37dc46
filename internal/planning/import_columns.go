package planning

import (
	"context"
	"encoding/json"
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

// overrides returns what must be said, by heading, for the upload's columns to be read as wanted.
// What the importer guesses by itself is left unsaid, so that it cannot mislead on other files.
func (u upload) overrides(wanted []importer.Field) (map[string]importer.Field, error) {
	shown, err := u.columns()
	if err != nil {
		return nil, err
	}
	if len(shown) != len(wanted) {
		return nil, problem.Invalidf("%s has %d columns, not %d", u.Name, len(shown), len(wanted))
	}
	if i := slices.IndexFunc(wanted, func(f importer.Field) bool { return !slices.Contains(importer.Fields(), f) }); i >= 0 {
		return nil, problem.Invalidf("a column cannot hold %.40q", wanted[i])
	}
	fields := map[string]importer.Field{}
	// Overriding one column can change the guess for another, or which row is taken for the header.
	for {
		guessed, err := importer.ReadColumns(u.Name, u.Data, importer.Options{Columns: fields})
		if err != nil {
			return nil, err
		}
		said := len(fields)
		for i, column := range shown {
			if i >= len(guessed) || guessed[i].Heading != column.Heading || guessed[i].Field != wanted[i] {
				fields[column.Heading] = wanted[i]
			}
		}
		if len(fields) == said {
			return fields, nil
		}
	}
}
