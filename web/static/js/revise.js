// Sends an edit, and shows the revision that it makes without leaving the page.

/**
 * @param {string} address
 * @param {Record<string, string>} fields
 */
export async function revise(address, fields) {
  const main = document.querySelector("main");
  if (!main) return;
  if (main.ariaBusy) return refuse("The last change is still being saved. Try this one again in a moment.");
  main.ariaBusy = "true";
  try {
    const reply = await fetch(address, { method: "POST", body: new URLSearchParams(fields) });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (reply.ok && page.getElementById("plan")) {
      history.replaceState(null, "", reply.url);
      replace(main, page);
    } else if (reply.status === 409) {
      replace(main, page);
      scrollTo(0, 0);
    } else if (reply.ok) {
      refuse("The change was not made, as you are signed out. Reload the page to sign in.");
    } else {
      refuse(page.querySelector("main [role=alert], main p")?.textContent ?? "The change could not be made.");
    }
  } catch {
    refuse("The server did not answer. Reload the page to see whether the change was made.");
  } finally {
    main.ariaBusy = null;
  }
}

/**
 * Keeps the same routes open, and at the same height in the window.
 * @param {HTMLElement} main
 * @param {Document} page
 */
function replace(main, page) {
  for (const route of main.querySelectorAll("details.route")) {
    page.getElementById(route.id)?.toggleAttribute("open", route.hasAttribute("open"));
  }
  const routesTop = () => main.querySelector("details.route")?.getBoundingClientRect().top ?? 0;
  const top = routesTop();
  main.replaceChildren(...(page.querySelector("main")?.childNodes ?? []));
  document.dispatchEvent(new Event("plan:update"));
  if (top < innerHeight && scrollY > 0) scrollBy(0, routesTop() - top);
  document.getElementById("edit-status")?.focus({ preventScroll: true });
}

/** @param {string} reason */
function refuse(reason) {
  const notice = document.getElementById("edit-refusal");
  if (!notice) return;
  notice.hidden = false;
  notice.textContent = reason;
  notice.scrollIntoView({ block: "nearest" });
}
