package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"

	"github.com/chromedp/chromedp"
)

// Target is an element of the page: a JavaScript expression that finds it.
type Target string

// CSS is the first visible element that matches a selector.
func CSS(selector string) Target { return Named(selector, "") }

// Named is the first visible element that matches a selector, and whose text or aria-label begins with name.
func Named(selector, name string) Target {
	return Target(fmt.Sprintf(`[...document.querySelectorAll(%s)].find(e => e.checkVisibility() &&
		[e.textContent, e.ariaLabel].some(text => text?.trim().startsWith(%s)))`, quote(selector), quote(name)))
}

// Button is a button or a link.
func Button(name string) Target { return Named("button, a", name) }

// Field is the control that has a label.
func Field(label string) Target { return Named("label", label) + "?.control" }

func quote(text string) string {
	quoted, _ := json.Marshal(text) // Every string has a JSON form.
	return string(quoted)
}

// Open loads a page, which must succeed.
func (b *Browser) Open(address string) {
	b.t.Helper()
	b.load("open "+address, chromedp.Navigate(address))
}

// Follow clicks something that leads to another page, and waits until that has loaded.
func (b *Browser) Follow(target Target) {
	b.t.Helper()
	x, y := b.aim(target)
	b.load("follow "+string(target), chromedp.MouseClickXY(x, y))
}

// Click clicks something that stays on the page. Follow it with [Browser.Await].
func (b *Browser) Click(target Target) {
	b.t.Helper()
	x, y := b.aim(target)
	run(b, "click "+string(target), chromedp.MouseClickXY(x, y))
}

// Type replaces a field's text, key by key.
func (b *Browser) Type(field Target, text string) {
	b.t.Helper()
	b.Await(field)
	evaluate[any](b, fmt.Sprintf(`(field => { field.focus(); field.select() })(%s)`, field))
	run(b, "type into "+string(field), chromedp.KeyEvent(text))
}

// Choose picks the option of a select whose text begins with name.
func (b *Browser) Choose(field Target, name string) {
	b.t.Helper()
	b.Await(field)
	evaluate[any](b, fmt.Sprintf(`(field => {
		[...field.options].find(option => option.text.startsWith(%s)).selected = true
		field.dispatchEvent(new Event("change", {bubbles: true}))
	})(%s)`, quote(name), field))
}

// Attach chooses a file for a field.
func (b *Browser) Attach(field Target, path string) {
	b.t.Helper()
	b.Await(field)
	run(b, "attach "+path, chromedp.SetUploadFiles(chromedp.JSPath(field), []string{path}))
}

// Drag drops one element on another with the mouse. Both must fit in the window.
func (b *Browser) Drag(from, to Target) {
	b.t.Helper()
	run(b, "drag "+string(from), chromedp.DragAndDrop(chromedp.JSPath(from), chromedp.JSPath(to)))
}

// Text returns an element's text as it is shown.
func (b *Browser) Text(target Target) string {
	b.t.Helper()
	return b.Property(target, "innerText")
}

// Property returns a property of an element, such as "href" or "dataset.id".
func (b *Browser) Property(target Target, name string) string {
	b.t.Helper()
	b.Await(target)
	return evaluate[string](b, fmt.Sprintf(`String((%s).%s)`, target, name))
}

// Count returns how many elements match a selector now, visible or not.
func (b *Browser) Count(selector string) int {
	b.t.Helper()
	return evaluate[int](b, fmt.Sprintf(`document.querySelectorAll(%s).length`, quote(selector)))
}

// Address returns the page's URL.
func (b *Browser) Address() string {
	b.t.Helper()
	return evaluate[string](b, "location.href")
}

func (b *Browser) load(step string, trigger chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	run(b, step, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		response, err := chromedp.RunResponse(ctx, trigger)
		if err == nil && response != nil && response.Status != http.StatusOK {
			return fmt.Errorf("status %d", response.Status)
		}
		return err
	}))
}

// aim scrolls to an element, and returns its centre. Nothing may cover it.
func (b *Browser) aim(target Target) (x, y float64) {
	b.t.Helper()
	b.Await(target)
	point := evaluate[[2]float64](b, fmt.Sprintf(`(element => {
		element.scrollIntoView({block: "center", behavior: "instant"})
		const box = element.getClientRects()[0], x = box.x + box.width / 2, y = box.y + box.height / 2
		const top = document.elementFromPoint(x, y)
		if (!element.contains(top)) throw new Error("covered by " + top?.outerHTML.slice(0, 200))
		return [x, y]
	})(%s)`, target))
	return point[0], point[1]
}

// evaluate returns the value of an expression, or of the promise that it gives.
func evaluate[T any](b *Browser, expression string) T {
	b.t.Helper()
	return run(b, fmt.Sprintf("evaluate %.400s", expression), chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}
