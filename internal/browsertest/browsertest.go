// Package browsertest drives real Chromium for tests, as a person would: by the words on
// buttons and labels. Any error in the browser's console fails the test.
//
// The browser resolves no host but 127.0.0.1. Without Chromium or axe-core, which `make test`
// installs, a test skips; if the variable CI is set, it fails. EVENROUTE_CHROMIUM names the
// browser, and EVENROUTE_SCREENSHOTS a folder that gets pictures of each audited page.
package browsertest

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds each step. It is long, as it only ends a test that has already failed.
const patience = 3 * time.Minute

// Screen is the size of a window, in CSS pixels.
type Screen struct {
	name          string
	width, height int64
}

// The screens that every page must suit.
var (
	Desktop = Screen{"desktop", 1280, 900}
	Phone   = Screen{"phone", 360, 740}
)

// Browser is one tab of a Chromium that has its own cookies. A step that fails ends the test.
type Browser struct {
	t      testing.TB
	tab    context.Context
	screen Screen
	axe    string
}

// Require skips the test, or fails it in CI, unless a browser can start. Call it before slow preparations.
func Require(t testing.TB) {
	t.Helper()
	findChromium(t)
	readAxe(t)
}

// New starts a browser, which closes when the test ends.
func New(t testing.TB, screen Screen) *Browser {
	t.Helper()
	b := &Browser{t: t, screen: screen, axe: readAxe(t)}
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(findChromium(t)),
		chromedp.DisableGPU,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		// Nothing then moves between aiming a click and making it.
		chromedp.Flag("force-prefers-reduced-motion", true),
		chromedp.WSURLReadTimeout(patience),
	})
	allocator, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stop)
	tab, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(closeTab)
	b.tab = tab
	// The browser lives as long as the context of its first step, so that one has no deadline.
	if err := chromedp.Do(tab); err != nil {
		t.Fatalf("start Chromium: %v", err)
	}
	// A Chromium that is killed, and not asked to close, leaves temporary files.
	t.Cleanup(func() {
		ctx, cancel := context.WithTimeout(tab, patience)
		defer cancel()
		_ = chromedp.Cancel(ctx) // If this fails, it is killed.
	})
	b.watchConsole()
	b.resize(screen)
	return b
}

func (b *Browser) watchConsole() {
	ctx, stop := context.WithCancel(b.tab)
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for message, err := range messages {
			if err != nil {
				return
			}
			if message.Type == chromedp.ConsoleError || message.IsException() {
				b.t.Errorf("in the console, from %s: %s", message.URL, message)
			}
		}
	}()
	b.t.Cleanup(func() { stop(); <-done })
}

func (b *Browser) resize(screen Screen) {
	b.t.Helper()
	run(b, "resize the window", chromedp.EmulateViewport(screen.width, screen.height))
}

// run takes one step. If that fails, it ends the test with what the page says.
func run[T any](b *Browser, step string, action chromedp.Action[T]) T {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.tab, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	if err != nil {
		b.t.Fatalf("%s: %v\n%s", step, err, b.describe())
	}
	return value
}

func (b *Browser) describe() string {
	ctx, cancel := context.WithTimeout(b.tab, patience)
	defer cancel()
	text, err := chromedp.Run(ctx, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText.slice(0, 1000)`))
	if err != nil {
		return "The page does not answer: " + err.Error()
	}
	return text
}

func findChromium(t testing.TB) string {
	t.Helper()
	for _, name := range []string{
		cmp.Or(os.Getenv("EVENROUTE_CHROMIUM"), "chromium"), "chromium-browser", "google-chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	lack(t, "Chromium")
	return ""
}

func lack(t testing.TB, tool string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing, and in CI the browser tests must run", tool)
	}
	t.Skipf("%s is missing; `make browser` installs it", tool)
}
