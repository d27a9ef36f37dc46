package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

// planFormats are the values of --format.
var planFormats = map[string]func(io.Writer, *exporter.Plan) error{
	"table": exporter.WriteTable,
	"json":  exporter.WriteJSON,
}

// output is where a plan goes, and in what form.
type output struct {
	path   string // empty for standard output
	format func(io.Writer, *exporter.Plan) error
}

// newOutput finds out, before a search is spent, whether its plan can be
// written. It leaves the file at path as it is.
func newOutput(path, format string, inputs ...string) (*output, error) {
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
		if planFormats[format] == nil {
			format = "table"
		}
	}
	out := &output{path: path, format: planFormats[format]}
	if out.format == nil {
		return nil, problem.Invalidf("unknown format %q: use table or json", format)
	}
	if path == "" {
		return out, nil
	}
	if err := checkWritable(path, inputs); err != nil {
		return nil, problem.Invalidf("the plan cannot be written: %w", err)
	}
	return out, nil
}

func checkWritable(path string, inputs []string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return err
		}
		return errors.Join(f.Close(), os.Remove(path))
	}
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() && !info.IsDir() {
		return nil // Closing a pipe would end it for its reader.
	}
	for _, input := range inputs {
		if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
			return errors.New("it would overwrite the input " + input)
		}
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return f.Close()
}

func (o *output) write(stdout io.Writer, plan *exporter.Plan) error {
	if o.path == "" {
		return o.format(stdout, plan)
	}
	var content bytes.Buffer
	if err := o.format(&content, plan); err != nil {
		return err
	}
	return os.WriteFile(o.path, content.Bytes(), 0o666)
}
