// @ts-check
// Reloads a page once the work that it waits for has moved on. The waiting
// element names the present state in data-waiting.

const intervalMs = 1000;

/**
 * @param {Document} page
 * @returns {string | null | undefined}
 */
function stateOf(page) {
  return page.querySelector("[data-waiting]")?.getAttribute("data-waiting");
}

async function check() {
  try {
    const response = await fetch(location.href);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.status < 500 && stateOf(page) !== stateOf(document)) {
      location.reload();
      return;
    }
  } catch {
    // The server is away, perhaps restarting: ask again.
  }
  setTimeout(check, intervalMs);
}

setTimeout(check, intervalMs);
