package api

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
	"evenroute/internal/planning"
)

type importJSON struct {
	DryRun      bool              `json:"dry_run"`
	Created     int               `json:"created"`
	Updated     int               `json:"updated"`
	Changed     int               `json:"changed"`
	Deactivated int               `json:"deactivated"`
	LeftOut     int               `json:"left_out"`
	ToLocate    int               `json:"to_locate"`
	ToReview    int               `json:"to_review"`
	Columns     []importer.Column `json:"columns"`
	Warnings    []string          `json:"warnings"`
}

func (h handler) importStops(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	dryRun, dryRunErr := queryBool(c, "dry_run")
	deactivate, deactivateErr := queryBool(c, "deactivate_missing")
	if err := cmp.Or(dryRunErr, deactivateErr); err != nil {
		return err
	}
	data, err := readFile(c)
	if err != nil {
		return err
	}
	done, err := h.Planning.ImportStops(c.Request().Context(), depot.ID, cmp.Or(c.QueryParam("filename"), "stops file"), data,
		planning.ImportOptions{DryRun: dryRun, DeactivateMissing: deactivate})
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, importJSON{
		DryRun: dryRun, Created: len(done.Added), Updated: done.Updated(), Changed: len(done.Changed),
		Deactivated: len(done.Deactivated), LeftOut: len(done.LeftOut), ToLocate: done.Unlocated.Waiting, ToReview: done.Unlocated.ToReview,
		Columns: append([]importer.Column{}, done.Columns...), Warnings: append([]string{}, done.Warnings...),
	})
}

// queryBool reads a parameter that is false if absent. It guesses at nothing, as a misread dry_run would save.
func queryBool(c echo.Context, name string) (bool, error) {
	value := c.QueryParam(name)
	if c.QueryParams().Has(name) && value != "true" && value != "false" {
		return false, refuse(http.StatusBadRequest, "%q must be true or false, not %q", name, value)
	}
	return value == "true", nil
}
