// Finds the convention of pasted poses, from a second view of them.

import { offer } from "./controls.js";
import { withUnits } from "./conventions.js";
import { find, html } from "./dom.js";
import { match, Problem } from "./service.js";

/** @import { Convention } from "./conventions.js" */
/** @import { Candidate, Match, Settings } from "./service.js" */

const [first, second] = ["match-first", "match-second"].map((id) => find(id, HTMLTextAreaElement));
const [from, angles, length] = ["match-format", "match-angles", "match-length"].map((id) => find(id, HTMLSelectElement));
const [form, result] = [find("match-form", HTMLFormElement), find("match-result", HTMLElement)];

/** @type {Convention[]} */
let known = [];

/** Counts the changes of the input, so that no answer to an older one is shown. */
let version = 0;

const chosen = () => known.find(({ name }) => name === from.value);

/**
 * @param {Convention[]} conventions
 * @param {string[]} lengthUnits
 */
export function offerMatch(conventions, lengthUnits) {
  known = conventions;
  offer(conventions, lengthUnits, { from, length });
  from.value = "ros";
  adoptUnits();
}

function adoptUnits() {
  const convention = chosen();
  angles.value = convention?.angles || "rad";
  angles.disabled = !convention?.format.hasAngles;
  length.value = convention?.length || "m";
}

async function search() {
  const [own, convention] = [++version, chosen()];
  result.ariaBusy = "true";
  let shown;
  try {
    if (!convention) throw new Problem("The formats have not loaded: see the message beside Values.");
    const targetFormat = withUnits(convention.format, angles.value, length.value);
    shown = describe(await match({ firstText: first.value, secondText: second.value, targetFormat }));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    shown = [html("p", { class: "error" }, error.message)];
  } finally {
    result.ariaBusy = "false";
  }
  if (own === version) result.replaceChildren(...shown);
}

/** @param {Match} answer */
function describe({ verdict, message, candidates }) {
  const headline = (/** @type {string} */ word, kind = "") => html("p", { class: kind }, html("b", {}, word), ` ${message}`);
  if (verdict === "MATCH_VERDICT_NONE") return [headline("No match.", "error")];
  if (verdict === "MATCH_VERDICT_AMBIGUOUS") {
    const doubts = candidates.map((one) => html("li", {}, `${one.description}, which leaves ${errorOf(one)}`));
    return [headline("Ambiguous.", "warning"), html("ul", {}, ...doubts)];
  }

  const [best, ...others] = candidates;
  const rejected = best.errorRadians.flatMap((error, pair) => (error === "NaN" ? [pair] : []));
  return [
    headline("Match."),
    html("code", {}, command(best.settings)),
    html("p", {}, `The error that is left is ${errorOf(best)}.`),
    ...named("Set aside as wild", best.wildPairs),
    ...named("Dropped, since a sample is rejected", rejected),
    ...others.map((one) => html("p", { class: "hint" }, `Runner-up: ${one.description}, which leaves ${errorOf(one)}.`)),
  ];
}

/**
 * @param {string} what
 * @param {number[]} pairs
 */
function named(what, pairs) {
  const numbers = pairs.map((pair) => `pair ${pair + 1}`).join(", ");
  return pairs.length === 0 ? [] : [html("p", { class: "warning" }, `${what}: ${numbers}.`)];
}

/** @param {Candidate} candidate */
function errorOf({ rmsRadians, rmsMeters, settings }) {
  const short = (/** @type {number} */ value) => Number(Number(value.toFixed(6)).toPrecision(3));
  const distance = settings.targetFormat.includes("@") ? ` and ${short(1000 * rmsMeters)} mm` : "";
  return `${short((rmsRadians * 180) / Math.PI)}°${distance}`;
}

/** @param {Settings} settings */
function command({ sourceFormat, targetFormat, invert, base, tool, worldChange, bodyChange }) {
  const flags = { base: base.join(), tool: tool.join(), world: worldChange, body: bodyChange, to: targetFormat };
  const given = Object.entries(flags).flatMap(([name, value]) => (value ? [`--${name} ${value}`] : []));
  return ["grpc-rotation convert FILE --from", sourceFormat, ...(invert ? ["--invert"] : []), ...given].join(" ");
}

from.addEventListener("input", adoptUnits);
form.addEventListener("input", () => {
  version++;
  result.replaceChildren();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  search();
});
