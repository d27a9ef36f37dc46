package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

func userCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "user", Short: "Manage who can sign in"}
	cmd.AddCommand(userCreateCommand(), userListCommand(), userRoleCommand(), userResetCommand(), userSignOutCommand(), userRemoveCommand())
	return cmd
}

func userListCommand() *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the users",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				users, err := a.auth.Users(ctx)
				if err != nil {
					return err
				}
				rows := make([][]any, len(users))
				for i, u := range users {
					rows[i] = []any{u.Name, string(u.Role), momentOr(u.SignedInAt, "-"), u.Sessions, passwordState(u)}
				}
				return exporter.WriteReportTable(cmd.OutOrStdout(), []string{"Name", "Role", "Last sign-in", "Sessions", "Password"}, rows)
			})
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

func passwordState(user auth.User) string {
	switch {
	case user.HasPassword:
		return "set"
	case user.LinkExpiresAt.IsZero():
		return "none, and no link"
	}
	return "link works until " + momentOr(user.LinkExpiresAt, "")
}

func userRoleCommand() *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   "role NAME viewer|planner|admin",
		Short: "Change what a user may do",
		Args:  cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			role, err := auth.ParseRole(args[1])
			if err != nil {
				return err
			}
			return settings.withUser(cmd, args[0], func(ctx context.Context, a app, user auth.User) error {
				if err := a.auth.SetRole(ctx, user.ID, role); err != nil {
					return err
				}
				fmt.Fprintf(cmd.ErrOrStderr(), "%s now has the role %s.\n", user.Name, role)
				return nil
			})
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

func userSignOutCommand() *cobra.Command {
	return userAction("sign-out NAME", "End a user's sessions, and revoke their unused link", (*auth.Service).SignOutUser, "is signed out everywhere")
}

func userRemoveCommand() *cobra.Command {
	return userAction("remove NAME", "Remove a user; their plans and the tokens that they made stay", (*auth.Service).RemoveUser, "is removed")
}

// userAction is a command that does one thing to the user whom it names, and says that they now are as outcome tells.
func userAction(use, short string, act func(*auth.Service, context.Context, int64) error, outcome string) *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   use,
		Short: short,
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return settings.withUser(cmd, args[0], func(ctx context.Context, a app, user auth.User) error {
				if err := act(a.auth, ctx, user.ID); err != nil {
					return err
				}
				fmt.Fprintf(cmd.ErrOrStderr(), "%s %s.\n", user.Name, outcome)
				return nil
			})
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

// withUser is [appSettings.withApp] for a command about one user.
func (s *appSettings) withUser(cmd *cobra.Command, name string, work func(context.Context, app, auth.User) error) error {
	return s.withApp(cmd, func(ctx context.Context, a app) error {
		user, err := a.auth.UserNamed(ctx, name)
		if errors.Is(err, auth.ErrNotFound) {
			return problem.Invalidf("there is no user %q; see 'evenroute user list'", name)
		} else if err != nil {
			return err
		}
		return work(ctx, a, user)
	})
}
