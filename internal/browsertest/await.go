package browsertest

import (
	"context"
	"errors"
	"fmt"

	"github.com/chromedp/chromedp"
)

// awaitScript looks for a target at each frame, once the page and its scripts have loaded.
const awaitScript = `new Promise((resolve, reject) => {
	const look = () => {
		try {
			document.readyState === "complete" && (%s) ? resolve(true) : requestAnimationFrame(look)
		} catch (error) {
			reject(error)
		}
	}
	look()
})`

// Await waits until an element is visible, on this page or on one that replaces it.
func (b *Browser) Await(target Target) {
	b.t.Helper()
	look := chromedp.Evaluate[bool](fmt.Sprintf(awaitScript, target), chromedp.EvalAwaitPromise)
	run(b, "wait for "+string(target), chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		for {
			// Leaving a page ends its scripts with an error of the protocol. The next page is asked again.
			_, err := look(ctx, tab)
			if _, thrown := errors.AsType[*chromedp.ExceptionError](err); err == nil || thrown || ctx.Err() != nil {
				return err
			}
		}
	}))
}
