// Reads typed or pasted text as one sample, in the order that its names and headings give.

import { notANumber, readRuns } from "./runs.js";
import { Problem } from "./service.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Run, Word } from "./runs.js" */

/** @typedef {"position" | "rotation" | undefined} Part */
/** @typedef {{value: number, name: string, part: Part}} Item */

const AXES = ["x", "y", "z"];
const POSITION = /^(pos(ition)?|trans(l|lation)?|t|t_?vec|loc(ation)?|point)$/;
const ROTATION = /^(orient(ation)?|rot(ation)?|r|r_?vec|q|quat(ernion[df]?)?|euler)$/;

/** Words that change no value: containers, and declarations. */
const NEUTRAL = /^(\w+\.)?(array|tensor|matrix|vec(tor)?\d?[df]?|pos[ex]|origin|in|const|var|pers|robtarget)$/;

/** What ROS headers and robots' positions hold besides the pose. */
const BESIDE = /^(seq|n?secs?|nanosec|s|t|e\d|uf|ut)$/;

/** @type {Record<string, string>} Headings that spell out their values' names. Eigen's constructors take w first. */
const SPELT = {
  axis: "x y z",
  rpy: "roll pitch yaw",
  ypr: "yaw pitch roll",
  quaterniond: "w x y z",
  quaternionf: "w x y z",
  ...Object.fromEntries(["xyz", "wxyz", "xyzw", "abc", "wpr"].map((letters) => [letters, [...letters].join(" ")])),
};

/**
 * @param {string} text
 * @param {Convention} convention
 * @returns {{values: number[], isPose: boolean, isNamed: boolean, angles?: string, length?: string}}
 */
export function readSample(text, convention) {
  const { title, format } = convention;
  const { runs, angles, length } = readRuns(text);
  if (angles && !format.hasAngles) throw new Problem(`${title} has no angles.`);

  const hasOwnNames = runs.every((run) => run.values.length === 1 && run.words.length > 0);
  runs.forEach((run, i) => checkWords(run, hasOwnNames, i === 0));
  const [first] = runs;
  const isPosition = partOf(first.words) === "position" && first.values.length === 3;
  const isNamed = hasOwnNames || runs.length > 1 || isPosition || speltIn(first.words).length > 0;
  const values = isNamed ? byName(itemsOf(runs, convention), convention) : inOrder(first.values, convention);
  const isPose = format.inputOnly || values.length > format.valueNames.length;
  if (length && !isPose) throw new Problem(`These values are in ${length}, but a rotation has no length.`);
  return { values, isPose, isNamed, angles, length };
}

/**
 * A function or a loose word may change what the values mean. Before named values, it is a type or a declaration.
 * @param {Run} run
 * @param {boolean} hasOwnNames
 * @param {boolean} isFirst
 */
function checkWords({ words, values }, hasOwnNames, isFirst) {
  const hasName = values.length === 1 && words.at(-1)?.role !== "call";
  for (const word of hasName ? words.slice(0, -1) : words) {
    const { text, role } = word;
    if (role === "label" || NEUTRAL.test(text) || partOf([word]) || Object.hasOwn(SPELT, text)) continue;
    if (hasOwnNames && hasName && (isFirst || role === "call")) continue;
    throw role === "call" ? new Problem(`“${text}(…)” is not worked out here. Give its result.`) : notANumber(text);
  }
}

/**
 * @param {Word[]} words
 * @returns {Part}
 */
function partOf(words) {
  const heading = words.map(({ text }) => text).filter((text) => POSITION.test(text) || ROTATION.test(text));
  return heading.length === 0 ? undefined : POSITION.test(heading[heading.length - 1]) ? "position" : "rotation";
}

/** @param {Word[]} words */
function speltIn(words) {
  const spelt = words.flatMap(({ text }) => text.split("_")).filter((text) => Object.hasOwn(SPELT, text));
  return spelt.length > 0 ? SPELT[spelt[spelt.length - 1]].split(" ") : [];
}

/**
 * @param {number[]} values
 * @param {Convention} convention
 */
function inOrder(values, { name, title, format }) {
  const [given, count] = [values.length, format.valueNames.length];

  // A robtarget goes on with the arm's configuration and the external axes.
  if (name === "abb" && given === 17) return values.slice(0, 7);
  if (given === count || (given === count + 3 && takesPosition(format))) return values;
  const other = takesPosition(format)
    ? `, or ${count + 3} with a position`
    : format.inputOnly
      ? ""
      : "; for a pose, pick matrix-3x4 or matrix-4x4";
  throw new Problem(`${title} has ${count} values${other}. Here are ${given}.`);
}

/**
 * Whether x, y, z may stand before its values. Twelve values of a matrix are more likely three rows of four.
 * @param {Convention["format"]} format
 */
export function takesPosition(format) {
  return !format.name.startsWith("matrix");
}

/**
 * Gives each value a name: its own, or that of its place in a list whose heading is known.
 * @param {Run[]} runs
 * @param {Convention} convention
 * @returns {Item[]}
 */
function itemsOf(runs, { aliases, title }) {
  /** @type {Part} */
  let part;
  return runs.flatMap(({ words, values }) => {
    const last = words.at(-1)?.text ?? "";
    if (values.length === 1) {
      part = partOf(words.slice(0, -1)) ?? part;
      return [{ value: values[0], name: last || `${values[0]}`, part }];
    }
    const [own, spelt] = [partOf(words), speltIn(words)];
    const implied = own === "position" ? AXES : own ? aliases.map(([name]) => name) : [];
    const names = spelt.length > 0 ? spelt : implied;
    if (names.length !== values.length) {
      const which = `the ${values.length} values ${last ? `after “${last}”` : "at the start"}`;
      throw new Problem(`It is not clear what ${which} are in ${title}. Pick their format, or give the values alone.`);
    }
    return values.map((value, i) => ({ value, name: names[i], part: own }));
  });
}

/**
 * Values in the format's order, whichever order their names came in.
 * @param {Item[]} items
 * @param {Convention} convention
 */
function byName(items, convention) {
  const position = AXES.map((axis) => [axis, `t${axis}`, `p${axis}`]);
  const values =
    (convention.format.inputOnly ? undefined : fit(items, position, convention.aliases)) ??
    fit(items, [], convention.aliases);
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
  for (const { value, name, part } of items) {
    const free = [...slots.keys()].filter((i) => !values.has(i) && slots[i].includes(name));
    const [inPosition, inRotation] = [free.find((i) => i < position.length), free.find((i) => i >= position.length)];

    // x, y and z may belong to either part. Without a heading, a part that has begun is finished first.
    const hasBegun = [...values.keys()].some((i) => i >= position.length);
    let slot = hasBegun ? (inRotation ?? inPosition) : (inPosition ?? inRotation);
    if (part) slot = part === "position" ? inPosition : inRotation;
    if (slot !== undefined) values.set(slot, value);
    else if (!BESIDE.test(name)) return undefined;
  }
  return values.size === slots.length ? slots.map((_, i) => Number(values.get(i))) : undefined;
}
