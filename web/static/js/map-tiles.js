/** @import { Camera } from "./map-camera.js" */
/** @import { Drawing } from "./map-drawing.js" */

const tileSize = 256;
const maxLevel = 19;
/** Tiles load once the map has been still for this long, so that those it passes over are never asked for. */
const restMs = 120;

/** The background of a geographic map. A tile that fails leaves plain ground. */
export class TileLayer {
  element = document.createElement("div");
  /** @type {Map<string, {image: HTMLImageElement, level: number, column: number, row: number}>} */
  #tiles = new Map();
  #timer = 0;

  /** @param {string} url With {z}, {x} and {y}. */
  constructor(url) {
    this.url = url;
    this.element.className = "map-tiles";
  }

  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   */
  draw(drawing, camera) {
    this.#place(drawing, camera);
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#load(drawing, camera), this.#tiles.size ? restMs : 0);
  }

  /**
   * @param {Drawing} drawing
   * @param {Camera} camera
   */
  #place(drawing, camera) {
    for (const { image, level, column, row } of this.#tiles.values()) {
      const { size, x, y } = grid(drawing, camera, level);
      // Whole pixels leave no seam between tiles.
      const left = Math.round(x + column * size), top = Math.round(y + row * size);
      const width = Math.round(x + (column + 1) * size) - left, height = Math.round(y + (row + 1) * size) - top;
      image.style.transform = `translate(${left}px, ${top}px) scale(${width / tileSize}, ${height / tileSize})`;
    }
  }

  /**
   * Loads the tiles in view. The others go once those have come.
   * @param {Drawing} drawing
   * @param {Camera} camera
   */
  async #load(drawing, camera) {
    const timer = this.#timer;
    const level = Math.max(0, Math.min(Math.round(Math.log2(drawing.scale * camera.zoom / tileSize)), maxLevel));
    const { size, x, y } = grid(drawing, camera, level);
    const count = 2 ** level;
    /** @type {Set<HTMLImageElement>} */
    const wanted = new Set();
    for (let row = Math.max(0, Math.floor(-y / size)); row < count && y + row * size < camera.height; row++) {
      for (let column = Math.floor(-x / size); x + column * size < camera.width; column++) {
        const key = `${level}/${column}/${row}`;
        const tile = this.#tiles.get(key) ?? { image: this.#request(level, (column % count + count) % count, row), level, column, row };
        this.#tiles.set(key, tile);
        wanted.add(tile.image);
      }
    }
    this.element.append(...wanted);
    this.#place(drawing, camera);
    await Promise.allSettled([...wanted].map((image) => image.decode()));
    if (timer !== this.#timer) return;
    for (const [key, { image }] of this.#tiles) {
      if (wanted.has(image)) continue;
      image.remove();
      this.#tiles.delete(key);
    }
  }

  /**
   * @param {number} z
   * @param {number} x
   * @param {number} y
   */
  #request(z, x, y) {
    const image = new Image(tileSize, tileSize);
    image.alt = "";
    image.addEventListener("load", () => image.classList.add("loaded"));
    image.src = this.url.replace("{z}", String(z)).replace("{x}", String(x)).replace("{y}", String(y));
    return image;
  }
}

/**
 * Returns where the world's corner is on the screen, and the size there of a level's tiles.
 * @param {Drawing} drawing
 * @param {Camera} camera
 * @param {number} level
 */
function grid({ origin, scale }, camera, level) {
  return { ...camera.toScreen({ x: -origin.x * scale, y: -origin.y * scale }), size: scale * camera.zoom / 2 ** level };
}
