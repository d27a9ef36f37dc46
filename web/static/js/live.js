// @ts-check
// Keeps the page of a pending plan current, by server-sent events. The server
// draws everything; a change of status reloads the page.

const retryMs = 3000;
const focusable = "a, button, [tabindex]";

const panel = /** @type {HTMLElement} */ (document.querySelector("[data-events]"));
const progress = /** @type {HTMLElement} */ (document.getElementById("live-progress"));
const best = /** @type {HTMLElement} */ (document.getElementById("live-best"));
const offline = /** @type {HTMLElement} */ (document.getElementById("live-offline"));

/** @type {EventSource | undefined} */
let events;
/** Once a form is sent, its reply is the next page, and a reload would cut it off. */
let leaving = false;
/** The pointers that hold the map. It is not replaced under them. */
const held = new Set();
/** @type {string | undefined} */
let unshown;

function showBest() {
  if (unshown === undefined || held.size > 0) return;
  const focused = [...best.querySelectorAll(focusable)].findIndex((element) => element === document.activeElement);
  best.innerHTML = unshown;
  unshown = undefined;
  document.dispatchEvent(new Event("plan:update"));
  /** @type {HTMLElement | undefined} */ (best.querySelectorAll(focusable)[focused])?.focus({ preventScroll: true });
}

function reload() {
  events?.close();
  if (!leaving) location.reload();
}

/** Only a page in view listens, as browsers allow few connections to one server. */
function listen() {
  events?.close();
  if (document.hidden) return;
  const source = new EventSource(panel.dataset.events ?? "");
  events = source;
  source.addEventListener("status", ({ data }) => {
    offline.hidden = true;
    if (data !== panel.dataset.waiting) reload();
  });
  source.addEventListener("live-progress", ({ data }) => {
    progress.innerHTML = data;
  });
  source.addEventListener("live-best", ({ data }) => {
    unshown = data;
    showBest();
  });
  source.addEventListener("error", () => {
    offline.hidden = leaving;
    // The browser tries again by itself, unless it was refused.
    if (source.readyState === EventSource.CLOSED) setTimeout(recover, retryMs);
  });
}

/** Shows the server's reason for a refusal, unless the server is only away. */
async function recover() {
  const reply = await fetch(location.href).catch(() => undefined);
  if (reply && reply.status < 500) reload();
  else listen();
}

best.addEventListener("pointerdown", (event) => held.add(event.pointerId), { capture: true });
for (const name of /** @type {const} */ (["pointerup", "pointercancel"])) {
  addEventListener(name, (event) => {
    held.delete(event.pointerId);
    setTimeout(showBest); // After the click that may follow.
  });
}
addEventListener("submit", () => (leaving = true));
addEventListener("pageshow", () => (leaving = false));
document.addEventListener("visibilitychange", listen);
listen();

export {};
