package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"evenroute/internal/demo"
)

func demoCommand() *cobra.Command {
	var settings appSettings
	remove := &cobra.Command{
		Use:   "remove",
		Short: "Remove the demo's depot, with its stops, fleets and plans",
		Long:  "Remove the demo's depot, with its stops, fleets and plans, and sign its visitors out. Other data stays.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				if err := a.auth.EndDemo(ctx); err != nil {
					return err
				}
				if err := demo.Remove(ctx, a.planning); err != nil {
					return err
				}
				fmt.Fprintln(cmd.ErrOrStderr(), "The demo is gone.")
				return nil
			})
		},
	}
	addSettings(remove, settings.flags())

	cmd := &cobra.Command{Use: "demo", Short: "Remove the company that serve --demo added"}
	cmd.AddCommand(remove)
	return cmd
}
