// Elements are only ever built from nodes and strings, so nothing that a user types is read as markup.

/** @typedef {Node | string} Child */

/**
 * @template {Element} E
 * @param {E} node
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Child} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @type {(tag: string, attributes?: Record<string, string | number>, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(tag: string, attributes?: Record<string, string | number>, ...children: Child[]) => Element} */
export const mathml = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), attributes, children);

/**
 * @template {HTMLElement} E
 * @param {string} id
 * @param {new () => E} kind
 */
export function find(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no #${id}`);
  return node;
}

/** @type {(label: string, action: (button: HTMLButtonElement) => void) => HTMLButtonElement} */
export function button(label, action) {
  const node = html("button", { type: "button" }, label);
  node.addEventListener("click", () => action(node));
  return node;
}

/**
 * Copies text, and says so on the button for a moment.
 * @param {string} text
 * @param {HTMLButtonElement} from
 */
export async function copy(text, from) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Plain HTTP from another machine has no clipboard interface.
    const area = document.body.appendChild(html("textarea", {}, text));
    area.select();
    copied = document.execCommand("copy");
    area.remove();
    from.focus();
  }
  const label = (from.dataset.label ??= from.textContent ?? "");
  from.textContent = copied ? "Copied" : "Could not copy";
  setTimeout(() => (from.textContent = label), 1500);
}
