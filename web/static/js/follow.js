// Keeps the element #followed as the server has it now, while the page is in view.

const intervalMs = 15_000;
const gone = 410;

async function follow() {
  const shown = document.getElementById("followed");
  if (!shown || document.hidden) return;
  try {
    const reply = await fetch(location.href);
    if (reply.status === gone) return location.reload();
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("followed");
    // Replacing what has the keyboard's focus would lose the user's place.
    if (fresh && !fresh.isEqualNode(shown) && !shown.querySelector(":is(a, button):focus-visible")) shown.replaceWith(fresh);
  } catch {
    // Out of signal: the page stays as it is until the next try.
  }
}

setInterval(follow, intervalMs);
document.addEventListener("visibilitychange", follow);

export {};
