// The question's form. Its state is a record of what is typed, which is also what a link and an example hold.

import { Refusal } from "./api.js";
import catalogue from "./commands.js";
import { find, html } from "./dom.js";

/** Splits at the commas that stand outside brackets. @param {string} text */
export function list(text) {
  const inner = /^\s*\([^()]*\)\s*$|^\s*\[[^[\]]*\]\s*$/.test(text) ? text.trim().slice(1, -1) : text;
  return inner.split(/,(?![^([{]*[)\]}])/).map((entry) => entry.trim().replaceAll("−", "-"));
}

/** @param {string} text */
function number(text) {
  const value = Number(text.replace("−", "-"));
  if (text.trim() === "" || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) throw new Error(`"${text}" is no number within the page's limit`);
  return value;
}

/** @param {string} text */
function ray(text) {
  const [direction, multiplicity = "1"] = text.split(":");
  return { direction: list(direction).map(number), multiplicity: number(multiplicity) };
}

/** @param {string} text */
const rows = (text) => text.split(";").filter((row) => row.trim() !== "");

/** How a request has what is typed for each type of option. Any other type is sent as it is. @type {Record<string, (text: string) => unknown>} */
const readers = {
  bool: () => true,
  int: number,
  number,
  list,
  numbers: (text) => list(text).map(number),
  matrix: (text) => rows(text).map((row) => list(row).map(number)),
  rays: (text) => rows(text).map(ray),
  files: (text) => [text],
};

/** Returns the named command, or else the one that the page opens with. @param {string} name */
export const declared = (name) => /** @type {Command} */ (catalogue.commands.find((c) => c.name === name) ?? catalogue.commands.find((c) => c.name === "variety"));

/** Returns the options that a command's form has, the boxes to tick last. @param {Command} c */
const optionsOf = (c) =>
  [...(c.options ?? []), ...(c.input.roles ? catalogue.roles : []), ...catalogue.shared]
    .filter((o) => o.label && (c.tropical || o.name !== "convention"))
    .sort((a, b) => Number(a.type === "bool") - Number(b.type === "bool"));

const form = find("question", HTMLFormElement);
const command = find("command", HTMLSelectElement);
const input = find("input", HTMLTextAreaElement);

/** @type {(option: Declared, value?: string) => HTMLElement} */
function control({ field: name, type, label = "", hint, choices, default: preset = "" }, value) {
  if (type === "bool") return html("label", {}, html("input", { type: "checkbox", name, ...(value ? { checked: "" } : {}) }), ` ${label}`);
  if (choices) {
    // The default comes first, and a link leaves it out.
    const others = choices.filter((choice) => choice !== preset).map((choice) => html("option", choice === value ? { selected: "" } : {}, choice));
    return html("label", {}, label, html("select", { name }, html("option", { value: "" }, preset || "default"), ...others));
  }
  const attributes = { name, placeholder: hint ?? preset, autocapitalize: "off", spellcheck: "false" };
  const box = type === "files" ? html("textarea", attributes, value ?? "") : html("input", { type: "text", value: value ?? "", ...attributes });
  return html("label", type === "rays" || type === "files" ? { class: "wide" } : {}, label, box);
}

/** @param {Typed} typed */
export function restore(typed) {
  const c = declared(typed.command);
  command.value = c.name;
  input.value = typed.input ?? "";
  const all = optionsOf(c);
  const usual = (c.usual ?? []).flatMap((name) => all.filter((o) => o.name === name));
  const rare = all.filter((o) => !usual.includes(o));
  find("options", HTMLElement).replaceChildren(...usual.map((o) => control(o, typed[o.field])));
  find("rare", HTMLElement).replaceChildren(...rare.map((o) => control(o, typed[o.field])));
  find("more", HTMLDetailsElement).open = rare.some((o) => typed[o.field]);
  find("hint", HTMLElement).textContent = c.input.hint;
}

/** @returns {Typed} */
export function typed() {
  const filled = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value !== "");
  return { command: command.value, input: input.value, ...Object.fromEntries(filled) };
}

/** @type {(typed: Typed) => Question} */
export function question({ command, input, ...rest }) {
  /** @type {Record<string, unknown>} */
  const body = { input };
  for (const { field, type, label } of optionsOf(declared(command)).filter((o) => o.field in rest)) {
    try {
      body[field] = (readers[type] ?? String)(rest[field]);
    } catch (error) {
      throw new Refusal({ kind: "input", message: `${label}: ${/** @type {Error} */ (error).message}` });
    }
  }
  return { command, body };
}

/**
 * Shows a failure under the editor, and marks its place in the text. Without one it clears both.
 * @param {Failure} [failure]
 */
export function mark(failure) {
  const [message, marks] = [find("error", HTMLElement), find("marks", HTMLElement)];
  message.hidden = !failure;
  message.textContent = failure?.message ?? "";
  input.setAttribute("aria-invalid", String(Boolean(failure?.line)));
  marks.replaceChildren();
  if (!failure?.line) return;
  const lines = input.value.split("\n");
  // Columns count characters, and strings count UTF-16 units.
  const head = [...(lines[failure.line - 1] ?? "")].slice(0, (failure.column ?? 1) - 1).join("");
  const before = [...lines.slice(0, failure.line - 1), head].join("\n");
  const word = /^(?:[\p{L}\d_]+|[^\n])?/u.exec(input.value.slice(before.length))?.[0] ?? "";
  const place = html("mark", {}, word || " ");
  marks.append(before, place, `${input.value.slice(before.length + word.length)}\n`);
  input.focus();
  input.setSelectionRange(before.length, before.length);
  input.scrollTop = place.offsetTop - input.clientHeight / 2;
  marks.scrollTop = input.scrollTop;
}

command.append(...catalogue.commands.map(({ name, label }) => html("option", { value: name }, `${name}: ${label}`)));
command.addEventListener("change", () => restore(typed()));
input.addEventListener("input", () => mark());
input.addEventListener("scroll", () => (find("marks", HTMLElement).scrollTop = input.scrollTop));
