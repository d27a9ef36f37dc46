package ui

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"evenroute/internal/importer"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

type importFormView struct {
	Depot planning.Depot
	Form  importForm
	// Geocoder is whether the depot's addresses can be located.
	Geocoder bool
}

type importForm struct {
	// Rows is pasted from a spreadsheet.
	Rows string `form:"rows"`
}

var (
	importFormPage = newPage[importFormView]("stop_import")

	errSpentUpload = pageError{http.StatusNotFound, "This upload is gone",
		"It has been imported or cancelled, or it has expired. The depot's page shows its stops as they are now."}
)

func uploadPath(id int64) string { return fmt.Sprint("/uploads/", id) }

// file returns whichever was sent: a file, or pasted rows.
func (f importForm) file(c echo.Context) (name string, data []byte, err error) {
	_, missing := c.FormFile("file")
	switch pasted := strings.TrimSpace(f.Rows) != ""; {
	case pasted && missing == nil:
		return "", nil, problem.Invalidf("there is both a file and pasted rows: send one of the two")
	case pasted:
		return "Pasted rows", []byte(f.Rows), nil
	case missing != nil:
		return "", nil, problem.Invalidf("choose a file, or paste rows")
	}
	return uploadedFile(c)
}

func (h handler) uploadStops(c echo.Context) error {
	depot, err := load(c, h.Planning.Depot)
	if err != nil {
		return err
	}
	view := importFormView{Depot: depot, Geocoder: h.locates(depot)}
	return serveForm(c, importFormPage, &view, &view.Form, func(ctx context.Context) error {
		name, data, err := view.Form.file(c)
		if err != nil {
			return err
		}
		id, err := h.Planning.CreateUpload(ctx, depot.ID, name, data)
		if err != nil {
			return err
		}
		return redirect(c, uploadPath(id))
	})
}

func (h handler) stopsTemplate(c echo.Context) error {
	return serveExport(c, h.Planning.StopsTemplate)
}

// previewUpload shows an upload on GET. On POST it does what the pressed button says.
func (h handler) previewUpload(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if c.Request().Method == http.MethodPost {
		err = h.answerPreview(c, id)
	} else {
		err = h.showPreview(c, id, nil)
	}
	if errors.Is(err, problem.ErrInvalid) {
		err = h.showPreview(c, id, err)
	}
	if errors.Is(err, planning.ErrNotFound) {
		return errSpentUpload
	}
	return err
}

// showPreview gives refusal, if there is one, in place of the preview's own.
func (h handler) showPreview(c echo.Context, id int64, refusal error) error {
	preview, err := h.Planning.PreviewUpload(c.Request().Context(), id)
	if err != nil {
		return err
	}
	if refusal == nil {
		refusal = preview.Refusal
	}
	view := newPreviewView(preview, h.Planning.HasGeocoder())
	if refusal != nil {
		return previewPage.render(c, http.StatusUnprocessableEntity, view, sentence(refusal.Error()))
	}
	return previewPage.show(c, view)
}

func (h handler) answerPreview(c echo.Context, id int64) error {
	ctx := c.Request().Context()
	if err := c.Request().ParseForm(); err != nil {
		return errUnreadable
	}
	form := c.Request().PostForm
	choices := planning.UploadChoices{DeactivateMissing: form.Has("deactivate_missing")}
	for i := 0; form.Has(columnInput(i)); i++ {
		choices.Fields = append(choices.Fields, importer.Field(form.Get(columnInput(i))))
	}
	message := "The preview shows your choices. Nothing is saved yet."
	switch form.Get("action") {
	case "cancel":
		depotID, err := h.Planning.DeleteUpload(ctx, id)
		if err != nil {
			return err
		}
		return finish(c, depotPath(depotID), "Nothing was imported.")
	case "import":
		depotID, result, err := h.Planning.ImportUpload(ctx, id, choices)
		if err == nil {
			return finish(c, depotPath(depotID), result.Summary()+".")
		}
		if !errors.Is(err, planning.ErrNotPreviewed) {
			return err
		}
		message = "Nothing is saved yet, as your choices changed the preview. Check it, then import."
	}
	if err := h.Planning.ChooseForUpload(ctx, id, choices); err != nil {
		return err
	}
	return finish(c, uploadPath(id), message)
}
