// Draws what keeps its size on the screen: the stops and the scale bar.

import { part, shape } from "./map-drawing.js";
import { distance } from "./map-gestures.js";

/** @import { Camera } from "./map-camera.js" */
/** @import { Drawing, Point, Route, Stop } from "./map-drawing.js" */

const radius = 10;
/** With more stops than this in view, numbers would hide the routes. */
const maxNumbered = 400;
const maxScaleBar = 110;
const equator = 2 * Math.PI * 6_378_137;
const metresPerMile = 1609.344;

/**
 * Gives each stop in view its number where there is room, and else a dot. If a route is chosen, only it has numbers.
 * @param {Drawing} drawing
 * @param {Camera} camera
 * @param {Route | undefined} chosenRoute
 * @param {Stop | undefined} chosenStop
 */
export function drawStops(drawing, camera, chosenRoute, chosenStop) {
  const layers = drawing.routes.map((route) => ({
    route,
    numbered: !chosenRoute || route === chosenRoute,
    stops: route.stops.map((stop) => ({ stop, at: camera.toScreen(stop) })).filter(({ at }) => camera.shows(at, -radius)),
  }));
  const crowded = layers.reduce((sum, { numbered, stops }) => sum + (numbered ? stops.length : 0), 0) > maxNumbered;
  const depots = drawing.pins.filter(({ mark }) => mark.matches(".map-depot")).map(({ at }) => at);
  const taken = [...depots, ...(chosenStop ? [chosenStop] : [])].map((point) => camera.toScreen(point));
  const dots = [], markers = [];
  for (const { route, numbered, stops } of layers) {
    let d = "";
    for (const { stop, at } of stops) {
      if (numbered && !crowded && taken.every((other) => distance(at, other) >= 1.8 * radius)) {
        taken.push(at);
        markers.push(marker(route, stop, at, radius));
      } else {
        d += `M${at.x.toFixed(1)} ${at.y.toFixed(1)}h0`;
      }
    }
    dots.push(shape("path", { d, class: numbered ? "map-dots" : "map-dots faded", stroke: route.colour, "stroke-width": crowded ? 4 : 7 }));
  }
  if (chosenRoute && chosenStop) markers.push(marker(chosenRoute, chosenStop, camera.toScreen(chosenStop), 1.4 * radius));
  part(drawing.svg, ".map-stops").replaceChildren(...dots, ...markers);
}

/**
 * @param {Route} route
 * @param {Stop} stop
 * @param {Point} at
 * @param {number} r
 */
function marker(route, stop, at, r) {
  const label = String(stop.number);
  return shape("g", { class: "map-stop", "data-route": route.index, "data-stop": label, transform: `translate(${at.x} ${at.y})` },
    shape("circle", { r, fill: route.colour }),
    shape("text", { fill: route.ink, "font-size": r * Math.min(1.1, 2.7 / label.length) }, label));
}

/**
 * @param {Drawing} drawing
 * @param {Camera} camera
 * @param {boolean} miles
 */
export function drawScale({ svg, geographic, origin, scale }, camera, miles) {
  let perPixel = 1 / (scale * camera.zoom), unit = "";
  if (geographic) {
    const y = Math.max(0, Math.min(origin.y + camera.centre.y / scale, 1));
    const metres = perPixel * equator / Math.cosh((0.5 - y) * 2 * Math.PI);
    if (miles) [perPixel, unit] = [metres / metresPerMile, " mi"];
    else [perPixel, unit] = metres * maxScaleBar < 1000 ? [metres, " m"] : [metres / 1000, " km"];
  }
  const most = perPixel * maxScaleBar, power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  const bar = part(svg, ".map-scale");
  bar.setAttribute("transform", `translate(12 ${camera.height - 12})`);
  part(bar, "path").setAttribute("d", `M0 -5V0H${length / perPixel}V-5`);
  part(bar, "text").textContent = Number(length.toPrecision(1)) + unit;
}
