// Package crashtest holds only tests. They kill, pause and restart real
// processes of Evenroute and Postgres, to check what docs/recovery.md promises.
package crashtest
