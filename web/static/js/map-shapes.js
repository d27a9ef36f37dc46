// Replaces a map that awaits its roads, once they have come.

const firstWaitMs = 500;
const longestWaitMs = 30_000;

let timer = 0;

/** @param {number} waitMs */
function watch(waitMs) {
  clearTimeout(timer);
  const shown = document.querySelector("#map[data-awaits-shapes]");
  if (!shown) return;
  timer = window.setTimeout(async () => {
    const fresh = document.hidden ? undefined : await fetchMap();
    if (!shown.isConnected) return; // An edit has brought another revision's map, which has its own watch.
    if (fresh && !fresh.matches("[data-awaits-shapes]") && !shown.matches(":active")) replace(shown, fresh);
    else watch(Math.min(1.5 * waitMs, longestWaitMs));
  }, waitMs);
}

async function fetchMap() {
  try {
    const reply = await fetch(location.href);
    return new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("map");
  } catch {
    return undefined; // The server is away, perhaps restarting.
  }
}

/**
 * @param {Element} shown
 * @param {Element} fresh
 */
function replace(shown, fresh) {
  const focused = shown.contains(document.activeElement);
  shown.replaceWith(fresh);
  document.dispatchEvent(new Event("plan:update"));
  if (focused) /** @type {HTMLElement | null} */ (fresh.querySelector(".map-frame"))?.focus({ preventScroll: true });
}

for (const name of ["plan:update", "visibilitychange"]) document.addEventListener(name, () => watch(firstWaitMs));
watch(firstWaitMs);

export {};
