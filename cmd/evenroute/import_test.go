package main

import (
	"path/filepath"
	"testing"

	"evenroute/internal/geocoder"
	"evenroute/internal/geocoder/geocodertest"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/store"
)

func TestImport(t *testing.T) {
	url := pgtest.URL(t)
	t.Setenv("DATABASE_URL", url)
	file := writeScatter(t)
	want := func(flags string, wantStatus int, text string) {
		t.Helper()
		status, stdout, stderr := runLine(t, "import "+flags, file)
		if status != wantStatus {
			t.Fatalf("%s: status %d, want %d: %s", flags, status, wantStatus, stderr)
		}
		wantText(t, stdout+stderr, text)
	}
	want("--depot Yard", exitInvalid, "no depot yet")

	st, err := store.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer st.Close()
	service := planning.New(st, nil)
	for _, name := range []string{"Yard", "Twin", "Twin"} {
		if _, err := service.CreateDepot(t.Context(), planning.DepotInput{Name: name}); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := service.CreateStop(t.Context(), 1, planning.StopInput{ID: "old", Active: true}); err != nil {
		t.Fatal(err)
	}
	want("--depot Nowhere", exitInvalid, `1 "Yard"`)
	want("--depot Twin", exitInvalid, "give an id")
	want("--depot yard --dry-run", exitDone, "301 added, 0 changed, 0 deactivated, 0 unchanged, 1 left out (a dry run")
	want("--depot Yard", exitDone, "301 added")
	want("--depot 1 --deactivate-missing", exitDone, "0 added, 0 changed, 1 deactivated, 301 unchanged")

	file = filepath.Join("testdata", "addresses.csv")
	want("--depot 2", exitDone, "or set up a geocoder with --geocoder and --geocoder-url")
	want("--depot 3 --geocoder photon --geocoder-url "+geocodertest.New(t, geocoder.Photon).URL, exitDone, "Addresses: 2 to be located, 0 to review")
	var tasks int
	if err := st.Pool.QueryRow(t.Context(), "SELECT count(*) FROM river_job").Scan(&tasks); err != nil || tasks != 1 {
		t.Errorf("got %d tasks, %v; want the one that locates the last import", tasks, err)
	}
}
