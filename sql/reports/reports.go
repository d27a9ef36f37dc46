// Package reports holds the ready queries, built into the binary.
package reports

import "embed"

// FS holds a file for each report. Its first line is a comment with the question, and its second explains the answer.
//
//go:embed *.sql
var FS embed.FS
