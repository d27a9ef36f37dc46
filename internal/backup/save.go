package backup

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"evenroute/internal/problem"
)

// Save puts what write writes at path, for its owner's eyes only: all of it, or nothing.
// It replaces an earlier backup, and no other file. A pipe or a device is simply written to.
func Save(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		pipe, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return unwritable(path, err)
		}
		return errors.Join(write(pipe), pipe.Close())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := checkReplaceable(path); err != nil {
		return err
	}
	part, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.part")
	if err != nil {
		return unwritable(path, err)
	}
	defer discard(part)
	if err := write(part); err != nil {
		return err
	}
	if err := errors.Join(part.Sync(), part.Close()); err != nil {
		return err
	}
	if err := os.Rename(part.Name(), path); err != nil {
		return err
	}
	// The new name should outlast a power cut too, but not every system can sync a folder.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

func checkReplaceable(path string) error {
	if info, err := os.Stat(path); err != nil || info.Size() == 0 {
		return nil // There is nothing to lose.
	}
	old, err := os.Open(path)
	if err != nil {
		return unwritable(path, err)
	}
	defer old.Close()
	if _, _, err = readSignature(old); errors.Is(err, errNotBackup) {
		return problem.Invalidf("%s exists and is not a backup: choose another name, or remove it", path)
	}
	return err
}

// unwritable names the user's path, and not that of a temporary file.
func unwritable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return problem.Invalidf("cannot write %s: %w", path, err)
}

// discard removes a temporary file, if it is still there.
func discard(file *os.File) {
	file.Close()
	os.Remove(file.Name())
}
