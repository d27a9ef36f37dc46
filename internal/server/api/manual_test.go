package api_test

import (
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")

// TestTheManualsCommands runs the commands of two pages as they are written, but for the token and the server's address.
func TestTheManualsCommands(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"sh", "curl", "jq"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	c := newClient(t)
	site := httptest.NewServer(c.echo)
	defer site.Close()
	script := "evenroute() { echo " + c.token + "; }\n"
	for _, name := range []string{"api.md", "api-desk.md"} {
		page, err := os.ReadFile(filepath.Join("../../../docs", name))
		c.check(err)
		for _, block := range shellBlock.FindAllStringSubmatch(string(page), -1) {
			script += strings.ReplaceAll(block[1], "http://127.0.0.1:8080", site.URL)
		}
	}
	shell := exec.CommandContext(t.Context(), "sh", "-eu", "-c", script)
	shell.Dir, shell.Env = t.TempDir(), []string{"PATH=" + os.Getenv("PATH")}
	// A request within a pipe fails without failing the script, but curl says so.
	var complaints strings.Builder
	shell.Stderr = &complaints
	output, err := shell.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%v: %s\n%s", err, complaints.String(), output)
	}
	if routes := regexp.MustCompile(`(?m)^(Ann|Bo): A\d.* km\)$`).FindAll(output, -1); len(routes) != 2 {
		t.Errorf("two routes are not in:\n%s", output)
	}
	if _, err := os.Stat(filepath.Join(shell.Dir, "routes.xlsx")); err != nil {
		t.Error(err)
	}
}
