import { Camera } from "./map-camera.js";
import { part, readDrawing } from "./map-drawing.js";
import { steer } from "./map-gestures.js";
import { drawScale } from "./map-marks.js";
import { TileLayer } from "./map-tiles.js";

/** @import { Point } from "./map-drawing.js" */

/**
 * @typedef {{lat: number, lon: number}} Position
 * @typedef {object} Options
 * @property {string} label Tells a screen reader what the keys do.
 * @property {MapSurface} [before] The map that this one replaces, whose view and tiles it keeps.
 * @property {(pixel: Point, target: EventTarget | null) => void} tap
 * @property {() => void} drawn Follows each drawing, to add what the owner draws. The svg's units are screen pixels.
 */

/** Where Web Mercator's square world ends. */
const maxLatitude = 85.0511287798;
const degree = Math.PI / 180;

/** Makes a map that the server drew steerable, over tiles. It first draws in the next frame, or on draw(). */
export class MapSurface {
  #due = false;
  #drawn;
  #sizes = new ResizeObserver(() => this.draw());

  /**
   * @param {HTMLElement} figure Holds .map-frame and .map-controls, and may have data-tiles and data-units.
   * @param {SVGSVGElement} svg
   * @param {Options} options
   */
  constructor(figure, svg, { label, before, tap, drawn }) {
    this.figure = figure;
    this.frame = /** @type {HTMLElement} */ (part(figure, ".map-frame"));
    this.drawing = readDrawing(svg);
    /** @type {Camera} */
    this.camera = new Camera(this.drawing);
    /** @type {TileLayer | undefined} */
    this.tiles = figure.dataset.tiles ? before?.tiles ?? new TileLayer(figure.dataset.tiles) : undefined;
    this.#drawn = drawn;
    if (before) this.#succeed(before);
    this.#takeOver(label);
    steer(this.frame, this.camera, { move: () => this.redraw(), tap });
    part(figure, ".map-controls").addEventListener("click", ({ target }) => {
      const button = target instanceof Element && target.closest("button");
      if (!button) return;
      if (button.dataset.zoom) this.camera.zoomBy(Number(button.dataset.zoom));
      else this.camera.moved = false;
      this.redraw();
    });
    this.#sizes.observe(this.frame);
  }

  /**
   * Shows the same ground as before, though the two drawings may be fitted differently.
   * @param {MapSurface} before
   */
  #succeed(before) {
    before.#sizes.disconnect();
    const { centre, zoom, moved } = before.camera, was = before.drawing, { origin, scale } = this.drawing;
    Object.assign(this.camera, {
      centre: { x: (was.origin.x + centre.x / was.scale - origin.x) * scale, y: (was.origin.y + centre.y / was.scale - origin.y) * scale },
      zoom: zoom * was.scale / scale,
      moved,
    });
  }

  /**
   * Puts the drawing in screen pixels, with its pins off the ground that zooms.
   * @param {string} label
   */
  #takeOver(label) {
    const { svg } = this.drawing;
    svg.removeAttribute("viewBox");
    part(svg, ".map-ground").after(...svg.querySelectorAll(".map-depot, .map-pins"));
    if (this.tiles) this.frame.prepend(this.tiles.element);
    this.frame.tabIndex = 0;
    this.frame.role = "application";
    this.frame.ariaLabel = label;
    this.figure.classList.add("steerable");
    for (const element of this.figure.querySelectorAll("[hidden]")) element.removeAttribute("hidden");
  }

  /**
   * Returns what lies under a pixel of a geographic map.
   * @param {Point} pixel The middle of the view, if left out.
   * @returns {Position}
   */
  positionAt(pixel = { x: this.camera.width / 2, y: this.camera.height / 2 }) {
    const { origin, scale } = this.drawing, at = this.camera.toDrawing(pixel);
    const x = origin.x + at.x / scale, y = Math.max(0, Math.min(origin.y + at.y / scale, 1));
    return { lat: Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / degree, lon: (x - Math.floor(x)) * 360 - 180 };
  }

  /**
   * Returns a position's pixel, on the side of the 180th meridian that is nearer the view.
   * @param {Position} position
   */
  pixelOf(position) {
    return this.camera.toScreen(this.#pointOf(position));
  }

  /**
   * Moves a position to the middle of the view.
   * @param {Position} position
   */
  centreOn(position) {
    Object.assign(this.camera, { centre: this.#pointOf(position), moved: true });
    this.redraw();
  }

  /** @param {Position} position */
  #pointOf({ lat, lon }) {
    const { origin, scale } = this.drawing, middle = origin.x + this.camera.centre.x / scale;
    const x = lon / 360 + 0.5;
    const y = 0.5 - Math.asinh(Math.tan(Math.max(-maxLatitude, Math.min(lat, maxLatitude)) * degree)) / (2 * Math.PI);
    return { x: (x + Math.round(middle - x) - origin.x) * scale, y: (y - origin.y) * scale };
  }

  /** Draws once in the next frame, however often it is called. */
  redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.#due = false;
    const { drawing, camera, frame } = this;
    if (!frame.clientWidth) return;
    [camera.width, camera.height] = [frame.clientWidth, frame.clientHeight];
    if (!camera.moved) camera.fit(drawing.extent);
    const corner = camera.toScreen({ x: 0, y: 0 });
    part(drawing.svg, ".map-ground").setAttribute("transform", `translate(${corner.x} ${corner.y}) scale(${camera.zoom})`);
    for (const { mark, at } of drawing.pins) {
      const { x, y } = camera.toScreen(at);
      mark.setAttribute("transform", `translate(${x} ${y})`);
    }
    drawScale(drawing, camera, this.figure.dataset.units === "miles");
    this.tiles?.draw(drawing, camera);
    this.#drawn();
  }
}
