// The controls, and the address that holds their state.

import { find, html } from "./dom.js";
import { Problem } from "./service.js";

/** @import { Convention } from "./conventions.js" */

export const controls = {
  from: find("from", HTMLSelectElement),
  angles: find("angles", HTMLSelectElement),
  length: find("length", HTMLSelectElement),
  values: find("values", HTMLTextAreaElement),
  show: find("show", HTMLSelectElement),
  up: find("up", HTMLSelectElement),
};
export const repair = find("repair", HTMLInputElement);

/** The units that the user last picked. As everywhere in the service, a format's name alone means radians. */
const picked = { angles: "rad", length: "m" };
controls.angles.addEventListener("input", () => (picked.angles = controls.angles.value));
controls.length.addEventListener("input", () => (picked.length = controls.length.value));

const Y_IS_UP = ["unity", "heading-attitude-bank"];
const EXAMPLE = "from=kuka&values=500, 0, 300, 75, -15, 10";

/**
 * @param {Convention[]} conventions
 * @param {string[]} lengthUnits
 * @param {{from: HTMLSelectElement, length: HTMLSelectElement}} menus
 */
export function offer(conventions, lengthUnits, menus = controls) {
  const group = (/** @type {string} */ label, /** @type {boolean} */ isVendor) => {
    const own = conventions.filter((one) => one.isVendor === isVendor);
    return html("optgroup", { label }, ...own.map(({ name, title }) => html("option", { value: name }, title)));
  };
  menus.from.replaceChildren(group("Vendors and libraries", true), group("Formats", false));
  menus.length.replaceChildren(...lengthUnits.map((unit) => html("option", {}, unit)));
}

/** @param {Convention | undefined} convention Its units and its way up are taken, and no other vendor's kept. */
export function adopt(convention) {
  if (!convention) return;
  controls.angles.value = convention.angles || picked.angles;
  controls.length.value = convention.length || picked.length;
  if (convention.isVendor) controls.up.value = Y_IS_UP.includes(convention.name) ? "y" : "z";
}

/** @param {Convention[]} conventions */
export function readAddress(conventions) {
  const given = new URLSearchParams(location.hash.slice(1) || EXAMPLE);
  for (const select of [controls.angles, controls.length, controls.show, controls.up]) select.selectedIndex = 0;
  Object.assign(picked, { angles: "rad", length: "m" });
  const from = given.get("from");
  if (from) given.set("from", from.toLowerCase().replace(/-pose$/, ""));
  adopt(conventions.find(({ name }) => name === given.get("from")));
  for (const [name, control] of Object.entries(controls)) control.value = given.get(name) ?? control.value;
  repair.checked = given.has("repair");
}

/** The fragment, unlike a query, reaches no server's log. A choice that a link got wrong stays empty till it is made. */
export function writeAddress() {
  const lacking = Object.entries(controls).find(([name, control]) => name !== "values" && !control.value);
  if (lacking) throw new Problem(`The link's “${lacking[0]}” is not known here: pick one.`);
  const state = new URLSearchParams(Object.entries(controls).map(([name, control]) => [name, control.value]));
  if (repair.checked) state.set("repair", "any");
  history.replaceState(null, "", `#${state}`);
}
