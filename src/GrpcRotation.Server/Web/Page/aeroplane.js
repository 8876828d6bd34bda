// The body in the picture. No two of its sides look alike.

/** @typedef {{part: string, corners: number[][]}} Face Corners are given as forward, left and up. */

/** Along the fuselage: how far forward, and how thick. */
const RIBS = [
  [1, 0],
  [0.62, 0.14],
  [0.28, 0.14],
  [-0.2, 0.14],
  [-0.58, 0.09],
  [-0.9, 0.04],
];

/** Its section is a diamond, so that wings and fin grow from its edges and no two faces cross. */
const EDGES = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
  [0, 1],
];

/** @type {(rib: number, edge: number) => number[]} */
const at = (rib, edge) => [RIBS[rib][0], ...EDGES[edge].map((way) => way * RIBS[rib][1])];

/** @type {Face[]} */
const fuselage = [0, 1, 2, 3, 4].flatMap((rib) =>
  ["back", "belly", "belly", "back"].map((part, edge) => ({
    part: rib === 0 ? "nose" : part,
    corners: [at(rib, edge), at(rib, edge + 1), at(rib + 1, edge + 1), at(rib + 1, edge)],
  })),
);

/** @type {(part: string, edge: number, side: number) => Face[]} */
const wings = (part, edge, side) => [
  { part, corners: [at(2, edge), [-0.2, side * 0.9, 0], [-0.4, side * 0.9, 0], at(3, edge)] },
  { part, corners: [at(4, edge), [-0.84, side * 0.38, 0], [-0.96, side * 0.38, 0], at(5, edge)] },
];

/** @type {Face[]} */
export const AEROPLANE = [
  ...fuselage,
  ...wings("port", 1, 1),
  ...wings("starboard", 3, -1),
  { part: "fin", corners: [at(4, 0), [-0.84, 0, 0.55], [-1, 0, 0.55], at(5, 0)] },
];
