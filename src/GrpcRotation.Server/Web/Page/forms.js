// Asks the service what a sample is, in every convention.

import { isEuler, withUnits } from "./conventions.js";
import { rounded } from "./dom.js";
import { convert } from "./service.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Format, Orientation } from "./service.js" */

/**
 * @typedef {object} Sample
 * @property {Format} format
 * @property {string} angles
 * @property {string} length Empty unless it is a pose.
 * @property {number[]} values
 * @property {boolean} repairsAny
 */

/**
 * @typedef {object} Form
 * @property {Convention} convention
 * @property {string} angles
 * @property {string} length Empty unless it has a position.
 * @property {number[]} values
 * @property {boolean} isLocked
 * @property {number[]} [other] The other set of Euler angles.
 */

/** @typedef {{text: string, kind?: string}} Note */

/** A defect up to this is the rounding of a double. */
const NO_DEFECT = 1e-15;

/** @param {Format} format */
const hasDefect = (format) => /^(matrix|quaternion)/.test(format.name);

export class Forms {
  /** @type {Map<string, ReturnType<typeof convert>>} Many vendors share a format. */
  #answers = new Map();
  #sample;

  /** @param {Sample} sample */
  constructor(sample) {
    this.#sample = sample;
  }

  /** What the picture needs. */
  async turn() {
    const [matrix, turn] = await Promise.all([this.#ask("matrix"), this.#ask("axis-angle:deg")]);
    return { matrix: matrix.values, axis: turn.values.slice(0, 3), degrees: turn.values[3] };
  }

  /**
   * What was done to the sample, and what is special about it. It throws if the sample is rejected.
   * @param {Convention} convention
   * @param {Orientation[]} orientations
   */
  async verdict(convention, orientations) {
    const { format, angles } = this.#sample;
    const wanted = ["DETAIL_NEAREST_ORIENTATION", ...(hasDefect(format) ? ["DETAIL_DEFECT"] : [])];
    const { details } = await this.#ask("matrix", { details: wanted });
    const nearest = orientations[details?.nearestOrientations[0] ?? 0].name;
    const away = details?.radiansToNearest[0] ?? 0;
    const named = away < 1e-12 ? nearest : undefined;

    /** @type {Note[]} */
    const notes = [];
    const repair = hasDefect(format) ? defectText(format, details?.defects[0] ?? 0) : await this.#normalising();
    if (repair) notes.push({ text: `Repaired: ${repair}.`, kind: "warning" });
    const sizes = this.#rotation.slice(format.name === "axis-angle" ? 3 : 0).map(Math.abs);
    if (format.hasAngles && angles === "rad" && Math.max(...sizes) > 6.3)
      notes.push({ text: "In radians, this is more than a whole turn. Are these degrees?", kind: "warning" });
    if (isEuler(format)) notes.push(eulerNote(await this.form({ ...convention, length: "" }, angles), this.#rotation));
    if (named) notes.push({ text: `This is the orientation ${named}.` });
    return { notes, named };
  }

  /**
   * @param {Convention} convention
   * @param {string} angles
   * @returns {Promise<Form>}
   */
  async form(convention, angles) {
    const { format } = convention;
    const own = this.#sample.length;
    const length = format.inputOnly ? convention.length || own || "m" : own && convention.length;
    const target = withUnits(format, angles, length);
    const { values, details } = await this.#ask(target, isEuler(format) ? { details: ["DETAIL_GIMBAL_LOCK"] } : {});
    const form = { convention, angles, length, values, isLocked: details?.atGimbalLock[0] ?? false };
    if (!isEuler(format) || form.isLocked) return form;

    // Asked to continue from near the other set, the service gives that one.
    const previous = [...values.slice(0, -3), ...nearOtherSet(format, values.slice(-3), angles)];
    return { ...form, other: (await this.#ask(target, { previous })).values };
  }

  get #rotation() {
    return this.#sample.values.slice(-this.#sample.format.valueNames.length);
  }

  /** An axis and 6D vectors may have any length, so the service reports no defect for them. */
  async #normalising() {
    const { format, angles } = this.#sample;
    const [isAxis, given] = [format.name === "axis-angle", this.#rotation];
    if (!(isAxis ? given[3] !== 0 : format.name.startsWith("6d"))) return undefined;
    const { values } = await this.#ask(withUnits(format, angles), isAxis ? { previous: given } : {});
    const used = values.slice(0, isAxis ? 3 : 6);
    const change = Math.max(...used.map((value, i) => Math.abs(Math.abs(value) - Math.abs(given[i]))));
    const what = isAxis ? "the axis was scaled to length 1" : "the vectors were made orthonormal";
    return change > 4 * NO_DEFECT ? `${what}, which changed a value by ${brief(change)}` : undefined;
  }

  /**
   * @param {string} targetFormat
   * @param {{details?: string[], previous?: number[]}} more
   */
  #ask(targetFormat, more = {}) {
    const { format, angles, length, values, repairsAny } = this.#sample;

    // Only a pose converts to a 4×4 matrix, so a rotation is put at the origin.
    const origin = targetFormat.includes("@") && !length ? [0, 0, 0] : [];
    const sourceFormat = withUnits(format, angles, origin.length > 0 ? "m" : length);
    const tolerance = repairsAny && hasDefect(format) ? "Infinity" : undefined;
    const settings = { sourceFormat, targetFormat, tolerance, ...more };
    const question = JSON.stringify(settings);
    const answer = this.#answers.get(question) ?? convert(settings, [...origin, ...values]);
    this.#answers.set(question, answer);
    return answer;
  }
}

/** @param {number} value */
function brief(value) {
  return value < 1e-3 ? value.toExponential(1) : `${Number(value.toPrecision(2))}`;
}

/**
 * @param {Format} format
 * @param {number} defect
 */
function defectText(format, defect) {
  if (defect <= NO_DEFECT) return undefined;
  return format.name.startsWith("matrix")
    ? `RᵀR was up to ${brief(defect)} from the identity, so the nearest rotation is used`
    : `the quaternion's length was ${brief(defect)} from 1, so it was scaled`;
}

/**
 * @param {Form} form The sample in its own format.
 * @param {number[]} given
 * @returns {Note}
 */
function eulerNote({ values, other = [], isLocked }, given) {
  const [usual, second] = [values, other].map((set) => set.map(rounded).join(", "));
  if (isLocked) {
    const why = "two of the turns are about the same line, so only their sum or difference counts";
    return { text: `At gimbal lock: ${why}. One such set is ${usual}.`, kind: "warning" };
  }
  return usual === given.map(rounded).join(", ")
    ? { text: `The other set of angles for the same rotation is ${second}.` }
    : { text: `The usual angles for this rotation are ${usual}, and the other set is ${second}.` };
}

/**
 * Half a turn more on the outer axes, with the middle angle mirrored, gives the same rotation.
 * @param {Format} format
 * @param {number[]} set
 * @param {string} unit
 */
function nearOtherSet(format, set, unit) {
  const half = unit === "deg" ? 180 : Math.PI;
  const middle = format.name.startsWith("euler") ? 1 : 0;
  const repeatsAxis = /-(.).\1$/.test(format.name);
  return set.map((angle, i) => {
    if (i !== middle) return angle > 0 ? angle - half : angle + half;
    return (repeatsAxis ? 0 : angle < 0 ? -half : half) - angle;
  });
}
