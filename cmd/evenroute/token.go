package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/problem"
)

func tokenCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "token", Short: "Manage the API's tokens"}
	cmd.AddCommand(tokenCreateCommand(), tokenListCommand(), tokenRevokeCommand())
	return cmd
}

func tokenCreateCommand() *cobra.Command {
	var settings appSettings
	var name, roleName, expires string
	cmd := &cobra.Command{
		Use:     "create --name NAME --role viewer|planner|admin",
		Short:   "Print a new API token",
		Long:    "Print a new API token. Only its hash is stored, so it cannot be shown again.",
		Example: "  TOKEN=$(evenroute token create --name nightly --role planner --expires 90d)",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			role, err := auth.ParseRole(roleName)
			if err != nil {
				return err
			}
			lifetime, err := auth.ParseLifetime(expires)
			if err != nil {
				return fmt.Errorf("--expires: %w", err)
			}
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				_, secret, err := a.auth.IssueToken(ctx, name, role, lifetime)
				if err != nil {
					return err
				}
				_, err = fmt.Fprintln(cmd.OutOrStdout(), secret)
				return err
			})
		},
	}
	cmd.Flags().StringVar(&name, "name", "", "what the token is for")
	cmd.Flags().StringVar(&roleName, "role", "", "what it may do: viewer, planner or admin")
	cmd.Flags().StringVar(&expires, "expires", fmt.Sprintf("%dd", auth.DefaultTokenDays), "its `lifetime` in days or hours, such as 90d or 12h, or never")
	cobra.CheckErr(cmd.MarkFlagRequired("name"))
	cobra.CheckErr(cmd.MarkFlagRequired("role"))
	addSettings(cmd, settings.flags())
	return cmd
}

func tokenListCommand() *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the tokens, with their expiry and last use",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				tokens, err := a.auth.Tokens(ctx)
				if err != nil {
					return err
				}
				rows := make([][]any, len(tokens))
				for i, t := range tokens {
					expires := momentOr(t.ExpiresAt, "never")
					if t.Expired() {
						expires += " (expired)"
					}
					rows[i] = []any{int(t.ID), t.Name, string(t.Role), expires, momentOr(t.UsedAt, "-")}
				}
				return exporter.WriteReportTable(cmd.OutOrStdout(), []string{"Id", "Name", "Role", "Expires", "Last used"}, rows)
			})
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

func tokenRevokeCommand() *cobra.Command {
	var settings appSettings
	cmd := &cobra.Command{
		Use:   "revoke ID|NAME",
		Short: "End a token at once",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return settings.withApp(cmd, func(ctx context.Context, a app) error {
				tokens, err := a.auth.Tokens(ctx)
				if err != nil {
					return err
				}
				token, err := chooseToken(tokens, args[0])
				if err != nil {
					return err
				}
				if err := a.auth.RevokeToken(ctx, token.ID); err != nil {
					return err
				}
				fmt.Fprintf(cmd.ErrOrStderr(), "Token %d, %q, no longer works.\n", token.ID, token.Name)
				return nil
			})
		},
	}
	addSettings(cmd, settings.flags())
	return cmd
}

// chooseToken finds a token by its id, or else by a name that no other has.
// Its errors do not repeat key, which may be a token that was pasted in its place.
func chooseToken(tokens []auth.Token, key string) (auth.Token, error) {
	if i := slices.IndexFunc(tokens, func(t auth.Token) bool { return strconv.FormatInt(t.ID, 10) == key }); i >= 0 {
		return tokens[i], nil
	}
	switch named := slices.DeleteFunc(tokens, func(t auth.Token) bool { return t.Name != key }); len(named) {
	case 0:
		return auth.Token{}, problem.Invalidf("no token has that id or name; see 'evenroute token list'")
	case 1:
		return named[0], nil
	default:
		return auth.Token{}, problem.Invalidf("%d tokens have that name: give an id from 'evenroute token list'", len(named))
	}
}

// momentOr words a time, or gives none for the zero time.
func momentOr(t time.Time, none string) string {
	if t.IsZero() {
		return none
	}
	return t.Local().Format("2006-01-02 15:04 MST")
}
