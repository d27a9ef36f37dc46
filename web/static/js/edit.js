// Lets a stop be dragged to another place or salesman. The server works out every length.

import { revise } from "./revise.js";

const stopRow = "tr[data-stop-id]";
/** The route of a stop that is left unassigned. */
const offRoutes = -1;

/**
 * Where a stop would land.
 * @typedef {object} Drop
 * @property {HTMLElement} mark The element that shows it.
 * @property {"before" | "after" | "route"} side
 * @property {number} route From 1, or offRoutes.
 * @property {number} [place] From 1. Without it, the server chooses.
 */

/** @type {HTMLTableRowElement | null} */
let dragged = null;

/**
 * @param {EventTarget | null} target
 * @param {string} selector
 */
function closest(target, selector) {
  const element = target instanceof Element ? target.closest(selector) : null;
  return element instanceof HTMLElement ? element : null;
}

/** The address that takes this revision's edits, if it takes any. */
function editAddress() {
  return document.querySelector("[data-edit]")?.getAttribute("data-edit");
}

/**
 * A stop lands beside a row, or anywhere on a route by way of its heading or a link to it, or among the unassigned.
 * @param {DragEvent} event
 * @param {HTMLTableRowElement} stop
 * @returns {Drop | null}
 */
function dropAt(event, stop) {
  const unassigned = closest(event.target, "#unassigned");
  if (unassigned) return unassigned.contains(stop) ? null : { mark: unassigned, side: "route", route: offRoutes };
  const bar = closest(event.target, 'a[href^="#route-"]');
  const card = bar ? document.getElementById(bar.getAttribute("href")?.slice(1) ?? "") : closest(event.target, "[data-route]");
  if (!card?.matches("details.route")) return null;
  const route = Number(card.dataset.route) + 1;
  const own = card.contains(stop);
  const row = closest(event.target, stopRow);
  if (!row) return own ? null : { mark: bar ?? card, side: "route", route };

  const box = row.getBoundingClientRect();
  const side = event.clientY < box.top + box.height / 2 ? "before" : "after";
  const rows = [...card.querySelectorAll(stopRow)];
  const from = rows.indexOf(stop);
  let to = rows.indexOf(row) + (side === "after" ? 1 : 0);
  if (own && from < to) to--;
  return to === from ? null : { mark: row, side, route, place: to + 1 };
}

/** @type {HTMLElement | undefined} */
let marked;

/** @param {Drop | null} drop */
function show(drop) {
  if (marked !== drop?.mark) marked?.removeAttribute("data-drop");
  marked = drop?.mark;
  drop?.mark.setAttribute("data-drop", drop.side);
}

function offerDragging() {
  document.body.classList.toggle("can-drag", Boolean(editAddress()));
}

// A row becomes draggable only when it is touched, as there may be ten thousand.
document.addEventListener("pointerdown", (event) => {
  const row = closest(event.target, stopRow);
  if (row && editAddress()) row.draggable = true;
});

document.addEventListener("dragstart", (event) => {
  const row = closest(event.target, stopRow);
  if (!(row instanceof HTMLTableRowElement) || !editAddress()) return;
  dragged = row;
  row.classList.add("dragged");
  event.dataTransfer?.setData("text/plain", row.dataset.stopId ?? "");
});

for (const type of /** @type {const} */ (["dragenter", "dragover"])) {
  document.addEventListener(type, (event) => {
    const drop = dragged && dropAt(event, dragged);
    show(drop);
    if (drop) event.preventDefault();
  });
}

document.addEventListener("drop", (event) => {
  const drop = dragged && dropAt(event, dragged);
  if (!drop) return;
  event.preventDefault();
  const query = new URLSearchParams({ stop: dragged?.dataset.stopId ?? "" });
  revise(`${editAddress()}?${query}`, { route: String(drop.route), place: String(drop.place ?? "") });
});

document.addEventListener("dragend", () => {
  show(null);
  dragged?.classList.remove("dragged");
  dragged = null;
});

document.addEventListener("submit", (event) => {
  if (!(event.target instanceof HTMLFormElement && event.target.matches("[data-undo]"))) return;
  event.preventDefault();
  revise(event.target.action, {});
});

document.addEventListener("plan:update", offerDragging);
offerDragging();
