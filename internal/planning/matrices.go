package planning

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"evenroute/internal/audit"
	"evenroute/internal/importer"
	"evenroute/internal/problem"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// Matrix describes a depot's stored matrix, without its cells.
type Matrix struct {
	ID      int64
	DepotID int64
	Name    string
	// Unit is Metres, Seconds or Plain, whatever the file's was.
	Unit      problem.Unit
	Locations int
	// UploadedAt is when the cells were last replaced.
	UploadedAt time.Time

	versionID int64
}

// MatrixFile is an uploaded matrix.
type MatrixFile struct {
	// Name is the file's, for messages.
	Name string
	Data []byte
	// Unit is that of the cells, as [problem.ParseMatrixUnit] reads it.
	Unit string
}

// MatrixImport tells what a file of a matrix did.
type MatrixImport struct {
	Matrix
	Warnings []string
}

// Matrices lists a depot's matrices by name, or those of all depots if depotID is 0.
func (s *Service) Matrices(ctx context.Context, depotID int64) ([]Matrix, error) {
	page, err := s.MatrixPage(ctx, depotID, Paging{Whole: true})
	return page.Items, err
}

// MatrixPage is a page of [Service.Matrices].
func (s *Service) MatrixPage(ctx context.Context, depotID int64, paging Paging) (Page[Matrix], error) {
	if err := paging.checkSorted(); err != nil {
		return Page[Matrix]{}, err
	}
	rows, err := s.store.ListMatrices(ctx, db.ListMatricesParams{
		DepotID: depotID, AfterName: paging.AfterText, After: paging.After, RowLimit: paging.rowLimit(),
	})
	return newSortedPage(convert(rows, toMatrix), paging, func(m Matrix) (string, int64) { return m.Name, m.ID }), err
}

// Matrix returns one matrix.
func (s *Service) Matrix(ctx context.Context, id int64) (Matrix, error) {
	return getMatrix(ctx, s.store.Queries, id)
}

// CreateMatrix adds a matrix to a depot. Its name defaults to the file's.
func (s *Service) CreateMatrix(ctx context.Context, depotID int64, name string, file MatrixFile) (MatrixImport, error) {
	name = cmp.Or(strings.TrimSpace(name), file.Name)
	if err := checkName("the matrix's name", name); err != nil {
		return MatrixImport{}, err
	}
	return s.importMatrix(ctx, depotID, file, func(tx store.Tx, versionID int64) (int64, error) {
		return tx.CreateMatrix(ctx, db.CreateMatrixParams{DepotID: depotID, Name: name, VersionID: versionID})
	})
}

// ReplaceMatrix gives a matrix new cells. Earlier plans keep the old ones.
func (s *Service) ReplaceMatrix(ctx context.Context, id int64, file MatrixFile) (MatrixImport, error) {
	old, err := s.Matrix(ctx, id)
	if err != nil {
		return MatrixImport{}, err
	}
	return s.importMatrix(ctx, old.DepotID, file, func(tx store.Tx, versionID int64) (int64, error) {
		if err := tx.SetMatrixVersion(ctx, db.SetMatrixVersionParams{ID: id, VersionID: versionID}); err != nil {
			return 0, err
		}
		return id, tx.PruneMatrixVersions(ctx, old.DepotID)
	})
}

// RenameMatrix changes a matrix's name.
func (s *Service) RenameMatrix(ctx context.Context, id int64, name string) (Matrix, error) {
	name = strings.TrimSpace(name)
	if err := checkName("the matrix's name", name); err != nil {
		return Matrix{}, err
	}
	return transact(ctx, s.store, func(tx store.Tx) (Matrix, error) {
		matrix, err := lockMatrix(ctx, tx, id)
		if err != nil {
			return Matrix{}, err
		}
		if err := tx.RenameMatrix(ctx, db.RenameMatrixParams{ID: id, Name: name}); err != nil {
			return Matrix{}, err
		}
		summary := changed("name", matrix.Name, name)
		matrix.Name = name
		return matrix, recordMatrix(ctx, tx, audit.Edited, matrix, summary)
	})
}

// DeleteMatrix removes a matrix. Earlier plans keep its cells.
func (s *Service) DeleteMatrix(ctx context.Context, id int64) error {
	return s.store.InTx(ctx, func(tx store.Tx) error {
		matrix, err := lockMatrix(ctx, tx, id)
		if err != nil {
			return err
		}
		if err := tx.DeleteMatrix(ctx, id); err != nil {
			return err
		}
		if err := recordMatrix(ctx, tx, audit.Removed, matrix, ""); err != nil {
			return err
		}
		return tx.PruneMatrixVersions(ctx, matrix.DepotID)
	})
}

// importMatrix stores a file as a new version, which attach gives to a matrix whose id it returns.
func (s *Service) importMatrix(ctx context.Context, depotID int64, file MatrixFile, attach func(store.Tx, int64) (int64, error)) (MatrixImport, error) {
	read, err := importer.ReadMatrix(file.Name, file.Data, file.Unit)
	if err != nil {
		return MatrixImport{}, err
	}
	for i, id := range read.IDs {
		if err := checkName(fmt.Sprintf("%s: the id of location %d", file.Name, i+1), id); err != nil {
			return MatrixImport{}, err
		}
	}
	return transact(ctx, s.store, func(tx store.Tx) (MatrixImport, error) {
		depot, err := lockDepot(ctx, tx, depotID)
		if err != nil {
			return MatrixImport{}, err
		}
		if err := joinInOrder(ctx, tx, depot, read); err != nil {
			return MatrixImport{}, err
		}
		versionID, err := saveCells(ctx, tx, depotID, read.Matrix, nil)
		if err != nil {
			return MatrixImport{}, err
		}
		id, err := attach(tx, versionID)
		if err != nil {
			return MatrixImport{}, err
		}
		matrix, err := getMatrix(ctx, tx.Queries, id)
		if err != nil {
			return MatrixImport{}, err
		}
		summary := wordImport(file.Name, counted(matrix.Locations, "location", "locations")+" for "+depot.Name)
		return MatrixImport{Matrix: matrix, Warnings: read.Warnings}, recordMatrix(ctx, tx, audit.Imported, matrix, summary)
	})
}

// joinInOrder labels a matrix without labels by the depot's stops as they are now,
// so that adding or removing one later cannot shift its rows.
func joinInOrder(ctx context.Context, tx store.Tx, depot db.Depot, m *importer.Matrix) error {
	stops, err := tx.AllStops(ctx, depot.ID)
	if err != nil {
		return err
	}
	depotID := cmp.Or(depot.MatrixRow, defaultDepotID)
	if slices.ContainsFunc(stops, func(stop db.Stop) bool { return stop.ID == depotID }) {
		depotID = ""
	}
	return m.JoinInOrder(depotID, convert(stops, stopLocation), problem.Metric(depot.Metric))
}

func saveCells(ctx context.Context, tx store.Tx, depotID int64, m *problem.Matrix, digest []byte) (versionID int64, err error) {
	versionID, err = tx.CreateMatrixVersion(ctx, db.CreateMatrixVersionParams{
		DepotID: depotID, Unit: string(cmp.Or(m.Unit, problem.Plain)), LocationIDs: m.IDs, Digest: digest,
	})
	if err != nil {
		return 0, err
	}
	rows := make([]db.CopyMatrixRowsParams, len(m.Rows))
	for i, cells := range m.Rows {
		rows[i] = db.CopyMatrixRowsParams{VersionID: versionID, Origin: int32(i), Cells: cells}
	}
	_, err = tx.CopyMatrixRows(ctx, rows)
	return versionID, err
}

func loadCells(ctx context.Context, tx store.Tx, versionID int64) (*problem.Matrix, error) {
	version, err := tx.GetMatrixVersion(ctx, versionID)
	if err != nil {
		return nil, err
	}
	rows, err := tx.ListMatrixRows(ctx, versionID)
	return &problem.Matrix{IDs: version.LocationIDs, Unit: problem.Unit(version.Unit), Rows: rows}, err
}

func getMatrix(ctx context.Context, q *db.Queries, id int64) (Matrix, error) {
	if id == 0 {
		return Matrix{}, notFound("matrix", id)
	}
	rows, err := q.ListMatrices(ctx, db.ListMatricesParams{ID: id})
	if err != nil {
		return Matrix{}, err
	}
	if len(rows) == 0 {
		return Matrix{}, notFound("matrix", id)
	}
	return toMatrix(rows[0]), nil
}

// lockMatrix locks a matrix's depot, and returns the matrix as it then is.
func lockMatrix(ctx context.Context, tx store.Tx, id int64) (Matrix, error) {
	matrix, err := getMatrix(ctx, tx.Queries, id)
	if err != nil {
		return Matrix{}, err
	}
	if _, err := lockDepot(ctx, tx, matrix.DepotID); err != nil {
		return Matrix{}, err
	}
	return getMatrix(ctx, tx.Queries, id)
}

func toMatrix(row db.ListMatricesRow) Matrix {
	m := row.Matrix
	return Matrix{
		ID: m.ID, DepotID: m.DepotID, Name: m.Name, Unit: problem.Unit(row.Unit),
		Locations: int(row.Locations), UploadedAt: row.CreatedAt, versionID: m.VersionID,
	}
}
