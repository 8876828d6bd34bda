// Splits text into runs of numbers, each with the words before it. What could change a number's meaning is refused.

import { Problem } from "./service.js";

/**
 * @typedef {object} Word
 * @property {string} text
 * @property {"label" | "call" | "bare"} role By what follows it: one of : = [ {, a round bracket, or neither.
 */

/** @typedef {{words: Word[], values: number[]}} Run */

const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)f?$/;
const NOT_FINITE = /^[+-]?(nan|inf|infinity)$/;
const ARITHMETIC = /^[\d.+-]|[*/^]|(^|\.)(pi|π)$/;
const TOKEN = /([^\s,;:=|()[\]{}<>]+)(\s*[:=[{]|\(|)/g;

const UNIT_NAME = /(°|º|deg(?:rees?)?|rad(?:ians?)?|[mc]?m|in)/.source;

/** A unit stands after values, or in brackets or at a name's end before them. */
const UNIT = new RegExp(
  [
    String.raw`(?<=[\d.\])][ \t]*)${UNIT_NAME}(?:(?<=[°º])|(?![\w(]|\s*[:=]))`,
    String.raw`[([]${UNIT_NAME}[)\]]`,
    String.raw`_${UNIT_NAME}\b`,
  ].join("|"),
  "g",
);

/** What programs print beside a sample: arrays' types, ROS's frames, markup, and Fanuc's position headers. */
const NOISE = new RegExp(
  [
    /["']?\b(dtype|device|requires_grad|\w*frame_id|config)["']?\s*[:=]\s*("[^"]*"|'[^']*'|[\w./]*)/,
    /^---$|^ *- (?=[a-z])|\/>/,
    /\bp\[\d+(:\s*"[^"]*")?\](?=\s*\{)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);

/**
 * @param {string} text
 * @returns {{runs: Run[], angles: string | undefined, length: string | undefined}} With the units that it names.
 */
export function readRuns(text) {
  const plain = withDecimalPoints(withoutQuotes(text.toLowerCase().replaceAll("\u2212", "-").replace(NOISE, " ")));
  const units = [...plain.matchAll(UNIT)].map(([, ...unit]) => unit.join("").replace(/[°º]/, "deg").slice(0, 3));
  const [angles, lengths] = [true, false].map((isAngle) => [
    ...new Set(units.filter((unit) => /deg|rad/.test(unit) === isAngle)),
  ]);
  if (angles.length > 1) throw new Problem("Degrees and radians are mixed.");
  if (lengths.length > 1) throw new Problem(`The lengths are mixed: ${lengths.join(" and ")}.`);
  return { runs: split(plain.replace(UNIT, " ")), angles: angles[0], length: lengths[0] };
}

/** @param {string} word */
export function notANumber(word) {
  return new Problem(`“${word}” is not a number.`);
}

/** @param {string} text */
function withoutQuotes(text) {
  const rest = text.replace(/(?<![\w.)\]°])(["'])([^"']*)\1/g, "$2");
  if (/["'′″]/.test(rest)) throw new Problem("A lone quote may mean minutes or a transpose. Give plain values.");
  return rest;
}

/**
 * Commas are decimal where something else parts all the values, as in "0,5 0,5 0,5 0,5".
 * @param {string} text
 */
function withDecimalPoints(text) {
  const pairs = text.split(/,?[\s;:=()[\]{}]+/).filter((word) => /\d,\d/.test(word));
  if (pairs.length === 0 || pairs.some((pair) => /,.*,/.test(pair))) return text;
  const [hasPoints, hasOtherCommas] = [/\d\.|\.\d/.test(text), /\D,|,\D/.test(text)];
  if (!hasPoints && !hasOtherCommas) return text.replaceAll(",", ".");

  // Three commas make the difference between a rotation and a pose.
  if (pairs.length < 3 || (hasPoints && hasOtherCommas)) return text;
  throw new Problem(`“${pairs[0]}” may be one number or two. Use a decimal point, or a space after the comma.`);
}

/** @param {string} text */
function split(text) {
  /** @type {Run[]} */
  const runs = [{ words: [], values: [] }];
  for (const [, word, after] of text.matchAll(TOKEN)) {
    const run = runs[runs.length - 1];
    if (NUMBER.test(word) || NOT_FINITE.test(word)) {
      run.values.push(Number(NUMBER.exec(word)?.[1]));
    } else if (ARITHMETIC.test(word)) {
      throw notANumber(word);
    } else if (!/float\d*$/.test(word)) {
      if (run.values.length > 0) runs.push({ words: [], values: [] });
      runs[runs.length - 1].words.push({ text: word, role: after === "(" ? "call" : after ? "label" : "bare" });
    }
  }
  const { words, values } = runs[runs.length - 1];
  if (words.length > 0 && values.length === 0) throw notANumber(words[0].text);
  return runs;
}
