package ui

import (
	"context"
	"fmt"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
)

type matrixRow struct {
	planning.Matrix
	DepotName string
}

type matrixFormView struct {
	// Matrix is zero for a new one, which needs one of Depots.
	Matrix planning.Matrix
	Depots []planning.Depot
	Form   matrixForm
}

type matrixForm struct {
	DepotID int64  `form:"depot"`
	Name    string `form:"name"`
	Unit    string `form:"unit"`
}

var (
	matricesPage     = newPage[[]matrixRow]("matrices")
	matrixUploadPage = newPage[matrixFormView]("matrix_upload")
	matrixRenamePage = newPage[matrixFormView]("matrix_rename")
)

func (h handler) listMatrices(c echo.Context) error {
	ctx := c.Request().Context()
	matrices, err := h.Planning.Matrices(ctx, 0)
	if err != nil {
		return err
	}
	depots, err := h.Planning.Depots(ctx)
	if err != nil {
		return err
	}
	names := map[int64]string{}
	for _, depot := range depots {
		names[depot.ID] = depot.Name
	}
	rows := make([]matrixRow, len(matrices))
	for i, matrix := range matrices {
		rows[i] = matrixRow{matrix, names[matrix.DepotID]}
	}
	return matricesPage.show(c, rows)
}

func (h handler) newMatrix(c echo.Context) error {
	depots, err := h.depotChoices(c)
	if err != nil {
		return err
	}
	view := matrixFormView{Depots: depots, Form: matrixForm{DepotID: queryID(c, "depot")}}
	return uploadMatrix(c, &view, func(ctx context.Context, file planning.MatrixFile) (planning.MatrixImport, error) {
		return h.Planning.CreateMatrix(ctx, view.Form.DepotID, view.Form.Name, file)
	})
}

func (h handler) replaceMatrix(c echo.Context) error {
	matrix, err := load(c, h.Planning.Matrix)
	if err != nil {
		return err
	}
	return uploadMatrix(c, &matrixFormView{Matrix: matrix}, func(ctx context.Context, file planning.MatrixFile) (planning.MatrixImport, error) {
		return h.Planning.ReplaceMatrix(ctx, matrix.ID, file)
	})
}

func uploadMatrix(c echo.Context, view *matrixFormView, save func(context.Context, planning.MatrixFile) (planning.MatrixImport, error)) error {
	return serveForm(c, matrixUploadPage, view, &view.Form, func(ctx context.Context) error {
		name, data, err := uploadedFile(c)
		if err != nil {
			return err
		}
		result, err := save(ctx, planning.MatrixFile{Name: name, Data: data, Unit: view.Form.Unit})
		if err != nil {
			return err
		}
		message := fmt.Sprintf("A matrix of %s was saved.", count(result.Locations, "location", "locations"))
		return finishUpload(c, "/matrices", message, result.Warnings)
	})
}

func (h handler) renameMatrix(c echo.Context) error {
	matrix, err := load(c, h.Planning.Matrix)
	if err != nil {
		return err
	}
	view := matrixFormView{Matrix: matrix, Form: matrixForm{Name: matrix.Name}}
	return serveForm(c, matrixRenamePage, &view, &view.Form, func(ctx context.Context) error {
		if _, err := h.Planning.RenameMatrix(ctx, matrix.ID, view.Form.Name); err != nil {
			return err
		}
		return finish(c, "/matrices", "The matrix was renamed.")
	})
}

func (h handler) removeMatrix(c echo.Context) error {
	matrix, err := load(c, h.Planning.Matrix)
	if err != nil {
		return err
	}
	return removal{
		What: "the matrix " + matrix.Name, Consequence: "Plans that used it stay as they are.", Back: "/matrices", Then: "/matrices",
	}.serve(c, func(ctx context.Context) error { return h.Planning.DeleteMatrix(ctx, matrix.ID) })
}
