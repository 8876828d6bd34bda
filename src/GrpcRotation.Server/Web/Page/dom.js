// Builds elements from text, never from markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new TypeError(`The page lacks #${id}.`);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Six decimals, nine digits of a large number, or three of a small one. Below 1e-12 there is only rounding.
 * @param {number} value
 */
export function rounded(value) {
  const size = Math.abs(value);
  if (size >= 1e4) return `${Number(value.toPrecision(9))}`;
  return size > 1e-12 && size < 1e-4 ? Number(value.toPrecision(3)).toExponential() : `${Number(value.toFixed(6))}`;
}
