package main

import "github.com/spf13/cobra"

// databaseCommands returns the commands that need Postgres.
func databaseCommands() []*cobra.Command {
	return nil
}
