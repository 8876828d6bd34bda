// Reads typed or pasted text as one sample.

import { Problem } from "./service.js";

/** @import { Convention } from "./conventions.js" */

/**
 * @typedef {object} Item
 * @property {number} value
 * @property {string} name The word before it, if that is its own.
 * @property {string} group The last heading above it, such as "position".
 */

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)f?$/;
const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/;
const ANGLE_UNIT = /(?<=[\d.])\s*(°|º|deg(?:rees)?\b|rad(?:ians)?\b)/g;
const POSITION = ["x", "y", "z"].map((axis) => [axis, `t${axis}`, `p${axis}`]);

/** What ROS headers and KUKA's positions hold besides the pose. */
const BESIDE = /^(seq|n?secs?|nanosec|s|t|e\d)$/;

/**
 * @param {string} text
 * @param {Convention} convention
 * @returns {{values: number[], isPose: boolean, angles: string | undefined, isNamed: boolean}}
 */
export function readSample(text, convention) {
  const plain = text.toLowerCase().replaceAll("\u2212", "-");
  const units = new Set([...plain.matchAll(ANGLE_UNIT)].map(([, unit]) => (unit.startsWith("rad") ? "rad" : "deg")));
  if (units.size > 1) throw new Problem("Degrees and radians are mixed.");
  if (units.size > 0 && !convention.format.hasAngles) throw new Problem(`${convention.title} has no angles.`);

  const { items, strays } = scan(withDecimalPoints(plain.replace(ANGLE_UNIT, "")));
  const isNamed = items.length > 0 && items.every((item) => item.name);
  if (!isNamed && strays.length > 0) throw new Problem(`“${strays[0]}” is not a number.`);
  const values = isNamed ? byName(items, convention) : items.map((item) => item.value);

  const { valueNames, inputOnly } = convention.format;
  const isPose = inputOnly || values.length !== valueNames.length;
  if (values.length !== valueNames.length + (isPose && !inputOnly ? 3 : 0)) {
    const asPose = inputOnly ? "" : `, or ${valueNames.length + 3} with a position`;
    throw new Problem(`${convention.title} has ${valueNames.length} values${asPose}. Here are ${values.length}.`);
  }
  return { values, isPose, angles: [...units][0], isNamed };
}

/**
 * Commas are decimal only where spaces or semicolons part all the values, as in "0,5 0,5 0,5 0,5".
 * @param {string} text
 */
function withDecimalPoints(text) {
  const words = text.split(/[\s;()[\]]+/).filter(Boolean);
  return words.length > 2 && words.every((word) => /^[+-]?\d+(,\d+)?$/.test(word)) ? text.replaceAll(",", ".") : text;
}

/**
 * The numbers, and the words that are neither a heading nor the name of a function or a list.
 * @param {string} text
 */
function scan(text) {
  /** @type {Item[]} */
  const items = [];
  /** @type {string[]} */
  const strays = [];
  let [name, group] = ["", ""];
  for (const [, word, after] of text.replace(/dtype=[\w.]+/, "").matchAll(/([^\s,;:=|"'()[\]{}<>]+)([\s:="'([{]*)/g)) {
    const value = Number(NUMBER.exec(word)?.[1]);
    if (NUMBER.test(word) || NOT_FINITE.test(word)) {
      items.push({ value, name, group });
      name = "";
    } else if (/^[\d.+-]/.test(word)) {
      throw new Problem(`“${word}” is not a number.`);
    } else if (!/float\d*$/.test(word)) {
      group = /^(position|transl|orient|rot(ation)?$|quat)/.test(word) ? word : group;
      name = /[([{]/.test(after) ? "" : word;
      if (!/[:=([{]/.test(after)) strays.push(word);
    }
  }
  return { items, strays };
}

/**
 * Values in the format's order, whichever order their names came in.
 * @param {Item[]} items
 * @param {Convention} convention
 */
function byName(items, convention) {
  const values = fit(items, POSITION, convention.aliases) ?? fit(items, [], convention.aliases);
  if (values) return values;
  const given = items
    .slice(0, 20)
    .map((item) => item.name)
    .join(", ");
  throw new Problem(`The names ${given} are not those of ${convention.title}. Pick their format, or leave them out.`);
}

/**
 * @param {Item[]} items
 * @param {string[][]} position The names of each value, if there is to be a position.
 * @param {string[][]} rotation
 */
function fit(items, position, rotation) {
  const slots = [...position, ...rotation];
  /** @type {Map<number, number>} */
  const values = new Map();
  for (const { value, name, group } of items) {
    const free = [...slots.keys()].filter((i) => !values.has(i) && slots[i].includes(name));
    const [inPosition, inRotation] = [free.find((i) => i < position.length), free.find((i) => i >= position.length)];

    // x, y and z may belong to either part. Without a heading, a part that has begun is finished first.
    const hasBegun = [...values.keys()].some((i) => i >= position.length);
    let slot = hasBegun ? (inRotation ?? inPosition) : (inPosition ?? inRotation);
    if (group) slot = /^(position|transl)/.test(group) ? inPosition : inRotation;
    if (slot !== undefined) values.set(slot, value);
    else if (!BESIDE.test(name)) return undefined;
  }
  return values.size === slots.length ? slots.map((_, i) => Number(values.get(i))) : undefined;
}
