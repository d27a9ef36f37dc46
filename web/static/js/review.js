// @ts-check
// The page on which stops are placed: a click on the map fills in the position's
// fields, and the counts follow the geocoder without disturbing the user.

import { part, shape } from "./map-drawing.js";
import { MapSurface } from "./map-surface.js";

/** @import { Position } from "./map-surface.js" */

const pollMs = 2000;
/** Six decimals of a degree are about 10 cm. */
const decimals = 6;
/** A drop whose tip is at 0 0, with a hole. */
const pinPath = "M0 0C-3-8-10-13-10-21A10 10 0 0 1 10-21C10-13 3-8 0 0ZM0-25A4 4 0 0 0 0-17A4 4 0 0 0 0-25Z";

/**
 * Keeps a pin on the map and the form's two fields in step.
 * @param {HTMLElement} figure
 * @param {SVGSVGElement} svg
 * @param {HTMLFormElement} form
 */
function placeOnMap(figure, svg, form) {
  const lat = /** @type {HTMLInputElement} */ (part(form, "#lat"));
  const lon = /** @type {HTMLInputElement} */ (part(form, "#lon"));
  const pin = shape("path", { class: "review-pin", d: pinPath });

  /** @returns {Position | undefined} */
  function typed() {
    const position = { lat: parseFloat(lat.value), lon: parseFloat(lon.value) };
    return Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180 ? position : undefined;
  }

  /** @param {Position} position */
  function choose(position) {
    [lat.value, lon.value] = [position.lat.toFixed(decimals), position.lon.toFixed(decimals)];
    part(figure, "#review-hint").textContent = `The pin is at ${lat.value}, ${lon.value}. Save the position, or click again.`;
    surface.redraw();
  }

  function drawPin() {
    const position = typed();
    if (!position) return pin.remove();
    const { x, y } = surface.pixelOf(position);
    pin.setAttribute("transform", `translate(${x} ${y})`);
    svg.append(pin);
  }

  /** @type {MapSurface} */
  const surface = new MapSurface(figure, svg, {
    label: "Map. The arrow keys move it, plus and minus zoom, and Enter puts the pin in its middle.",
    tap: (pixel, target) => choose(matchAt(target) ?? surface.positionAt(pixel)),
    drawn: drawPin,
  });
  figure.classList.add("placing");

  surface.frame.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    choose(surface.positionAt());
    part(form, "button").focus();
  });
  form.addEventListener("input", () => surface.redraw());
  form.addEventListener("change", () => {
    const position = typed();
    if (position && !surface.camera.shows(surface.pixelOf(position), 0)) surface.centreOn(position);
  });
  // Other maps copy a position as "48.1, 11.5".
  lat.addEventListener("paste", (event) => {
    const pair = event.clipboardData?.getData("text").match(/^\s*(-?\d+\.\d+)[,;\s]+(-?\d+\.\d+)\s*$/);
    if (!pair) return;
    event.preventDefault();
    choose({ lat: Number(pair[1]), lon: Number(pair[2]) });
    form.dispatchEvent(new Event("change"));
  });
}

/**
 * Returns the position of the numbered match that was tapped, if any.
 * @param {EventTarget | null} target
 * @returns {Position | undefined}
 */
function matchAt(target) {
  const number = target instanceof Element && target.closest(".map-match")?.getAttribute("data-match");
  const item = number && document.querySelector(`.matches li:nth-child(${number})`);
  return item instanceof HTMLElement ? { lat: Number(item.dataset.lat), lon: Number(item.dataset.lon) } : undefined;
}

/** Renews the counts while addresses are looked up. It reloads only a page on which no stop is open. */
async function followLookups() {
  let state = document.getElementById("review-state");
  while (state && state.dataset.waiting !== "0") {
    await new Promise((resolve) => setTimeout(resolve, pollMs));
    const fresh = await fetchState();
    if (!fresh) continue;
    state.replaceWith(fresh);
    state = fresh;
    if (!document.getElementById("open-stop") && (fresh.dataset.waiting === "0" || fresh.dataset.stops !== "0")) return location.reload();
  }
}

async function fetchState() {
  try {
    const response = await fetch(location.pathname);
    return new DOMParser().parseFromString(await response.text(), "text/html").getElementById("review-state");
  } catch {
    return null; // The server is away, perhaps restarting.
  }
}

const figure = document.querySelector(".review-map"), svg = figure?.querySelector("svg.map"), form = document.getElementById("position");
if (figure instanceof HTMLElement && svg instanceof SVGSVGElement) {
  if (form instanceof HTMLFormElement) placeOnMap(figure, svg, form);
  else new MapSurface(figure, svg, { label: "Map. The arrow keys move it, and plus and minus zoom.", tap() {}, drawn() {} });
}
followLookups();
