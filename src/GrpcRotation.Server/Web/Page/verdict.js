// Puts into words how a text was read, and what is special about its sample.

import { isOfKind } from "./conventions.js";
import { rounded } from "./dom.js";

/** @import { Answer, Form, Format } from "./service.js" */

/** @typedef {{text: string, kind?: string}} Note */

/**
 * @param {Answer} answer
 * @param {Format} format The one that was picked.
 * @param {string} [named] The orientation that the sample is.
 * @returns {Note[]}
 */
export function notesOn({ reading, repair, forms }, format, named) {
  const what = `${reading.lengthUnit ? "a pose" : "a rotation"}, ${reading.format}`;
  const isMirrored = isOfKind(format, "ENGINE_ANGLES");
  const mirror = isMirrored ? " That engine's axes are left-handed, so it shows the picture's mirror image." : "";
  const warnings = repair ? [`Repaired: ${repair}.`, ...reading.warnings] : reading.warnings;
  const own = formNamed(forms, reading.rotationFormat);
  return [
    { text: `Read ${reading.byName ? "by name " : ""}as ${what}.${mirror}` },
    ...reading.notes.map((text) => ({ text })),
    ...warnings.map((text) => ({ text, kind: "warning" })),
    ...(own.atGimbalLock || own.otherValues.length > 0 ? [eulerNote(own, reading.values.slice(-3))] : []),
    ...(named ? [{ text: `This is the orientation ${named}.` }] : []),
  ];
}

/**
 * @param {Form[]} forms
 * @param {string} name
 */
export function formNamed(forms, name) {
  return /** @type {Form} */ (forms.find((form) => form.name === name));
}

/**
 * @param {Form} form The sample in its own format.
 * @param {number[]} given
 * @returns {Note}
 */
function eulerNote({ values, otherValues, atGimbalLock }, given) {
  const [usual, second] = [values, otherValues].map((set) => set.map(rounded).join(", "));
  if (atGimbalLock) {
    const why = "two of the turns are about the same line, so only their sum or difference counts";
    return { text: `At gimbal lock: ${why}. One such set is ${usual}.`, kind: "warning" };
  }
  return usual === given.map(rounded).join(", ")
    ? { text: `The other set of angles for the same rotation is ${second}.` }
    : { text: `The usual angles for this rotation are ${usual}, and the other set is ${second}.` };
}
