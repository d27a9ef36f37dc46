/** @import { Drawing, Point } from "./map-drawing.js" */

const margin = 40;
/** The world's width in pixels at the closest zoom, which is that of tile level 19. */
const closestWorld = 256 * 2 ** 19;
const widestWorld = 256;
const closestPlane = 500;
const widestPlane = 1 / 16;

/** Which part of a drawing is on the screen. */
export class Camera {
  /** The point of the drawing in the middle of the screen. */
  centre = { x: 0, y: 0 };
  /** Pixels per unit of the drawing. */
  zoom = 1;
  width = 0;
  height = 0;
  /** Until the user moves the map, it fits all routes whatever its size. */
  moved = false;

  /** @param {Drawing} drawing */
  constructor(drawing) {
    this.closest = drawing.geographic ? closestWorld / drawing.scale : closestPlane;
    this.widest = drawing.geographic ? widestWorld / drawing.scale : widestPlane;
  }

  /** @param {Point} point */
  toScreen({ x, y }) {
    return { x: (x - this.centre.x) * this.zoom + this.width / 2, y: (y - this.centre.y) * this.zoom + this.height / 2 };
  }

  /** @param {Point} pixel */
  toDrawing({ x, y }) {
    return { x: (x - this.width / 2) / this.zoom + this.centre.x, y: (y - this.height / 2) / this.zoom + this.centre.y };
  }

  /**
   * @param {Point} pixel
   * @param {number} inset How far inside the edges the pixel must lie.
   */
  shows({ x, y }, inset) {
    return x >= inset && x <= this.width - inset && y >= inset && y <= this.height - inset;
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.centre = { x: this.centre.x - right / this.zoom, y: this.centre.y - down / this.zoom };
    this.moved = true;
  }

  /**
   * @param {number} factor
   * @param {Point} pixel What stays in place.
   */
  zoomBy(factor, pixel = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.toDrawing(pixel);
    this.zoom = Math.max(this.widest, Math.min(this.zoom * factor, this.closest));
    const now = this.toScreen(fixed);
    this.pan(pixel.x - now.x, pixel.y - now.y);
  }

  /** @param {Point[]} points At least one. */
  fit(points) {
    let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
    for (const { x, y } of points) {
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
    }
    const zoom = Math.min((this.width - 2 * margin) / (right - left), (this.height - 2 * margin) / (bottom - top));
    this.centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.zoom = Number.isFinite(zoom) ? Math.max(this.widest, Math.min(zoom, this.closest / 2)) : 1;
  }
}
