import { Camera } from "./map-camera.js";
import { part, readDrawing } from "./map-drawing.js";
import { distance, steer } from "./map-gestures.js";
import { drawScale, drawStops } from "./map-marks.js";
import { TileLayer } from "./map-tiles.js";

/** @import { Point, Stop } from "./map-drawing.js" */

/** @typedef {{route: number, stop?: number}} Choice A route's index, and perhaps a stop's number on it. */

/** How many pixels a tap may miss a stop by. */
const reach = 18;

/** Brings the server's drawing of a plan to life. */
export class MapView {
  /** @type {Choice | undefined} */
  #choice;
  #due = false;
  #sizes = new ResizeObserver(() => this.#draw());

  /**
   * @param {HTMLElement} figure
   * @param {SVGSVGElement} svg
   * @param {MapView | undefined} before The map that this one replaces, whose view and tiles it keeps.
   * @param {(choice: Choice | undefined) => void} onTap
   */
  constructor(figure, svg, before, onTap) {
    this.figure = figure;
    this.frame = /** @type {HTMLElement} */ (part(figure, ".map-frame"));
    this.callout = part(figure, ".map-callout");
    this.drawing = readDrawing(svg);
    /** @type {Camera} */
    this.camera = new Camera(this.drawing);
    /** @type {TileLayer | undefined} */
    this.tiles = figure.dataset.tiles ? before?.tiles ?? new TileLayer(figure.dataset.tiles) : undefined;
    if (before) this.#succeed(before);
    this.#takeOver();
    steer(this.frame, this.camera, { move: () => this.#redraw(), tap: (pixel, target) => onTap(this.#choiceAt(pixel, target)) });
    part(figure, ".map-controls").addEventListener("click", ({ target }) => {
      const button = target instanceof Element && target.closest("button");
      if (!button) return;
      if (button.dataset.zoom) this.camera.zoomBy(Number(button.dataset.zoom));
      else this.camera.moved = false;
      this.#redraw();
    });
    this.#draw();
    this.#sizes.observe(this.frame);
  }

  /** @param {MapView} before */
  #succeed(before) {
    before.#sizes.disconnect();
    const { centre, zoom, moved } = before.camera;
    Object.assign(this.camera, { centre, zoom, moved });
  }

  /** Puts the drawing in screen pixels, with only its lines left on the ground that zooms. */
  #takeOver() {
    const { svg } = this.drawing;
    svg.removeAttribute("viewBox");
    part(svg, ".map-ground").after(part(svg, ".map-stops"), ...svg.querySelectorAll(".map-depot, .map-pins"));
    if (this.tiles) this.frame.prepend(this.tiles.element);
    this.frame.tabIndex = 0;
    this.frame.role = "application";
    this.frame.ariaLabel = "Map. The arrow keys move it, plus and minus zoom, and 0 shows all routes.";
    this.figure.classList.add("steerable");
    for (const element of this.figure.querySelectorAll("[hidden]")) element.removeAttribute("hidden");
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
    this.#redraw();
  }

  /** Moves the camera so that what is marked can be seen. */
  reveal() {
    const { route, stop } = this.#chosen(), { camera } = this;
    if (stop) {
      if (camera.shows(camera.toScreen(stop), 70)) return;
      camera.centre = stop;
    } else if (route) {
      camera.fit(route.way);
    }
    camera.moved = route !== undefined;
    this.#redraw();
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
      const gap = distance(pixel, this.camera.toScreen(stop));
      if (gap < least) [nearest, least] = [stop, gap];
    }
    if (nearest) return { route: nearest.route, stop: nearest.number };
    return drawn ? { route } : undefined;
  }

  #redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    this.#due = false;
    const { drawing, camera, frame } = this, { route, stop } = this.#chosen();
    if (!frame.clientWidth) return;
    [camera.width, camera.height] = [frame.clientWidth, frame.clientHeight];
    if (!camera.moved) camera.fit(drawing.extent);
    const corner = camera.toScreen({ x: 0, y: 0 });
    part(drawing.svg, ".map-ground").setAttribute("transform", `translate(${corner.x} ${corner.y}) scale(${camera.zoom})`);
    for (const { mark, at } of drawing.pins) {
      const { x, y } = camera.toScreen(at);
      mark.setAttribute("transform", `translate(${x} ${y})`);
    }
    drawStops(drawing, camera, route, stop);
    drawScale(drawing, camera, this.figure.dataset.units === "miles");
    this.tiles?.draw(drawing, camera);
    if (stop) this.#placeCallout(camera.toScreen(stop));
  }

  /** @param {Point} at */
  #placeCallout(at) {
    const { style, clientWidth: width, clientHeight: height } = this.callout, gap = 20;
    style.visibility = this.camera.shows(at, 0) ? "" : "hidden";
    style.left = `${Math.max(4, Math.min(at.x - width / 2, this.camera.width - width - 4))}px`;
    style.top = `${at.y > height + gap ? at.y - height - gap : at.y + gap}px`;
  }
}
