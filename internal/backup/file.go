package backup

import (
	"io"
	"math"
	"os"

	"evenroute/internal/problem"
	"evenroute/migrations"
)

// File is a backup that is whole, and that this program can restore.
type File struct {
	data      *os.File
	temporary bool
}

// Open reads a backup to its end, and needs no database. One that is cut short, damaged or too new
// gives an error that matches [problem.ErrInvalid]. A restore reads it again, so a source that is not
// a regular file is copied to a temporary one. Source stays open, and the caller's to close.
func Open(source io.Reader) (File, error) {
	if data, ok := source.(*os.File); ok {
		switch info, err := data.Stat(); {
		case err != nil:
			return File{}, err
		case info.IsDir():
			return File{}, errNotBackup
		case info.Mode().IsRegular():
			file := File{data: data}
			return file, file.check()
		}
	}
	file, err := newTemporary()
	if err != nil {
		return File{}, err
	}
	if _, err = io.Copy(file.data, source); err == nil {
		err = file.check()
	}
	if err != nil {
		file.Close()
		return File{}, err
	}
	return file, nil
}

func newTemporary() (File, error) {
	data, err := os.CreateTemp("", "evenroute-backup-*")
	return File{data: data, temporary: true}, err
}

// Close removes the temporary copy, if there is one.
func (f File) Close() {
	if f.temporary {
		discard(f.data)
	}
}

func (f File) decode() (*decoder, error) {
	return newDecoder(io.NewSectionReader(f.data, 0, math.MaxInt64))
}

func (f File) check() error {
	in, err := f.decode()
	if err != nil {
		return err
	}
	for range in.Tables {
		if _, err := io.Copy(io.Discard, in.nextTable()); err != nil {
			return err
		}
	}
	if err := in.finish(); err != nil {
		return err
	}
	if in.Schema > migrations.Latest() {
		return problem.Invalidf("the backup has schema %d, and this program knows %d at most: use a newer Evenroute", in.Schema, migrations.Latest())
	}
	return nil
}
