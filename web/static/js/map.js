// Ties a plan's map to its lists: what is chosen in one shows in the other.
// Whoever replaces the plan's HTML sends "plan:update", and the map keeps its view.

import { MapView } from "./map-view.js";

/** @import { Choice } from "./map-view.js" */

/** @type {MapView | undefined} */
let map;
/** @type {Choice | undefined} */
let chosen;

function attach() {
  const figure = document.getElementById("map"), svg = figure?.querySelector("svg.map");
  if (!figure || !(svg instanceof SVGSVGElement) || svg === map?.drawing.svg) return;
  map = new MapView(figure, svg, map, chooseOnMap);
  // A stop's number may have changed, so only the route stays chosen.
  choose(chosen && { route: chosen.route });
}

/** @param {Choice | undefined} choice */
function listed(choice) {
  const card = document.querySelector(`details.route[data-route="${choice?.route}"]`);
  return { card, row: card?.querySelector(`tr[data-stop="${choice?.stop}"]`) };
}

/** @param {Choice | undefined} choice */
function choose(choice) {
  chosen = choice;
  const { card, row } = listed(choice);
  for (const old of document.querySelectorAll("[data-chosen]")) old.removeAttribute("data-chosen");
  for (const element of [card, row, ...document.querySelectorAll(`[data-choose="${choice?.route}"]`)]) {
    element?.setAttribute("data-chosen", "");
  }
  map?.mark(choice, choice?.stop ? caption(choice, row) : []);
}

/**
 * @param {Choice} choice
 * @param {Element | null | undefined} row A running plan has no rows.
 */
function caption(choice, row) {
  const salesman = map?.drawing.routes.find(({ index }) => index === choice.route)?.salesman;
  const arrival = row?.querySelector(".arrival")?.textContent;
  const lines = {
    strong: row?.querySelector(".stop-name")?.textContent,
    small: row?.querySelector("small")?.textContent,
    span: `${salesman}, stop ${choice.stop}${arrival ? `, at ${arrival}` : ""}`,
  };
  return Object.entries(lines).flatMap(([tag, text]) => text ? [Object.assign(document.createElement(tag), { textContent: text })] : []);
}

/** Where the map is not beside the list, scrolling to one hides the other. */
function sideBySide() {
  return map !== undefined && getComputedStyle(map.figure).position === "sticky";
}

/** @param {Choice | undefined} choice */
function chooseOnMap(choice) {
  choose(choice);
  const { card, row } = listed(choice);
  card?.setAttribute("open", "");
  if (sideBySide()) (row ?? card?.querySelector("summary"))?.scrollIntoView({ block: "center" });
}

/**
 * @param {Choice | undefined} choice
 * @param {boolean} scroll Whether to bring the map into view.
 */
function chooseInList(choice, scroll) {
  choose(choice);
  map?.reveal();
  if (scroll && !sideBySide()) map?.figure.scrollIntoView({ block: "nearest" });
}

document.addEventListener("click", (event) => {
  if (!map?.figure.isConnected || !(event.target instanceof Element)) return;
  const { target } = event;
  const link = target.closest("[data-choose]"), card = target.closest("details.route"), row = target.closest("tr[data-stop]");
  const route = Number(link?.getAttribute("data-choose") ?? card?.getAttribute("data-route"));
  const again = chosen?.route === route && !chosen.stop;
  if (link) {
    event.preventDefault();
    chooseInList(again ? undefined : { route }, true);
    if (!again && link.closest(".legend")) chooseOnMap({ route });
  } else if (row && !target.closest("a:not(.stop-name), button, input, select")) {
    event.preventDefault();
    chooseInList({ route, stop: Number(row.getAttribute("data-stop")) }, true);
  } else if (card && target.closest("summary")) {
    // The first click on an open route chooses it, and the second folds it.
    const open = card.hasAttribute("open");
    if (open && !again && sideBySide()) event.preventDefault();
    chooseInList(open && again ? undefined : { route }, false);
  }
});

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && chosen) choose(undefined);
});
document.addEventListener("plan:update", attach);
attach();
