// The service's JSON routes.

/**
 * The contract's messages, as far as the page uses them.
 * @typedef {{name: string, description: string, valueNames: string[], hasAngles: boolean, inputOnly: boolean,
 *   kind: string, axes: string, intrinsic: boolean, rows: number}} Format
 * @typedef {{name: string, description: string, isPose: boolean, owner: string, valueNames: string[],
 *   baseFormat: string, angleUnit: string, lengthUnit: string}} Preset
 * @typedef {{formats: Format[], presets: Preset[], lengthUnits: string[]}} Description
 * @typedef {{name: string, matrix: Record<string, number>}} Orientation
 * @typedef {{format: string, rotationFormat: string, values: number[], lengthUnit: string, byName: boolean,
 *   textGivesAngleUnit: boolean, textGivesLengthUnit: boolean, notes: string[], warnings: string[]}} Reading
 * @typedef {{name: string, values: number[], lengthUnit: string, atGimbalLock: boolean, otherValues: number[]}} Form
 * @typedef {{reading: Reading, repair: string, forms: Form[], nearestOrientation: number,
 *   radiansToNearest: number}} Answer
 * @typedef {{sourceFormat: string, targetFormat: string, invert: boolean, base: number[], tool: number[],
 *   worldChange: string, bodyChange: string}} Settings
 * @typedef {{settings: Settings, description: string, rmsRadians: number, rmsMeters: number,
 *   errorRadians: (number | string)[], wildPairs: number[]}} Candidate
 * @typedef {{verdict: string, message: string, candidates: Candidate[]}} Match
 */

/** Something to tell the user, as opposed to a fault of the page's. */
export class Problem extends Error {}

export class KeyProblem extends Problem {}

let key = "";

/** @param {string} text Kept until the page is left, and sent only in a header. */
export function useKey(text) {
  // No key has other characters, and a header could not carry them.
  key = text.trim().replace(/[^!-~]/g, "?");
}

/** @returns {Promise<Description>} */
export function describe() {
  return call("Describe", {});
}

/** @returns {Promise<Orientation[]>} */
export async function listOrientations() {
  return (await call("ListOrientations", {})).orientations;
}

/**
 * Reads one sample and gives it in every form, or throws why it is refused or rejected.
 * @param {{text: string, format: string, lengthUnit: string, tolerance?: string}} request
 * @returns {Promise<Answer>}
 */
export async function readText(request) {
  const answer = await call("ReadText", request);
  if (answer.refusal) throw new Problem(answer.refusal);
  if (answer.rejection) throw new Problem(`Rejected: ${answer.rejection.message}.`);
  return answer;
}

/**
 * @param {{firstText: string, secondText: string, targetFormat: string}} request
 * @returns {Promise<Match>}
 */
export function match(request) {
  return call("Match", request);
}

/**
 * @param {string} method
 * @param {object} request
 */
async function call(method, request) {
  let response, answer;
  try {
    response = await fetch(`grpcrotation.v1.RotationService/${method}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...(key && { Authorization: `Bearer ${key}` }) },
      body: JSON.stringify(request),
      signal: AbortSignal.timeout(20_000),
    });
    answer = await response.json();
  } catch {
    throw new Problem("The service does not answer. Change the input to try again.");
  }
  if (response.ok) return answer;
  if (!response.headers.has("WWW-Authenticate")) throw new Problem(answer.message);
  throw new KeyProblem(key ? answer.message : "This server needs an API key.");
}
