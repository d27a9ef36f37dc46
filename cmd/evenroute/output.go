package main

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

// output is where a plan goes, and in what form.
type output struct {
	path   string // empty for stdout
	stdout io.Writer
	format exporter.Format[*exporter.Plan]
}

// newOutput finds out, before a search is spent, whether its plan can be
// written. It leaves the file at path as it is.
func newOutput(stdout io.Writer, path, formatName string, inputs ...string) (*output, error) {
	format, err := planFormats.Find(cmp.Or(formatName, formatOf(path)))
	if err != nil {
		return nil, err
	}
	out := &output{path: path, stdout: stdout, format: format}
	if file, ok := stdout.(*os.File); ok && path == "" && format.Binary && term.IsTerminal(int(file.Fd())) {
		return nil, problem.Invalidf("%s cannot be shown in a terminal: add -o plan.%s", format.Name, format.Extension)
	}
	if path == "" {
		return out, nil
	}
	if err := checkWritable(path, inputs); err != nil {
		return nil, problem.Invalidf("the plan cannot be written: %w", err)
	}
	return out, nil
}

// formatOf names the format that a path's extension stands for, or else the table.
func formatOf(path string) string {
	for _, format := range exporter.PlanFormats {
		if strings.EqualFold(filepath.Ext(path), "."+format.Extension) {
			return format.Name
		}
	}
	return "table"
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

func (o *output) write(plan *exporter.Plan) error {
	data, err := o.format.Encode(plan)
	if err != nil {
		return err
	}
	if o.path != "" {
		return os.WriteFile(o.path, data, 0o666)
	}
	_, err = o.stdout.Write(data)
	return err
}

// unseen warns of the unassigned stops of a plan, unless a table has just listed them on standard output.
func (o *output) unseen(plan *exporter.Plan) []string {
	if o.path == "" && o.format.Name == "table" {
		return nil
	}
	return plan.UnassignedWarnings()
}
