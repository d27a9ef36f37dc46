package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"evenroute/internal/auth"
	"evenroute/internal/bench"
	"evenroute/internal/geocoder"
	"evenroute/internal/problem"
	"evenroute/internal/reporting"
	"evenroute/internal/solver"
)

// setUpCompletion adds the command "completion", and teaches the shell the arguments of all others.
func setUpCompletion(root *cobra.Command) {
	root.CompletionOptions.SetDefaultShellCompDirective(cobra.ShellCompDirectiveNoFileComp)
	completeBelow(root, completionChoices())
	root.InitDefaultCompletionCmd()
}

// completionChoices returns the words that a flag or an argument takes. A key is
// "--flag" for that flag everywhere, "command --flag", or "command" for its argument.
func completionChoices() map[string][]string {
	choices := map[string][]string{
		"--algorithm":      asStrings(solver.CSAPlus, solver.CSA),
		"--algorithms":     asStrings(solver.CSAPlus, solver.CSA),
		"--geocoder":       asStrings(geocoder.Nominatim, geocoder.Photon),
		"--layouts":        bench.Layouts,
		"--log-format":     {"text", "json"},
		"--log-level":      {"debug", "info", "warn", "error"},
		"--matrix-unit":    {"m", "km", "mi", "s", "min", "h", "units"},
		"--measure":        asStrings(problem.Distance, problem.Time, problem.Share, problem.Stops),
		"--objective":      asStrings(problem.Total, problem.Even),
		"--role":           asStrings(auth.Viewer, auth.Planner, auth.Admin),
		"--tile-url":       {"none"},
		"bench --format":   {"text", "csv", "markdown"},
		"inspect --format": {"table", "json"},
		"report --format":  {"table", "csv"},
	}
	for _, format := range planFormats {
		choices["solve --format"] = append(choices["solve --format"], format.Name)
	}
	for _, report := range reporting.Reports {
		choices["report"] = append(choices["report"], cobra.CompletionWithDesc(report.Name, report.Question))
	}
	return choices
}

func asStrings[Word ~string](words ...Word) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return texts
}

// completeBelow knows paths by what the help calls them: FILE, PATH or FOLDER.
func completeBelow(parent *cobra.Command, choices map[string][]string) {
	files := cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	oneOf := func(words []string) cobra.CompletionFunc {
		return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	}
	for _, cmd := range parent.Commands() {
		group := strings.Fields(cmd.CommandPath())[1]
		if strings.Contains(cmd.Use, "FILE") {
			cmd.ValidArgsFunction = files
		} else if words, ok := choices[cmd.Name()]; ok {
			cmd.ValidArgs = words
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			words, ok := choices[group+" --"+flag.Name]
			if !ok {
				words, ok = choices["--"+flag.Name]
			}
			switch value, _ := pflag.UnquoteUsage(flag); {
			case ok:
				cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, oneOf(words)))
			case strings.EqualFold(value, "FILE"), strings.EqualFold(value, "PATH"):
				cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag.Name, files))
			case strings.EqualFold(value, "FOLDER"):
				cobra.CheckErr(cmd.MarkFlagDirname(flag.Name))
			}
		})
		completeBelow(cmd, choices)
	}
}
