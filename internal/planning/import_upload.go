package planning

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// UploadLife is how long an upload waits to be imported.
const UploadLife = 24 * time.Hour

// Preview is what importing an upload would do.
type Preview struct {
	Depot Depot
	// Name is the file's.
	Name              string
	DeactivateMissing bool
	// Refusal is why the upload cannot be imported as it is read. Import then has only its Columns.
	Refusal error
	Import
}

// UploadChoices is what a user says about an upload.
type UploadChoices struct {
	// Fields is what each of the preview's columns holds.
	Fields []importer.Field
	// DeactivateMissing is as in [ImportOptions].
	DeactivateMissing bool
}

// ErrNotPreviewed means that an upload was to be imported with other choices than its preview showed.
var ErrNotPreviewed = errors.New("the choices have not been previewed")

// upload is a stored file, with its choices.
type upload struct {
	db.Upload
	fields map[string]importer.Field
}

// CreateUpload keeps a file of stops for a preview, and returns its id. It refuses only a file
// whose columns cannot be read, as choosing them anew may mend any other.
func (s *Service) CreateUpload(ctx context.Context, depotID int64, name string, data []byte) (int64, error) {
	if err := checkName("the file's name", name); err != nil {
		return 0, err
	}
	if _, err := importer.ReadColumns(name, data, importer.Options{}); err != nil {
		return 0, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (int64, error) {
		if _, err := lockDepot(ctx, tx, depotID); err != nil {
			return 0, err
		}
		fields, err := tx.GetColumnChoices(ctx, depotID)
		if err != nil {
			return 0, err
		}
		return tx.CreateUpload(ctx, db.CreateUploadParams{
			DepotID: depotID, Name: name, Data: data, Fields: fields, LifeSeconds: UploadLife.Seconds(),
		})
	})
}

// PreviewUpload compares an upload with its depot as that is now.
func (s *Service) PreviewUpload(ctx context.Context, id int64) (Preview, error) {
	u, err := s.upload(ctx, id)
	if err != nil {
		return Preview{}, err
	}
	preview := Preview{Name: u.Name, DeactivateMissing: u.DeactivateMissing}
	if preview.Depot, err = s.Depot(ctx, u.DepotID); err != nil {
		return Preview{}, err
	}
	file, err := readStopsFile(u.Name, u.Data, u.fields)
	if err == nil {
		preview.Import, err = s.tryImport(ctx, u.DepotID, file, u.DeactivateMissing)
	}
	if errors.Is(err, problem.ErrInvalid) {
		preview.Refusal = err
		preview.Columns, err = u.columns()
	}
	return preview, err
}

// ChooseForUpload changes how an upload is previewed and imported.
func (s *Service) ChooseForUpload(ctx context.Context, id int64, choices UploadChoices) error {
	u, err := s.upload(ctx, id)
	if err != nil {
		return err
	}
	fields, err := u.overrides(choices.Fields)
	if err != nil {
		return err
	}
	stored, err := json.Marshal(fields)
	if err != nil {
		return err
	}
	return s.store.SetUploadChoices(ctx, db.SetUploadChoicesParams{ID: id, Fields: stored, DeactivateMissing: choices.DeactivateMissing})
}

// ImportUpload does what an upload's preview shows, remembers the choice of columns for the
// depot, and removes the upload. It returns the depot's id. If choices are not those of the
// preview, the error is [ErrNotPreviewed].
func (s *Service) ImportUpload(ctx context.Context, id int64, choices UploadChoices) (depotID int64, result Import, err error) {
	u, err := s.upload(ctx, id)
	if err != nil {
		return 0, Import{}, err
	}
	columns, err := u.columns()
	if err != nil {
		return 0, Import{}, err
	}
	previewed := convert(columns, func(c importer.Column) importer.Field { return c.Field })
	if choices.DeactivateMissing != u.DeactivateMissing || !slices.Equal(choices.Fields, previewed) {
		return 0, Import{}, ErrNotPreviewed
	}
	file, err := readStopsFile(u.Name, u.Data, u.fields)
	if err != nil {
		return 0, Import{}, err
	}
	result, err = transact(ctx, s.store, func(tx store.Tx) (Import, error) {
		result, err := s.saveImport(ctx, tx, u.DepotID, file, u.DeactivateMissing)
		if err != nil {
			return Import{}, err
		}
		// Of two who import it at once, the second fails here.
		if _, err := tx.DeleteUpload(ctx, id); err != nil {
			return Import{}, found(err, "upload", id)
		}
		return result, rememberFields(ctx, tx, u.DepotID, columns, u.fields)
	})
	return u.DepotID, result, err
}

// DeleteUpload removes an upload without importing it, and returns its depot's id.
func (s *Service) DeleteUpload(ctx context.Context, id int64) (depotID int64, err error) {
	depotID, err = s.store.DeleteUpload(ctx, id)
	return depotID, found(err, "upload", id)
}

func (s *Service) upload(ctx context.Context, id int64) (u upload, err error) {
	if u.Upload, err = s.store.GetUpload(ctx, id); err != nil {
		return u, found(err, "upload", id)
	}
	err = json.Unmarshal(u.Fields, &u.fields)
	return u, err
}

func (u upload) columns() ([]importer.Column, error) {
	return importer.ReadColumns(u.Name, u.Data, importer.Options{Columns: u.fields})
}
