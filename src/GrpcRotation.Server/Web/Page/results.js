// Shows a sample in every convention.

import { withUnits } from "./conventions.js";
import { html, rounded } from "./dom.js";

/** @import { Form } from "./forms.js" */

/** @type {[string, (form: Form) => boolean][]} Each form goes under the first heading that takes it. */
const SECTIONS = [
  ["Common formats", ({ convention }) => /^(quaternion-.*|axis-angle|rotation-vector|matrix)$/.test(convention.name)],
  ["Vendors and libraries", ({ convention }) => convention.isVendor],
  ["Intrinsic Euler angles: about the body's moving axes", (form) => form.convention.name.includes("intrinsic")],
  ["Extrinsic Euler angles: about the world's fixed axes", (form) => form.convention.name.includes("extrinsic")],
  ["Further formats", () => true],
];

/** @param {Form[]} forms */
export function sectionsOf(forms) {
  return SECTIONS.map((section) => {
    const own = forms.filter((form) => SECTIONS.find(([, takes]) => takes(form)) === section);
    return html("section", { class: "panel" }, html("h2", {}, section[0]), ...own.map(row));
  });
}

/** @param {Form} form */
function row(form) {
  const { title, about, name, format, isVendor } = form.convention;
  const unit = format.hasAngles && form.angles === "rad" ? ", in radians" : "";
  const length = format.inputOnly ? `, position in ${form.length}` : "";
  const meaning = `${about}${unit}${length}${isVendor ? `: ${withUnits(format, form.angles, form.length)}` : ""}`;
  return html(
    "div",
    { class: "row", "data-format": name },
    html("div", { class: "about" }, html("h3", {}, title), html("p", { class: "hint" }, meaning)),
    ...line(form, form.values, false),
    ...(form.other ? line(form, form.other, true) : []),
    ...(form.isLocked ? [html("p", { class: "remark warning" }, "At gimbal lock: one of endlessly many sets.")] : []),
  );
}

/**
 * The values with their labels, and the button that copies them.
 * @param {Form} form
 * @param {number[]} values
 * @param {boolean} isOther Whether it is the other set of Euler angles, whose position is not shown again.
 */
function line({ convention, angles, length }, values, isOther) {
  const { format, labels, title } = convention;
  const position = values.length > labels.length ? ["x", "y", "z"].map((axis) => `${axis} (${length})`) : [];
  const isGrid = /^(matrix|6d)/.test(format.name);
  const cells = [...position, ...labels].map((label, i) => {
    const place = i - position.length;
    const isAngle = format.hasAngles && place >= (format.name === "axis-angle" ? 3 : 0);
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
