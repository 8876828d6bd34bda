// Ties the controls to the service, the picture and the results.

import { adopt, controls, offer, readAddress, repair, writeAddress } from "./controls.js";
import { conventionsOf, isOfKind } from "./conventions.js";
import { find, html } from "./dom.js";
import { offerMatch } from "./match.js";
import { Picture } from "./picture.js";
import { sectionsOf } from "./results.js";
import { describe, KeyProblem, listOrientations, Problem, readText, useKey } from "./service.js";
import { formNamed, notesOn } from "./verdict.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Orientation } from "./service.js" */
/** @import { Note } from "./verdict.js" */

/** An angle up to this, in radians, is rounding. */
const NO_ANGLE = 1e-12;

const picture = new Picture(find("picture", SVGSVGElement));
const [page, results, buttons] = ["page", "results", "orientations"].map((id) => find(id, HTMLElement));
const [keyForm, key] = [find("key-form", HTMLFormElement), find("key", HTMLInputElement)];

/** @type {Convention[]} */
let conventions = [];
/** @type {Orientation[]} */
let orientations = [];
let [isRunning, isOutdated] = [false, false];

const chosen = () => conventions.find(({ name }) => name === controls.from.value);

/** One conversion runs at a time, and the last is always of the latest input. */
async function update() {
  isOutdated = true;
  if (isRunning) return;
  [isRunning, page.ariaBusy] = [true, "true"];
  while (isOutdated) {
    isOutdated = false;
    await answer().catch(complain);
  }
  [isRunning, page.ariaBusy] = [false, "false"];
}

async function load() {
  const [description, named] = await Promise.all([describe(), listOrientations()]);
  [conventions, orientations] = [conventionsOf(description), named];
  offer(conventions, description.lengthUnits);
  offerMatch(conventions, description.lengthUnits);
  buttons.replaceChildren(...orientations.map(orientationButton));
  readAddress(conventions);
}

async function answer() {
  if (conventions.length === 0) await load();
  writeAddress();
  const convention = /** @type {Convention} */ (chosen());
  const { name, format, labels } = convention;
  [controls.angles.disabled, controls.length.disabled] = [!format.hasAngles, false];
  const asPose = isOfKind(format, "MATRIX") ? "" : " For a pose, put x, y, z first.";
  find("order", HTMLElement).textContent = `${labels.join(", ")}. ${format.description}.${asPose}`;

  const read = await readText({
    text: controls.values.value,
    format: format.hasAngles ? `${name}:${controls.angles.value}` : name,
    lengthUnit: controls.length.value,
    tolerance: repair.checked ? "Infinity" : undefined,
  });
  askForKey(false);
  if (isOutdated) return;

  // A unit in the text holds for that text alone.
  controls.angles.disabled ||= read.reading.textGivesAngleUnit;
  controls.length.disabled = read.reading.textGivesLengthUnit;
  const [matrix, turn] = ["matrix", "axis-angle:deg"].map((form) => formNamed(read.forms, form).values);
  picture.show({ matrix, axis: turn.slice(0, 3), degrees: turn[3] }, controls.up.value);
  const named = read.radiansToNearest < NO_ANGLE ? orientations[read.nearestOrientation].name : undefined;
  say(notesOn(read, format, named), named);
  results.replaceChildren(...sectionsOf(conventions, read.forms, controls.show.value));
}

/** @param {unknown} error */
function complain(error) {
  if (!(error instanceof Problem)) reportError(error);
  say([{ text: error instanceof Error ? error.message : `${error}`, kind: "error" }]);
  picture.show(undefined, controls.up.value || "z");
  results.replaceChildren();
  askForKey(error instanceof KeyProblem);
}

/** @param {boolean} isNeeded The focus moves only when this changes. */
function askForKey(isNeeded) {
  const [wasHidden, hadFocus] = [keyForm.hidden, keyForm.contains(document.activeElement)];
  keyForm.hidden = !isNeeded;
  if (isNeeded && wasHidden) key.focus();
  if (!isNeeded && hadFocus) controls.values.focus();
}

/**
 * @param {Note[]} notes
 * @param {string} [named] The orientation that the sample is.
 */
function say(notes, named) {
  find("verdict", HTMLElement).replaceChildren(...notes.map(({ text, kind = "" }) => html("p", { class: kind }, text)));
  for (const button of buttons.children) button.ariaCurrent = `${button.textContent === named}`;
}

/** @param {Orientation} orientation */
function orientationButton({ name, matrix }) {
  const button = html("button", { type: "button" }, name);
  button.addEventListener("click", () => {
    const rows = [0, 1, 2].map((row) => [0, 1, 2].map((column) => matrix[`m${row}${column}`]).join(" "));
    [controls.from.value, controls.values.value, controls.up.value] = ["matrix", rows.join("\n"), "y"];
    update();
  });
  return button;
}

controls.from.addEventListener("input", () => adopt(chosen()));
for (const control of [...Object.values(controls), repair]) control.addEventListener("input", update);
keyForm.addEventListener("submit", (event) => {
  event.preventDefault();
  useKey(key.value);
  keyForm.reset();
  update();
});
addEventListener("hashchange", () => {
  readAddress(conventions);
  update();
});
find("cleartext", HTMLElement).hidden = isSecureContext;
update();
