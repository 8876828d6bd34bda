// Shows a sample in every convention.

import { isOfKind, withUnits } from "./conventions.js";
import { html, rounded } from "./dom.js";
import { formNamed } from "./verdict.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Form } from "./service.js" */

/** @typedef {{convention: Convention, angles: string, form: Form}} Result */

const COMMON = ["matrix", "axis-angle", "rotation-vector", "quaternion-wxyz", "quaternion-xyzw"];

/** @type {[string, (convention: Convention) => boolean][]} Each goes under the first heading that takes it. */
const SECTIONS = [
  ["Common formats", ({ name }) => COMMON.includes(name)],
  ["Vendors and libraries", ({ isVendor }) => isVendor],
  ["Intrinsic Euler angles: about the body's moving axes", ({ format }) => format.intrinsic],
  ["Extrinsic Euler angles: about the world's fixed axes", ({ format }) => isOfKind(format, "EULER")],
  ["Further formats", () => true],
];

/**
 * @param {Convention[]} conventions
 * @param {Form[]} forms
 * @param {string} shownAngles The unit for all but vendors, which have their own.
 */
export function sectionsOf(conventions, forms, shownAngles) {
  return SECTIONS.map((section) => {
    const own = conventions.filter((one) => SECTIONS.find(([, takes]) => takes(one)) === section);
    const rows = own.map((convention) => {
      const { name, format, isVendor } = convention;
      const angles = convention.angles || shownAngles;
      return row({ convention, angles, form: formNamed(forms, isVendor ? name : withUnits(format, angles)) });
    });
    return html("section", { class: "panel" }, html("h2", {}, section[0]), ...rows);
  });
}

/** @param {Result} result */
function row(result) {
  const { convention, angles, form } = result;
  const { title, name, format, isVendor } = convention;
  const unit = format.hasAngles && angles === "rad" ? ", in radians" : "";
  const length = format.inputOnly ? `, position in ${form.lengthUnit}` : "";
  const fullName = isVendor ? `: ${withUnits(format, angles, form.lengthUnit)}` : "";
  const meaning = `${format.description}${unit}${length}${fullName}`;
  const locked = html("p", { class: "remark warning" }, "At gimbal lock: one of endlessly many sets.");
  return html(
    "div",
    { class: "row", "data-format": name },
    html("div", { class: "about" }, html("h3", {}, title), html("p", { class: "hint" }, meaning)),
    ...line(result, form.values, false),
    ...(form.otherValues.length > 0 ? line(result, form.otherValues, true) : []),
    ...(form.atGimbalLock ? [locked] : []),
  );
}

/**
 * The values with their labels, and the button that copies them.
 * @param {Result} result
 * @param {number[]} values
 * @param {boolean} isOther Whether it is the other set of Euler angles, whose position is not shown again.
 */
function line({ convention, angles, form }, values, isOther) {
  const { format, labels, title } = convention;
  const axes = values.length > labels.length ? ["x", "y", "z"] : [];
  const position = axes.map((axis) => `${axis} (${form.lengthUnit})`);
  const isGrid = format.rows > 0;
  const cells = [...position, ...labels].map((label, i) => {
    const place = i - position.length;
    const isAngle = format.hasAngles && place >= (isOfKind(format, "AXIS_ANGLE") ? 3 : 0);
    return html(
      "div",
      place === 0 ? { class: "next" } : {},
      html("dt", isGrid || isOther ? { class: "unseen" } : {}, label),
      html("dd", {}, rounded(values[i]) + (isAngle && angles === "deg" ? "°" : "")),
    );
  });
  const kind = labels.length % 4 === 0 ? "values four" : "values";
  const list = html("dl", { class: kind }, ...cells.slice(isOther ? position.length : 0));
  const button = copyButton(values.join(", "), isOther ? `the other set of ${title}` : title);
  return [isOther ? html("div", { class: "other" }, html("p", {}, "The other set"), list) : list, button];
}

/**
 * @param {string} text
 * @param {string} what
 */
function copyButton(text, what) {
  const button = html("button", { type: "button", "aria-label": `Copy ${what}`, "aria-live": "polite" }, "Copy");
  button.addEventListener("click", async () => {
    button.textContent = (await copy(text)) ? "Copied" : "Failed";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  return button;
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Browsers have that only with TLS or on localhost.
    const fill = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill, { once: true });
    return document.execCommand("copy");
  }
}
