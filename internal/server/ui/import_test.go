package ui_test

import (
	"maps"
	"net/http"
	"strings"
	"testing"
)

const uploadStops = "/depots/1/stops/import"

// press sends a preview's form with one of its buttons, after the given edits.
func (v *visitor) press(preview page, button string, edits fields) page {
	v.t.Helper()
	form := preview.form()
	form["action"] = button
	maps.Copy(form, edits)
	return v.post(preview.path, form)
}

func (v *visitor) importStops(csv string) page {
	v.t.Helper()
	return v.press(v.upload(uploadStops, nil, "stops.csv", csv), "import", nil).wantAt("/depots/1")
}

func TestPreviewShowsWhatWillHappen(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms).want(http.StatusOK, "3 added", "Far east")

	preview := v.upload(uploadStops, nil, "more.csv", "id,x,y\ne1,11,0\ne2,30,0\nlost,,\n").wantAt("/uploads/2",
		"Added 1", "Changed 1", "Deactivated 0", "Unchanged 1", "Kept 1", "x 10, y 0 → x 11, y 0", `"lost" has no position`)
	if found := preview.find("figure.stop-map"); len(found) != 1 || !strings.Contains(text(found[0]), "Changed: e1 Near east") {
		t.Error("the changed stop is not on the map")
	}
	// A choice that the preview has not shown is not imported.
	preview = v.press(preview, "import", fields{"deactivate_missing": "true"}).wantAt("/uploads/2", "Check it", "Deactivated 1", "Kept 0")
	v.get("/depots/1").want(http.StatusOK, "3 of 3 active", "x 10, y 0")
	v.press(preview, "import", nil).wantAt("/depots/1", "1 added, 1 changed, 1 deactivated", "3 of 4 active", "West Inactive")
	v.press(preview, "import", nil).want(http.StatusNotFound, "This upload is gone")
}

func TestPastedRowsWithUnknownHeadings(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	rows := fields{"rows": "Ref7\tQ1\tQ2\r\nk\t1,5\t2\r\n"}
	preview := v.post(uploadStops, rows).want(refused, "Pasted rows", "cannot be imported yet", "Q1 1,5")
	preview = v.press(preview, "preview", fields{"column-0": "id", "column-1": "y"}).want(refused)
	preview = v.press(preview, "preview", fields{"column-2": "x"}).wantAt("/uploads/1", "Added 1", "x 2, y 1.5")
	v.press(preview, "import", nil).wantAt("/depots/1", "x 2, y 1.5")

	again := v.post(uploadStops, rows).wantAt("/uploads/2", "Unchanged 1")
	v.press(again, "cancel", nil).wantAt("/depots/1", "Nothing was imported")
	v.get("/uploads/2").want(http.StatusNotFound)
}

func TestRefusedUploads(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.post(uploadStops, nil).want(refused, "Choose a file, or paste rows")
	v.upload(uploadStops, fields{"rows": "id\nkept"}, "stops.csv", twoArms).want(refused, "one of the two", "id kept")
	v.upload(uploadStops, nil, "empty.csv", "").want(refused, "empty.csv")
	twice := v.upload(uploadStops, nil, "twice.csv", twoArms+"e1,Again,1,1\n").want(refused, "twice.csv", "row 5", `"e1" is repeated`)
	v.press(twice, "import", nil).want(refused, `"e1" is repeated`)
	v.get("/depots/1").want(http.StatusOK, "No stops yet")
}

func TestTheTemplateFitsTheDepot(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.get("/depots/1/stops/template").want(http.StatusOK, "notes,x,y,service_minutes")
}

func TestPreviewKeepsTextAsText(t *testing.T) {
	t.Parallel()
	const markup = "<marquee>&amp;"
	v := newDispatcher(t)
	v.importStops("id,name,x,y\na," + markup + ",1,1\n")
	preview := v.upload(uploadStops, nil, markup, "id,name,x,y,"+markup+"\na,New,1,1,"+markup+"\n"+markup+",,2,2,\n").want(http.StatusOK, markup+" → New")
	if len(preview.find("marquee")) > 0 {
		t.Error("the text became markup")
	}
}
