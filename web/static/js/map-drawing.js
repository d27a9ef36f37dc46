// Reads the map that the server drew (see draw.Map), and helps to add to it.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {route: number, number: number}} Stop
 * @typedef {{index: number, salesman: string, colour: string, ink: string, line: Element, way: Point[], stops: Stop[]}} Route Its way has its ends and the bends of its roads too.
 * @typedef {object} Drawing
 * @property {SVGSVGElement} svg
 * @property {boolean} geographic
 * @property {Point} origin The world position of the drawing's corner.
 * @property {number} scale The drawing's units per world unit.
 * @property {{mark: Element, at: Point}[]} pins The depot, and the other marks that keep their size.
 * @property {Point[]} extent The corners of all that there is to see.
 * @property {Route[]} routes Those that have stops.
 */

/**
 * @param {SVGSVGElement} svg
 * @returns {Drawing}
 */
export function readDrawing(svg) {
  const routes = [...svg.querySelectorAll(".map-lines path")].map((line) => {
    const index = Number(line.getAttribute("data-route"));
    const d = line.getAttribute("d") ?? "", way = points(d);
    const places = points(d.replaceAll(/,[^,LZ]+/g, ""));
    const first = line.hasAttribute("data-start") ? 0 : 1;
    const last = line.hasAttribute("data-end") || d.endsWith("Z") ? places.length : -1;
    const stops = places.slice(first, last).map((at, i) => ({ ...at, route: index, number: i + 1 }));
    const colour = line.getAttribute("stroke") ?? "", ink = line.getAttribute("data-ink") ?? "";
    return { index, salesman: line.textContent ?? "", colour, ink, line, way, stops };
  });
  const pins = [...svg.querySelectorAll(".map-depot, .map-pins > *")].map((mark) => ({ mark, at: firstPoint(mark.getAttribute("transform")) }));
  return {
    svg,
    routes,
    pins,
    extent: points(svg.dataset.extent),
    geographic: svg.dataset.projection === "mercator",
    origin: firstPoint(svg.dataset.origin),
    scale: Number(svg.dataset.scale),
  };
}

/**
 * @param {string | null | undefined} text
 * @returns {Point[]}
 */
function points(text) {
  return [...(text ?? "").matchAll(/([-+\de.]+) ([-+\de.]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}

/** @param {string | null | undefined} text */
function firstPoint(text) {
  return points(text)[0] ?? { x: 0, y: 0 };
}

/**
 * Finds an element that the server always sends.
 * @param {Element} parent
 * @param {string} selector
 * @returns {HTMLElement | SVGElement}
 */
export function part(parent, selector) {
  const found = parent.querySelector(selector);
  if (found instanceof HTMLElement || found instanceof SVGElement) return found;
  throw new Error(`The map has no ${selector}`);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
