package ui_test

import "testing"

func TestUploadingAnOSRMReplySaysHowItIsJoined(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)
	reply := `{"code": "Ok", "durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]]}`
	v.upload("/matrices/new", fields{"depot": "1", "unit": "s"}, "table.json", reply).want(200, "joined by order", `"e1", "e2", "w1"`)
}
