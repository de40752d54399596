// Any answer's fields, shown by their names and shapes. So a new command or field needs no code on the page.

import { html } from "./dom.js";
import { formula, known, number, polynomial, vector } from "./math.js";

const maxItems = 100;

/**
 * Sets the first items of a list, and says how many are left.
 * @template T
 * @param {T[] | null | undefined} items
 * @param {(item: T, index: number) => HTMLElement | HTMLElement[]} set
 */
export function some(items, set) {
  const shown = (items ?? []).slice(0, maxItems).flatMap(set);
  const left = (items?.length ?? 0) - maxItems;
  return left > 0 ? [...shown, html("p", { class: "quiet" }, `… and ${left} more, which a copy has`)] : shown;
}

/** @type {(title: string, content: HTMLElement[]) => HTMLElement[]} */
export const part = (title, content) => (content.length > 0 ? [html("h3", {}, title), ...content] : []);

/** Sets formulas side by side, as far as the longest leaves room. @param {HTMLElement[]} content */
export function columns(content) {
  const node = html("div", { class: "columns" }, ...content);
  const longest = Math.max(...[...node.querySelectorAll(".formula, h3")].map((line) => line.textContent?.length ?? 0));
  node.style.setProperty("--column", `${4 + 0.66 * longest}em`);
  return content.length > 0 ? [node] : [];
}

/** @param {string | undefined} text */
export const remark = (text) => (text ? [html("p", {}, text)] : []);

/** @param {unknown} value */
const isNumber = (value) => typeof value === "number" || (typeof value === "string" && /^-?(inf|\d[\d./]*(e[+-]?\d+)?)$/.test(value));

/** Sets a value that fits one line, and returns null for any other. @type {(value: unknown) => (Element[] | string)[] | null} */
function inline(value) {
  if (typeof value === "boolean") return [value ? "yes" : "no"];
  if (isNumber(value)) return [[number(String(value))]];
  if (typeof value === "string") return known.has(value) ? polynomial(value) : [value];
  if (!Array.isArray(value)) return null;
  if (value.length === 0) return ["none"];
  return value.every(isNumber) ? vector(value) : null;
}

/** @type {(label: string, value: unknown) => HTMLElement[]} */
function entry(label, value) {
  if (value === null) return [];
  const line = inline(value);
  if (line) return [formula(...(label ? [`${label}:`] : []), ...line)];
  const content = Array.isArray(value) ? some(value, (item, i) => entry(inline(item) ? "" : `${i + 1}.`, item)) : fields(Object(value), "");
  return part(label, [html("div", { class: "nested" }, ...content)]);
}

/**
 * Shows an object's fields, but for those that are named.
 * @param {object} object
 * @param {string} shown names with spaces between them
 */
export function fields(object, shown) {
  const names = shown.split(" ");
  return Object.entries(object).flatMap(([name, value]) => (names.includes(name) ? [] : entry(name.replaceAll("_", " "), value)));
}
