package backup

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"evenroute/internal/problem"
	"evenroute/migrations"
)

// zipped returns text as a gzip stream that holds it as it is, so that only the checksum shows a change.
func zipped(text string) []byte {
	var data bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&data, gzip.NoCompression)
	_, _ = io.WriteString(zipper, text)
	zipper.Close()
	return data.Bytes()
}

func sample(format int, schema int64) string {
	return fmt.Sprintf("evenroute backup %d\n"+`{"schema":%d,"tables":[{"name":"depots","columns":["id","name"]}]}`+"\n1\tYard\n\\.\n", format, schema)
}

func open(data []byte) error {
	file, err := Open(bytes.NewReader(data))
	file.Close()
	return err
}

func TestOpenRefusesWhatItCannotRestore(t *testing.T) {
	t.Parallel()
	text := sample(1, migrations.Latest())
	whole := zipped(text)
	if err := open(whole); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"empty":            {nil, "not a backup"},
		"a spreadsheet":    {[]byte("id,lat,lon\na,1,2\n"), "not a backup"},
		"another gzip":     {zipped("id,lat,lon\n"), "not a backup"},
		"a newer format":   {zipped(sample(2, 1)), "format 2"},
		"a newer schema":   {zipped(sample(1, migrations.Latest()+1)), "use a newer Evenroute"},
		"a changed letter": {bytes.Replace(whole, []byte("Yard"), []byte("Ward"), 1), "damaged"},
		"an open table":    {zipped(strings.TrimSuffix(text, endOfTable)), "cut short"},
		"no checksum":      {whole[:len(whole)-8], "cut short"},
		"two in one":       {slices.Concat(whole, whole), "damaged"},
	} {
		if err := open(c.data); !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
	for size := range whole {
		if err := open(whole[:size]); !errors.Is(err, problem.ErrInvalid) {
			t.Errorf("the first %d of %d bytes give %v", size, len(whole), err)
		}
	}
}

func TestARowMayEndLikeATableWhereTheBufferCutsIt(t *testing.T) {
	t.Parallel()
	row := strings.Repeat("x", bufferSize-1) + `\\.` + "\n"
	in := must(newDecoder(bytes.NewReader(zipped(strings.Replace(sample(1, 1), "1\tYard\n", row, 1)))))(t)
	if got := must(io.ReadAll(in.nextTable()))(t); string(got) != row {
		t.Errorf("got %d bytes of %d", len(got), len(row))
	}
}

func TestSaveWritesAllOrNothing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	path := filepath.Join(dir, "nightly.backup")
	save := func(path string, data []byte, failure error) error {
		return Save(path, func(w io.Writer) error {
			_, err := w.Write(data)
			return errors.Join(err, failure)
		})
	}
	first, second, full := zipped(sample(1, 1)), zipped(sample(1, 2)), errors.New("the disk is full")
	if err := errors.Join(os.WriteFile(path, first, 0o644), save(path, second, nil)); err != nil {
		t.Fatal(err)
	}
	if err := save(path, first, full); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	if !bytes.Equal(must(os.ReadFile(path))(t), second) {
		t.Error("the file is not the last whole backup")
	}
	if mode := must(os.Stat(path))(t).Mode(); mode != 0o600 && runtime.GOOS != "windows" {
		t.Errorf("its mode is %v", mode)
	}
	if entries := must(os.ReadDir(dir))(t); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}

	stops := filepath.Join(dir, "stops.csv")
	if err := os.WriteFile(stops, []byte("id,lat,lon\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{stops, dir, filepath.Join(dir, "missing", "a.backup")} {
		if err := save(path, first, nil); !errors.Is(err, problem.ErrInvalid) || !strings.Contains(err.Error(), filepath.Base(path)) {
			t.Errorf("%s gives %v", path, err)
		}
	}
}
