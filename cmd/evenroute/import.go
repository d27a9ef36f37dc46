package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"evenroute/internal/importer"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

func importCommand() *cobra.Command {
	var settings appSettings
	var options planning.ImportOptions
	var depotName string
	cmd := &cobra.Command{
		Use:   "import FILE --depot DEPOT",
		Short: "Import a file of stops into a depot",
		Long: "Add a file's stops to a depot, and update those whose id it has, all or nothing.\n" +
			"Columns are read as they were chosen for that depot in a preview.\n" +
			"Rows that have only an address are located afterwards, by a server or worker that has a geocoder.",
		Example: "  evenroute import today.xlsx --depot Valencia --deactivate-missing --dry-run",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			data, err := importer.ReadFile(args[0])
			if err != nil {
				return err
			}
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				depots, err := a.planning.Depots(ctx)
				if err != nil {
					return err
				}
				depot, err := chooseDepot(depots, depotName)
				if err != nil {
					return err
				}
				result, err := a.planning.ImportStops(ctx, depot.ID, args[0], data, options)
				if err != nil {
					return err
				}
				printWarnings(cmd.ErrOrStderr(), result.Warnings)
				summary := result.Summary()
				if options.DryRun {
					summary += " (a dry run: nothing was saved)"
				}
				if u := result.Unlocated; u != (planning.Unlocated{}) {
					summary += fmt.Sprintf("\nAddresses: %d to be located, %d to review", u.Waiting, u.ToReview)
				}
				_, err = fmt.Fprintln(cmd.OutOrStdout(), summary)
				return err
			})
		},
	}
	cmd.Flags().StringVar(&depotName, "depot", "", "the `depot`, by its id or name")
	cmd.Flags().BoolVar(&options.DeactivateMissing, "deactivate-missing", false, "deactivate the stops that the file lacks, and activate those that it has")
	cmd.Flags().BoolVar(&options.DryRun, "dry-run", false, "say what would happen, and save nothing")
	cobra.CheckErr(cmd.MarkFlagRequired("depot"))
	flags := settings.flags()
	settings.outside.addGeocoderFlags(flags)
	addSettings(cmd, flags)
	return cmd
}

// chooseDepot returns the one depot that has choice as its id or, failing that, as its name.
func chooseDepot(depots []planning.Depot, choice string) (planning.Depot, error) {
	var named []planning.Depot
	var all []string
	for _, depot := range depots {
		if strconv.FormatInt(depot.ID, 10) == choice {
			return depot, nil
		}
		if strings.EqualFold(depot.Name, choice) {
			named = append(named, depot)
		}
		all = append(all, fmt.Sprintf("%d %q", depot.ID, depot.Name))
	}
	switch {
	case len(named) == 1:
		return named[0], nil
	case len(depots) == 0:
		return planning.Depot{}, problem.Invalidf("there is no depot yet: add one on the pages or through the API")
	case len(named) == 0:
		return planning.Depot{}, problem.Invalidf("there is no depot %q; the depots are %s", choice, strings.Join(all, ", "))
	}
	return planning.Depot{}, problem.Invalidf("%d depots are called %q, so give an id; the depots are %s", len(named), choice, strings.Join(all, ", "))
}
