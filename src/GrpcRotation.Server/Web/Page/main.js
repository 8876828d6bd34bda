// Ties the controls to the service, the picture and the results.

import { adopt, controls, offer, readAddress, repair, writeAddress } from "./controls.js";
import { conventionsOf, withUnits } from "./conventions.js";
import { find, html } from "./dom.js";
import { Forms } from "./forms.js";
import { readSample, takesPosition } from "./input.js";
import { Picture } from "./picture.js";
import { sectionsOf } from "./results.js";
import { describe, KeyProblem, listOrientations, Problem, useKey } from "./service.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Note } from "./forms.js" */
/** @import { Orientation } from "./service.js" */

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
  buttons.replaceChildren(...orientations.map(orientationButton));
  readAddress(conventions);
}

async function answer() {
  if (conventions.length === 0) await load();
  writeAddress();
  const convention = /** @type {Convention} */ (chosen());
  const { format, labels, about } = convention;
  [controls.angles.disabled, controls.length.disabled] = [!format.hasAngles, false];
  const asPose = takesPosition(format) ? " For a pose, put x, y, z first." : "";
  find("order", HTMLElement).textContent = `${labels.join(", ")}. ${about}.${asPose}`;

  const read = readSample(controls.values.value, convention);

  // A unit in the text holds for that text alone.
  controls.angles.disabled ||= !!read.angles;
  controls.length.disabled = !!read.length;
  const angles = read.angles ?? controls.angles.value;
  const length = read.isPose ? (read.length ?? controls.length.value) : "";
  const forms = new Forms({ format, angles, length, values: read.values, repairsAny: repair.checked });
  const { notes, named } = await forms.verdict(convention, orientations);
  picture.show(await forms.turn(), controls.up.value);
  askForKey(false);
  const what = `${read.isPose ? "a pose" : "a rotation"}, ${withUnits(format, angles, length)}`;
  const isMirrored = /^(unity|unreal)/.test(format.name);
  const mirror = isMirrored ? " That engine's axes are left-handed, so it shows the picture's mirror image." : "";
  say([{ text: `Read ${read.isNamed ? "by name " : ""}as ${what}.${mirror}` }, ...notes], named);
  if (isOutdated) return;

  const all = await Promise.all(conventions.map((one) => forms.form(one, one.angles || controls.show.value)));
  results.replaceChildren(...sectionsOf(all));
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
