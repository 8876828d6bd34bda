// The service's JSON routes.

/**
 * @typedef {{name: string, description: string, valueNames: string[], hasAngles: boolean, inputOnly: boolean}} Format
 * @typedef {{name: string, format: string, description: string, isPose: boolean}} Preset
 * @typedef {{formats: Format[], presets: Preset[], lengthUnits: string[]}} Description
 * @typedef {{name: string, matrix: Record<string, number>}} Orientation
 * @typedef {{defects: number[], atGimbalLock: boolean[], nearestOrientations: number[],
 *   radiansToNearest: number[]}} Details
 * @typedef {{sourceFormat: string, targetFormat: string, tolerance?: string, previous?: number[],
 *   details?: string[]}} Settings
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
 * Converts one sample, or throws why it is rejected.
 * @param {Settings} settings
 * @param {number[]} values
 * @returns {Promise<{values: number[], details?: Details}>}
 */
export async function convert(settings, values) {
  // JSON has no number for NaN or infinity.
  const answer = await call("Convert", { settings, values: values.map(String) });
  if (answer.rejections.length > 0) throw new Problem(`Rejected: ${answer.rejections[0].message}.`);
  return answer;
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
