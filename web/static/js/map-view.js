import { part } from "./map-drawing.js";
import { distance } from "./map-gestures.js";
import { drawStops } from "./map-marks.js";
import { MapSurface } from "./map-surface.js";

/** @import { Point, Stop } from "./map-drawing.js" */

/** @typedef {{route: number, stop?: number}} Choice A route's index, and perhaps a stop's number on it. */

/** How many pixels a tap may miss a stop by. */
const reach = 18;

/** The map of a plan, on which a route or a stop can be chosen. */
export class MapView {
  /** @type {Choice | undefined} */
  #choice;
  /** @type {MapSurface} */
  surface;

  /**
   * @param {HTMLElement} figure
   * @param {SVGSVGElement} svg
   * @param {MapView | undefined} before The map that this one replaces, whose view and tiles it keeps.
   * @param {(choice: Choice | undefined) => void} onTap
   */
  constructor(figure, svg, before, onTap) {
    this.figure = figure;
    this.callout = part(figure, ".map-callout");
    this.surface = new MapSurface(figure, svg, {
      label: "Map. The arrow keys move it, plus and minus zoom, and 0 shows all routes.",
      before: before?.surface,
      tap: (pixel, target) => onTap(this.#choiceAt(pixel, target)),
      drawn: () => this.#drawChoice(),
    });
    this.drawing = this.surface.drawing;
    part(svg, ".map-ground").after(part(svg, ".map-stops"));
    this.surface.draw();
  }

  /**
   * @param {Choice | undefined} choice
   * @param {(Node | string)[]} caption What to say beside a chosen stop.
   */
  mark(choice, caption) {
    this.#choice = choice;
    const chosen = this.#chosen().route;
    for (const route of this.drawing.routes) {
      route.line.classList.toggle("chosen", route === chosen);
      route.line.classList.toggle("faded", chosen !== undefined && route !== chosen);
    }
    this.callout.replaceChildren(...caption);
    this.surface.redraw();
  }

  /** Moves the camera so that what is marked can be seen. */
  reveal() {
    const { route, stop } = this.#chosen(), { camera } = this.surface;
    if (stop) {
      if (camera.shows(camera.toScreen(stop), 70)) return;
      camera.centre = stop;
    } else if (route) {
      camera.fit(route.way);
    }
    camera.moved = route !== undefined;
    this.surface.redraw();
  }

  #chosen() {
    const route = this.drawing.routes.find(({ index }) => index === this.#choice?.route);
    return { route, stop: route?.stops[(this.#choice?.stop ?? 0) - 1] };
  }

  /**
   * @param {Point} pixel
   * @param {EventTarget | null} target
   * @returns {Choice | undefined}
   */
  #choiceAt(pixel, target) {
    const drawn = target instanceof Element ? target.closest("[data-route]") : null;
    const route = Number(drawn?.getAttribute("data-route"));
    if (drawn?.matches(".map-stop")) return { route, stop: Number(drawn.getAttribute("data-stop")) };
    /** @type {Stop | undefined} */
    let nearest;
    let least = reach;
    for (const stop of this.drawing.routes.flatMap(({ stops }) => stops)) {
      const gap = distance(pixel, this.surface.camera.toScreen(stop));
      if (gap < least) [nearest, least] = [stop, gap];
    }
    if (nearest) return { route: nearest.route, stop: nearest.number };
    return drawn ? { route } : undefined;
  }

  #drawChoice() {
    const { camera } = this.surface, { route, stop } = this.#chosen();
    drawStops(this.drawing, camera, route, stop);
    if (!stop) return;
    const { style, clientWidth: width, clientHeight: height } = this.callout, at = camera.toScreen(stop), gap = 20;
    style.visibility = camera.shows(at, 0) ? "" : "hidden";
    style.left = `${Math.max(4, Math.min(at.x - width / 2, camera.width - width - 4))}px`;
    style.top = `${at.y > height + gap ? at.y - height - gap : at.y + gap}px`;
  }
}
