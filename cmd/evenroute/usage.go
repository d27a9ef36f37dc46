package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// wordFlagError says what a flag takes, where pflag would name the Go function that refused the value.
func wordFlagError(_ *cobra.Command, err error) error {
	invalid, ok := errors.AsType[*pflag.InvalidValueError](err)
	if !ok {
		return err
	}
	flag := invalid.GetFlag()
	var wanted string
	switch kind := flag.Value.Type(); {
	case errors.Is(err, strconv.ErrRange):
		wanted = "a smaller number"
	case kind == "int" || kind == "int64":
		wanted = "a whole number"
	case kind == "uint64":
		wanted = "a whole number from 0"
	case kind == "float64":
		wanted = "a number such as 1.5"
	case kind == "duration":
		wanted = "a time with its unit, such as 30s or 5m"
	case kind == "bool":
		wanted = "true or false"
	default:
		return err
	}
	return fmt.Errorf("--%s takes %s, not %q", flag.Name, wanted, invalid.GetValue())
}

// printUsageHint follows an error in how cmd was called.
func printUsageHint(w io.Writer, cmd *cobra.Command) {
	if !cmd.HasSubCommands() {
		fmt.Fprintln(w, "Usage:", cmd.UseLine())
	}
	fmt.Fprintf(w, "Run '%s --help' for help.\n", cmd.CommandPath())
}
