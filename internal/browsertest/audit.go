package browsertest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/chromedp/chromedp"
)

const axeScript = `axe.run({resultTypes: ["violations"], preload: false, rules: {"color-contrast": {enabled: %t}}}).then(result => result.violations
	.filter(rule => rule.impact === "serious" || rule.impact === "critical")
	.map(rule => rule.id + ", in " + rule.nodes.length + " places, such as " + rule.nodes[0].html + "\n" + rule.nodes[0].failureSummary))`

// Audit checks the page as it stands, on a desktop and on a phone: axe-core finds nothing
// serious, and it does not scroll sideways. The name tells of it in failures and screenshots.
func (b *Browser) Audit(name string) {
	b.t.Helper()
	b.Await(CSS("body"))
	if !evaluate[bool](b, `"axe" in window`) {
		evaluate[bool](b, b.axe+";true")
	}
	for _, screen := range []Screen{Desktop, Phone} {
		b.resize(screen)
		evaluate[any](b, `new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn)))`)
		// Contrast is the slowest rule, and colours are the same on every screen.
		for _, finding := range evaluate[[]string](b, fmt.Sprintf(axeScript, screen == b.screen)) {
			b.t.Errorf("%s on a %s: %s", name, screen.name, finding)
		}
		if excess := evaluate[int](b, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); excess > 0 {
			b.t.Errorf("%s on a %s scrolls sideways by %d px", name, screen.name, excess)
		}
		b.photograph(name + "-" + screen.name)
	}
	b.resize(b.screen)
}

func (b *Browser) photograph(name string) {
	b.t.Helper()
	folder := os.Getenv("EVENROUTE_SCREENSHOTS")
	if folder == "" {
		return
	}
	const asPNG = 100
	picture := run(b, "photograph "+name, chromedp.FullScreenshot(asPNG))
	if err := errors.Join(os.MkdirAll(folder, 0o755), os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o644)); err != nil {
		b.t.Fatal(err)
	}
}

func readAxe(t testing.TB) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	source, err := os.ReadFile(filepath.Join(filepath.Dir(here), "../../.ci/web/node_modules/axe-core/axe.min.js"))
	if errors.Is(err, fs.ErrNotExist) {
		lack(t, "axe-core")
	}
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}
