package ui

import (
	"bytes"
	"context"
	"fmt"
	"html/template"
	"slices"

	"github.com/labstack/echo/v4"
)

// drawnResult is a finished plan with the parts of its page that grow with its stops.
// Rendering those is nearly all of the page's cost, and gives the same each time.
type drawnResult struct {
	*resultView
	Drawn struct{ Findings, Overview, Routes []template.HTML }
	// size is the bytes of its HTML.
	size int
}

// pieceBytes cuts up a drawn part. A template prints through fmt, which makes
// a new buffer each time for a text over 64 KiB; collecting those was a third of a page's cost.
const pieceBytes = 32 << 10

// fillResult needs view.Edit. It draws a final result once for each way to read it.
func (h handler) fillResult(c echo.Context, view *planView, final bool) (err error) {
	ctx := c.Request().Context()
	if !final {
		view.Result, err = h.drawResult(ctx, c, view)
		return err
	}
	// An id may come again once a backup has been restored, but not with the same time.
	key := fmt.Sprintln(view.ID, view.CreatedAt.UnixMicro(), unitsOf(c), startOf(c), view.Edit.Offered)
	view.Result, err = h.results.get(key, func() (*drawnResult, error) {
		return h.drawResult(context.WithoutCancel(ctx), c, view) // Others may be waiting for it.
	})
	return err
}

func (h handler) drawResult(ctx context.Context, c echo.Context, view *planView) (*drawnResult, error) {
	plan, loaded, err := h.Planning.Plan(ctx, view.ID)
	if err != nil {
		return nil, err
	}
	result := &drawnResult{resultView: h.planResultView(c, plan, loaded)}
	result.size = len(result.Map) + len(result.Chart)
	view.Edit.mark(result.resultView, plan.ID)
	for name, part := range map[string]*[]template.HTML{
		"findings": &result.Drawn.Findings, "overview": &result.Drawn.Overview, "routes": &result.Drawn.Routes,
	} {
		var html bytes.Buffer
		if err := planPage.templateFor(c).ExecuteTemplate(&html, name, result.resultView); err != nil {
			return nil, err
		}
		for piece := range slices.Chunk(html.Bytes(), pieceBytes) {
			*part = append(*part, template.HTML(piece))
		}
		result.size += html.Len()
	}
	return result, nil
}
