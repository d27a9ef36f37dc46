package main

import (
	"bufio"
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"evenroute/internal/auth"
	"evenroute/internal/problem"
)

// passwordSettings choose how a user comes by a password: from a link, or from standard input.
// Never from an argument, which others could read in the list of processes.
type passwordSettings struct {
	appSettings
	publicURL string
	fromStdin bool
}

func (s *passwordSettings) addFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&s.fromStdin, "password-stdin", false, "take the password from the first line of standard input, and print no link")
	flags := s.flags()
	flags.StringVar(&s.publicURL, "public-url", "http://127.0.0.1:8080", "`URL` that the printed link begins with")
	addSettings(cmd, flags)
}

func userCreateCommand() *cobra.Command {
	var s passwordSettings
	var roleName string
	cmd := &cobra.Command{
		Use:   "create NAME --role viewer|planner|admin",
		Short: "Add a user, and print the link by which they choose a password",
		Example: "  evenroute user create ana --role planner --public-url https://routes.example.com\n" +
			"  evenroute user create ana --role admin --password-stdin < password.txt",
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			role, err := auth.ParseRole(roleName)
			if err != nil {
				return err
			}
			password, err := s.read(cmd)
			if err != nil {
				return err
			}
			return s.withApp(cmd, func(ctx context.Context, a app) error {
				if s.fromStdin {
					return a.auth.CreateUser(ctx, args[0], role, password)
				}
				link, err := a.auth.InviteUser(ctx, args[0], role)
				if err != nil {
					return err
				}
				return s.printLink(cmd, link)
			})
		},
	}
	cmd.Flags().StringVar(&roleName, "role", "", "what they may do: viewer, planner or admin")
	cobra.CheckErr(cmd.MarkFlagRequired("role"))
	s.addFlags(cmd)
	return cmd
}

func userResetCommand() *cobra.Command {
	var s passwordSettings
	cmd := &cobra.Command{
		Use:   "reset-password NAME",
		Short: "End a user's password and sessions, and print a link to choose a new one",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			password, err := s.read(cmd)
			if err != nil {
				return err
			}
			return s.withUser(cmd, args[0], func(ctx context.Context, a app, user auth.User) error {
				if s.fromStdin {
					return a.auth.SetPassword(ctx, user.ID, password)
				}
				link, err := a.auth.ResetPassword(ctx, user.ID)
				if err != nil {
					return err
				}
				return s.printLink(cmd, link)
			})
		},
	}
	s.addFlags(cmd)
	return cmd
}

// read checks the settings, and returns the password if one is to come from standard input.
func (s *passwordSettings) read(cmd *cobra.Command) (password string, err error) {
	if s.publicURL, err = parsePublicURL(s.publicURL); err != nil || !s.fromStdin {
		return "", err
	}
	if file, ok := cmd.InOrStdin().(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return "", problem.Invalidf("--password-stdin needs a pipe or a file, as a terminal would show the password; leave it out to get a link")
	}
	lines := bufio.NewScanner(cmd.InOrStdin())
	if !lines.Scan() && lines.Err() != nil {
		return "", fmt.Errorf("read the password: %w", lines.Err())
	}
	return lines.Text(), nil
}

func (s *passwordSettings) printLink(cmd *cobra.Command, link auth.PasswordLink) error {
	fmt.Fprintf(cmd.ErrOrStderr(), "Send %s this link to choose a password. It works once, until %s.\n", link.Username, momentOr(link.ExpiresAt, ""))
	_, err := fmt.Fprintln(cmd.OutOrStdout(), s.publicURL+link.Path())
	return err
}
