package main

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"evenroute/internal/auth"
	"evenroute/internal/pgtest"
	"evenroute/internal/problem"
	"evenroute/internal/store"
)

// wantLines runs command lines in turn. Each pattern must match the results, or on failure the error.
func wantLines(t *testing.T, steps []commandStep) {
	t.Helper()
	for _, step := range steps {
		status, output, stderr := runLine(t, step.line)
		if status != exitDone {
			output = stderr
		}
		if status != step.status || !regexp.MustCompile(step.pattern).MatchString(output) {
			t.Errorf("%s: got status %d and %q, want %d and %q", step.line, status, output, step.status, step.pattern)
		}
	}
}

type commandStep struct {
	line    string
	status  int
	pattern string
}

func TestACommandWarnsOfADatabaseThatItBegins(t *testing.T) {
	t.Setenv("DATABASE_URL", pgtest.Empty(t).Config().ConnString())
	for _, want := range []bool{true, false} {
		status, _, stderr := runLine(t, "user list")
		if status != exitDone || strings.Contains(stderr, "is new and empty") != want {
			t.Errorf("got status %d and %q; want the warning: %t", status, stderr, want)
		}
	}
}

func TestUserCommands(t *testing.T) {
	t.Setenv("DATABASE_URL", pgtest.URL(t))
	t.Setenv("EVENROUTE_PUBLIC_URL", "https://routes.test/")
	const link = `^https://routes.test/set-password\?key=\w{26}\n$`
	wantLines(t, []commandStep{
		{"user create Ana --role admin", exitDone, link},
		{"user create Bo --role viewer", exitDone, link},
		{"user create ana --role viewer", exitInvalid, "already"},
		{"user create Cy --role boss", exitInvalid, "unknown role"},
		{"user create Cy --role viewer --public-url routes.test", exitInvalid, "not a scheme and a host"},
		{"user role bo planner", exitDone, "^$"},
		{"user role ana planner", exitInvalid, "last administrator"},
		{"user remove ana", exitInvalid, "last administrator"},
		{"user sign-out bo", exitDone, "^$"},
		{"user list", exitDone, `\nAna +admin +- +0 +link works until .*\nBo +planner +- +0 +none, and no link\n$`},
		{"user reset-password bo", exitDone, link},
		{"user remove bo", exitDone, "^$"},
		{"user reset-password bo", exitInvalid, `no user "bo"`},
		{"audit --actor command_line", exitDone, "role from viewer to planner"},
	})
}

func TestPasswordFromStandardInput(t *testing.T) {
	url := pgtest.URL(t)
	t.Setenv("DATABASE_URL", url)
	database, err := store.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer database.Close()
	for _, c := range []struct {
		line, input string
		err         error
		password    string
	}{
		{"create ana --role admin", " spaces are kept \r\nnot this line", nil, " spaces are kept "},
		{"reset-password ana", "", problem.ErrInvalid, " spaces are kept "},
		{"reset-password ana", "without a line break", nil, "without a line break"},
	} {
		cmd := userCommand()
		cmd.SetArgs(strings.Fields(c.line + " --password-stdin"))
		cmd.SetIn(strings.NewReader(c.input))
		cmd.SetOut(io.Discard)
		cmd.SetErr(io.Discard)
		if err := cmd.ExecuteContext(t.Context()); !errors.Is(err, c.err) {
			t.Errorf("%s with %q: got %v, want %v", c.line, c.input, err, c.err)
		}
		if _, err := auth.New(database.Pool).SignIn(t.Context(), "ana", c.password); err != nil {
			t.Errorf("after %s with %q: %v", c.line, c.input, err)
		}
	}
}

func TestTokenCommands(t *testing.T) {
	t.Setenv("DATABASE_URL", pgtest.URL(t))
	const token = `^evr_\w{26}\n$`
	wantLines(t, []commandStep{
		{"token create --name nightly --role planner", exitDone, token},
		{"token create --name nightly --role viewer --expires never", exitDone, token},
		{"token create --name x --role viewer --expires soon", exitInvalid, "--expires.*90d"},
		{"token list", exitDone, `\n1 +nightly +planner +20\d\d-.* -\n2 +nightly +viewer +never +-\n$`},
		{"token revoke nightly", exitInvalid, "2 tokens have that name"},
		{"token revoke 2", exitDone, "^$"},
		{"token revoke nightly", exitDone, "^$"},
		{"token revoke 1", exitInvalid, "no token has"},
	})
}
