// What the picture holds, in the world's coordinates.

import { AEROPLANE } from "./aeroplane.js";
import { rounded } from "./dom.js";

/** @typedef {{matrix: number[], axis: number[], degrees: number}} Turn */

/**
 * @typedef {object} Shape
 * @property {"face" | "line" | "arrow" | "text"} kind
 * @property {string} style Its classes.
 * @property {number[][]} points
 * @property {string} [text]
 */

const ORIGIN = [0, 0, 0];
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** @type {(a: number[], b: number[]) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: number[], b: number[]) => number[]} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(...terms: [number, number[]][]) => number[]} */
const sum = (...terms) => ORIGIN.map((_, i) => terms.reduce((total, [times, way]) => total + times * way[i], 0));

/**
 * @param {Turn | undefined} turn Without one, there is only the body before.
 * @param {string} up The axis, y or z, that the fin starts along.
 * @returns {Shape[]}
 */
export function sceneOf(turn, up) {
  const faces = AEROPLANE.map(({ part, corners }) => ({
    part,
    corners: up === "z" ? corners : corners.map(([forward, left, above]) => [forward, above, -left]),
  }));
  const before = [
    ...AXES.flatMap((way, i) => labelled(way, 0, 1.5, `world ${"xyz"[i]}`, "xyz"[i])),
    ...faces.map(({ corners }) => shape("face", "before", corners)),
  ];
  if (!turn) return before;

  const rows = [0, 3, 6].map((start) => turn.matrix.slice(start, start + 3));
  const rotate = (/** @type {number[]} */ point) => rows.map((row) => dot(row, point));
  return [
    ...before,
    ...faces.map(({ part, corners }) => shape("face", `after ${part}`, corners.map(rotate))),
    ...AXES.flatMap((way, i) => labelled(rotate(way), i === 0 ? 1 : 0.14, 1.22, `body ${"xyz"[i]}`, `${"xyz"[i]}′`)),
    ...(turn.degrees > 0 ? axisAndArc(turn) : []),
  ];
}

/** @type {(kind: Shape["kind"], style: string, points: number[][], text?: string) => Shape} */
const shape = (kind, style, points, text) => ({ kind, style, points, text });

/** @type {(way: number[], start: number, end: number, style: string, text: string) => Shape[]} */
const labelled = (way, start, end, style, text) => [
  shape("arrow", style, [sum([start, way]), sum([end, way])]),
  shape("text", style, [sum([end + 0.12, way])], text),
];

/** @param {Turn} turn */
function axisAndArc({ axis, degrees }) {
  /** The path of a point as it turns. */
  const path = (/** @type {number[]} */ start) =>
    Array.from({ length: 33 }, (_, step) => {
      const angle = (degrees * Math.PI * step) / (180 * 32);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return sum([cos, start], [sin, cross(axis, start)], [(1 - cos) * dot(axis, start), axis]);
    });

  // The arc starts on the side of the nose, unless the axis is too near that.
  const across = cross(cross(axis, AXES[Math.abs(axis[0]) < 0.9 ? 0 : 1]), axis);
  const around = (/** @type {number} */ radius) => path(sum([1.15, axis], [radius / Math.hypot(...across), across]));
  return [
    shape("line", "turn tail", [ORIGIN, sum([-0.9, axis])]),
    shape("arrow", "turn axis", [ORIGIN, sum([1.4, axis])]),
    shape("arrow", "turn arc", around(0.32)),
    shape("line", "trail", path(AXES[0])),
    shape("text", "turn", [around(0.62)[32]], `${rounded(Number(degrees.toPrecision(4)))}°`),
  ];
}
