package browsertest_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"evenroute/internal/browsertest"
)

// recorder takes the errors that would fail a test.
type recorder struct {
	testing.TB
	faults chan string
}

func (r recorder) Errorf(format string, args ...any) { r.faults <- fmt.Sprintf(format, args...) }

func TestAFaultyPageIsCaught(t *testing.T) {
	t.Setenv("EVENROUTE_SCREENSHOTS", "")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><html lang="en"><title>Faulty</title>
			<p style="width: 600px; color: #ddd">Pale and wide</p><input><script>missing()</script>`)
	}))
	defer server.Close()
	r := recorder{t, make(chan string, 100)}
	b := browsertest.New(r, browsertest.Desktop)

	b.Open(server.URL)
	if fault := <-r.faults; !strings.Contains(fault, "missing is not defined") {
		t.Errorf("the first fault is %q, want the script's", fault)
	}
	b.Audit("page")
	var faults strings.Builder
	for len(r.faults) > 0 {
		faults.WriteString(<-r.faults + "\n")
	}
	for _, want := range []string{"desktop: color-contrast", "phone: label", "phone scrolls sideways"} {
		if !strings.Contains(faults.String(), want) {
			t.Errorf("%q is not among the faults:\n%s", want, &faults)
		}
	}
}
