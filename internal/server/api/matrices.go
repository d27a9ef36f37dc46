package api

import (
	"cmp"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type matrixJSON struct {
	ID            int64        `json:"id"`
	DepotID       int64        `json:"depot_id"`
	Name          string       `json:"name"`
	Unit          problem.Unit `json:"unit"`
	LocationCount int          `json:"location_count"`
	UploadedAt    time.Time    `json:"uploaded_at"`
}

type matrixImportJSON struct {
	matrixJSON
	Warnings []string `json:"warnings"`
}

func toMatrixJSON(m planning.Matrix) matrixJSON {
	return matrixJSON{ID: m.ID, DepotID: m.DepotID, Name: m.Name, Unit: m.Unit, LocationCount: m.Locations, UploadedAt: m.UploadedAt.UTC()}
}

func toMatrixImportJSON(done planning.MatrixImport) matrixImportJSON {
	return matrixImportJSON{matrixJSON: toMatrixJSON(done.Matrix), Warnings: append([]string{}, done.Warnings...)}
}

func readMatrixFile(c echo.Context) (planning.MatrixFile, error) {
	data, err := readFile(c)
	return planning.MatrixFile{Name: cmp.Or(c.QueryParam("filename"), "matrix file"), Data: data, Unit: c.QueryParam("unit")}, err
}

func (h handler) pathMatrix(c echo.Context) (planning.Matrix, error) {
	id, err := pathID(c)
	if err != nil {
		return planning.Matrix{}, err
	}
	return h.Planning.Matrix(c.Request().Context(), id)
}

func (h handler) listMatrices(c echo.Context) error {
	depotID, depotErr := queryNumber(c, "depot_id")
	paging, pagingErr := queryPagingOrWhole(c)
	if err := cmp.Or(depotErr, pagingErr); err != nil {
		return err
	}
	page, err := h.Planning.MatrixPage(c.Request().Context(), depotID, paging)
	if err != nil {
		return err
	}
	return replyList(c, page, toMatrixJSON)
}

func (h handler) createMatrix(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	file, err := readMatrixFile(c)
	if err != nil {
		return err
	}
	done, err := h.Planning.CreateMatrix(c.Request().Context(), depot.ID, c.QueryParam("name"), file)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusCreated, toMatrixImportJSON(done))
}

func (h handler) getMatrix(c echo.Context) error {
	matrix, err := h.pathMatrix(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toMatrixJSON(matrix))
}

func (h handler) renameMatrix(c echo.Context) error {
	matrix, err := h.pathMatrix(c)
	if err != nil {
		return err
	}
	body := struct {
		Name string `json:"name"`
	}{matrix.Name}
	if err := decode(c, &body); err != nil {
		return err
	}
	if matrix, err = h.Planning.RenameMatrix(c.Request().Context(), matrix.ID, body.Name); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toMatrixJSON(matrix))
}

func (h handler) replaceMatrix(c echo.Context) error {
	matrix, err := h.pathMatrix(c)
	if err != nil {
		return err
	}
	file, err := readMatrixFile(c)
	if err != nil {
		return err
	}
	done, err := h.Planning.ReplaceMatrix(c.Request().Context(), matrix.ID, file)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, toMatrixImportJSON(done))
}
