// Draws the scene from a viewpoint that the user turns.

import { rounded, svg } from "./dom.js";
import { dot, sceneOf } from "./scene.js";

/** @import { Shape, Turn } from "./scene.js" */

const SCALE = 104;
const RADIANS_PER_PIXEL = 0.01;

/** @type {Record<string, [number, number] | undefined>} What each key does, as a drag in pixels. */
const KEYS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

export class Picture {
  #element;
  #azimuth = 0.6;
  #elevation = 0.45;
  #up = "z";

  /** @type {Shape[]} */
  #scene = [];

  /** @param {SVGSVGElement} element */
  constructor(element) {
    this.#element = element;
    let last = [0, 0];
    element.addEventListener("pointerdown", (event) => {
      element.setPointerCapture(event.pointerId);
      last = [event.clientX, event.clientY];
    });
    element.addEventListener("pointermove", (event) => {
      if (!element.hasPointerCapture(event.pointerId) || !event.isPrimary) return;
      this.#drag(event.clientX - last[0], event.clientY - last[1]);
      last = [event.clientX, event.clientY];
    });
    element.addEventListener("keydown", (event) => {
      const step = KEYS[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      this.#drag(...step);
    });
  }

  /**
   * @param {Turn | undefined} turn
   * @param {string} up
   */
  show(turn, up) {
    [this.#scene, this.#up] = [sceneOf(turn, up), up];
    const label = turn
      ? `A turn of ${rounded(turn.degrees)}° about ${turn.axis.map(rounded).join(", ")}`
      : "No rotation";
    this.#element.setAttribute("aria-label", label);
    this.#draw();
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  #drag(right, down) {
    this.#azimuth -= right * RADIANS_PER_PIXEL;
    this.#elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.#elevation + down * RADIANS_PER_PIXEL));
    this.#draw();
  }

  /** From far to near, so that near shapes hide the others. Text is always on top. */
  #draw() {
    const [cos, sin] = [Math.cos(this.#azimuth), Math.sin(this.#azimuth)];
    const [level, rise] = [Math.cos(this.#elevation), Math.sin(this.#elevation)];
    const [right, down, near] = [
      [-sin, cos, 0],
      [rise * cos, rise * sin, -level],
      [level * cos, level * sin, rise],
    ].map(([a, b, above]) => (this.#up === "z" ? [a, b, above] : [b, above, a]));
    const depth = (/** @type {Shape} */ { kind, points }) =>
      kind === "text" ? 9 : points.reduce((total, point) => total + dot(point, near), 0) / points.length;
    const project = (/** @type {number[]} */ point) => [SCALE * dot(point, right), SCALE * dot(point, down)];
    const shapes = [...this.#scene].sort((a, b) => depth(a) - depth(b));
    this.#element.replaceChildren(...shapes.flatMap((shape) => elementsOf(shape, shape.points.map(project))));
  }
}

/**
 * @param {Shape} shape
 * @param {number[][]} seen Its points on the screen.
 */
function elementsOf({ kind, style, text = "" }, seen) {
  const figure = (/** @type {string} */ tag, /** @type {number[][]} */ points) =>
    svg(tag, { class: style, points: points.map((point) => point.map((value) => value.toFixed(2))).join(" ") });
  if (kind === "text") return [svg("text", { class: style, x: `${seen[0][0]}`, y: `${seen[0][1]}` }, text)];
  if (kind !== "arrow") return [figure(kind === "face" ? "polygon" : "polyline", seen)];

  const [[fromX, fromY], [x, y]] = seen.slice(-2);
  const heading = Math.atan2(y - fromY, x - fromX);
  const head = [0, 2.4, -2.4].map((turn) => [x + 5.5 * Math.cos(heading + turn), y + 5.5 * Math.sin(heading + turn)]);
  return [figure("polyline", seen), figure("polygon", head)];
}
