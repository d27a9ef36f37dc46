package main

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"evenroute/internal/problem"
)

// addSettings gives cmd flags that can also be set by variables: --data-dir by
// EVENROUTE_DATA_DIR. A flag outranks its variable, and an empty variable counts as unset.
func addSettings(cmd *cobra.Command, settings *pflag.FlagSet) {
	settings.VisitAll(func(flag *pflag.Flag) { flag.Usage += " [$" + variableOf(flag) + "]" })
	cmd.Flags().AddFlagSet(settings)
	cmd.PreRunE = func(*cobra.Command, []string) (err error) {
		settings.VisitAll(func(flag *pflag.Flag) {
			value := os.Getenv(variableOf(flag))
			if value != "" && !flag.Changed && flag.Value.Set(value) != nil {
				err = errors.Join(err, problem.Invalidf("%s: %q is not a valid value for --%s", variableOf(flag), value, flag.Name))
			}
		})
		return err
	}
}

func variableOf(flag *pflag.Flag) string {
	return "EVENROUTE_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
}
