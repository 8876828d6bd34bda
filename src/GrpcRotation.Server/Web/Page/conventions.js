// Formats and vendors, with the words that people know their values by. All of it comes from the service.

/** @import { Description, Format, Preset } from "./service.js" */

/**
 * @typedef {object} Convention
 * @property {string} name As the service takes it.
 * @property {string} title
 * @property {Format} format
 * @property {boolean} isVendor
 * @property {string} angles A vendor's unit, deg or rad; else empty.
 * @property {string} length The unit of a vendor's poses, if it has any.
 * @property {string[]} labels One for each value of the rotation.
 */

const ORDINALS = ["1st", "2nd", "3rd"];

/**
 * @param {Description} description
 * @returns {Convention[]}
 */
export function conventionsOf({ formats, presets }) {
  const vendors = presets.filter((preset) => !preset.isPose);
  return [...vendors.map((preset) => vendor(preset, formats, vendors)), ...formats.map((format) => plain(format))];
}

/**
 * @param {Format} format
 * @param {...string} kinds Such as "MATRIX" and "SIX_D".
 */
export function isOfKind(format, ...kinds) {
  return kinds.some((kind) => format.kind === `REPRESENTATION_${kind}`);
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
  const labels = format.valueNames.map((name, i) => {
    if (isOfKind(format, "EULER")) return `${own[i] ?? ORDINALS[i]} (about ${format.axes[i]})`;
    if (isOfKind(format, "QUATERNION")) return own[i] ? `${own[i]} (${name.at(-1)})` : name;

    // The heading says what rotvec_x is the x of.
    return own[i] ?? name.split("_").at(-1);
  });
  return { name: format.name, title: format.name, format, isVendor: false, angles: "", length: "", labels };
}

/**
 * @param {Preset} preset
 * @param {Format[]} formats
 * @param {Preset[]} presets
 * @returns {Convention}
 */
function vendor(preset, formats, presets) {
  const { name, owner, valueNames, description } = preset;
  const format = /** @type {Format} */ (formats.find((one) => one.name === preset.baseFormat));
  const isOwnersFirst = presets.find((one) => one.owner === owner) === preset;
  return {
    ...plain(format, valueNames),
    name,
    title: isOwnersFirst ? owner || description : `${owner} ${valueNames.join(", ")}`,
    isVendor: true,
    angles: preset.angleUnit || "rad",
    length: preset.lengthUnit,
  };
}
