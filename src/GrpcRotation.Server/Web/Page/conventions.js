// Formats and vendors, with the words that people know their values by. The list comes from the service.

/** @import { Description, Format, Preset } from "./service.js" */

/**
 * @typedef {object} Convention
 * @property {string} name As the service takes it.
 * @property {string} title
 * @property {string} about
 * @property {Format} format
 * @property {boolean} isVendor
 * @property {string} angles A vendor's unit, deg or rad; else empty.
 * @property {string} length The unit of a vendor's poses, if it has any.
 * @property {string[]} labels One for each value of the rotation.
 * @property {string[][]} aliases What each may be called in pasted text, in lower case.
 */

const ORDINALS = ["1st", "2nd", "3rd"];

/**
 * @param {Description} description
 * @returns {Convention[]}
 */
export function conventionsOf({ formats, presets }) {
  const vendors = presets.filter((preset) => !preset.isPose).map((preset) => vendor(preset, formats, presets));
  return [...vendors, ...formats.map((format) => plain(format))];
}

/** @param {Format} format */
export function isEuler(format) {
  return /euler|rotator/.test(format.name);
}

/**
 * A format's name with its units.
 * @param {Format} format
 * @param {string} angles
 * @param {string} length
 */
export function withUnits(format, angles, length = "") {
  return format.name + (format.hasAngles && angles === "deg" ? ":deg" : "") + (length && `@${length}`);
}

/**
 * @param {Format} format
 * @param {string[]} own A vendor's names for the values.
 * @returns {Convention}
 */
function plain(format, own = []) {
  const short = format.valueNames.map((name) => name.replace(/^(q|[a-z]+_)/, ""));
  const axes = short.map((name) => /^([xyz])\d$/.exec(name)?.[1]);
  const labels = short.map((name, i) => {
    if (axes[i]) return `${own[i] ?? ORDINALS[i]} (about ${axes[i]})`;
    if (!format.name.startsWith("quaternion")) return own[i] ?? name;
    return own[i] ? `${own[i]} (${name})` : format.valueNames[i];
  });

  // An axis names an angle only where no vendor's x, y and z mean a position, and no axis comes twice.
  const known = own.length === 0 && new Set(axes).size === 3 ? axes : own;
  const aliases = short.map((name, i) => [format.valueNames[i], name, (known[i] ?? name).toLowerCase()]);
  const [name, title, about] = [format.name, format.name, format.description];
  return { name, title, about, format, isVendor: false, angles: "", length: "", labels, aliases };
}

/**
 * @param {Preset} preset
 * @param {Format[]} formats
 * @param {Preset[]} presets
 * @returns {Convention}
 */
function vendor(preset, formats, presets) {
  const [formatName, angles = "rad"] = preset.format.split(":");
  const format = /** @type {Format} */ (formats.find((one) => one.name === formatName));

  // Such as "KUKA: A, B, C", "ABB: q1 to q4" or "Unity: eulerAngles x, y, z".
  const [title, names] = preset.description.split(": ");
  const own = names?.replace("q1 to q4", "q1, q2, q3, q4").split(", ") ?? preset.name.split("-");
  const words = own.map((name) => name.replace(/.* /, ""));
  return {
    ...plain(format, words.length === format.valueNames.length ? words : []),
    name: preset.name,
    title: preset.name.endsWith("-rpy") ? `${title} ${names}` : title,
    isVendor: true,
    angles,
    length: presets.find((pose) => pose.name === `${preset.name}-pose`)?.format.split("@")[1] ?? "",
  };
}
