/** @import { Camera } from "./map-camera.js" */
/** @import { Point } from "./map-drawing.js" */

/** A press that moves less than this many pixels is a tap. */
const tapSlack = 5;
const keyStep = 80;

/** @type {Record<string, (camera: Camera) => void>} */
const keys = {
  ArrowLeft: (camera) => camera.pan(keyStep, 0),
  ArrowRight: (camera) => camera.pan(-keyStep, 0),
  ArrowUp: (camera) => camera.pan(0, keyStep),
  ArrowDown: (camera) => camera.pan(0, -keyStep),
  "+": (camera) => camera.zoomBy(2),
  "=": (camera) => camera.zoomBy(2),
  "-": (camera) => camera.zoomBy(0.5),
  0: (camera) => (camera.moved = false),
};

/**
 * Lets mouse, touch and keyboard move the camera.
 * @param {HTMLElement} frame
 * @param {Camera} camera
 * @param {{move: () => void, tap: (pixel: Point, target: EventTarget | null) => void}} on
 */
export function steer(frame, camera, on) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {EventTarget | null} */
  let pressed = null;
  let travelled = 0;

  /** @param {MouseEvent} event */
  const pixelOf = (event) => {
    const box = frame.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };

  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    frame.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event));
    pressed = event.target;
    travelled = pointers.size > 1 ? Infinity : 0;
  });

  frame.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId), to = pixelOf(event);
    if (!from) return;
    pointers.set(event.pointerId, to);
    travelled += distance(from, to);
    if (travelled < tapSlack) return;
    const other = [...pointers.values()].find((pointer) => pointer !== to);
    camera.pan((to.x - from.x) / pointers.size, (to.y - from.y) / pointers.size);
    if (other && distance(from, other) > 0) {
      camera.zoomBy(distance(to, other) / distance(from, other), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
    }
    on.move();
  });

  frame.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < tapSlack) on.tap(pixelOf(event), pressed);
  });
  frame.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));

  frame.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 33;
    // A pinch on a trackpad comes as small steps, with ctrlKey.
    camera.zoomBy(2 ** Math.max(-1, Math.min(-pixels / (event.ctrlKey ? 70 : 250), 1)), pixelOf(event));
    on.move();
  }, { passive: false });

  frame.addEventListener("dblclick", (event) => {
    camera.zoomBy(2, pixelOf(event));
    on.move();
  });

  frame.addEventListener("keydown", (event) => {
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(camera);
    on.move();
  });
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
