package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"evenroute/internal/auth"
)

func tokenCommand() *cobra.Command {
	var settings appSettings
	var name, roleName string
	create := &cobra.Command{
		Use:     "create --name NAME --role viewer|planner|admin",
		Short:   "Print a new API token",
		Long:    "Print a new API token. Only its hash is stored, so it cannot be shown again.",
		Example: "  TOKEN=$(evenroute token create --name nightly --role planner)",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			role, err := auth.ParseRole(roleName)
			if err != nil {
				return err
			}
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				token, err := a.auth.CreateToken(ctx, name, role)
				if err != nil {
					return err
				}
				_, err = fmt.Fprintln(cmd.OutOrStdout(), token)
				return err
			})
		},
	}
	create.Flags().StringVar(&name, "name", "", "what the token is for")
	create.Flags().StringVar(&roleName, "role", "", "what it may do: viewer, planner or admin")
	cobra.CheckErr(create.MarkFlagRequired("name"))
	cobra.CheckErr(create.MarkFlagRequired("role"))
	addSettings(create, settings.flags())

	cmd := &cobra.Command{Use: "token", Short: "Make tokens for the API"}
	cmd.AddCommand(create)
	return cmd
}
