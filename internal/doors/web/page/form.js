// The question's form. Its state is a record of what is typed, which is also what a link and an example hold.

import { builtIn, catalogue } from "./commands.js";
import { button, find, html } from "./dom.js";
import { fieldsIn, inPageWords, plain } from "./words.js";

/** Returns the named command, or else the one that the page opens with. @param {string} name */
const declared = (name) => /** @type {Command} */ (catalogue.commands.find((c) => c.name === name) ?? catalogue.commands.find((c) => c.name === "variety"));

/** Returns the options that a command's form has, the boxes to tick last. @param {string} name */
export function optionsOf(name) {
  const c = declared(name);
  return [...(c.options ?? []), ...(c.input.roles ? catalogue.roles : []), ...catalogue.shared]
    .filter((o) => o.label && (c.tropical || o.name !== "convention"))
    .sort((a, b) => Number(a.type === "bool") - Number(b.type === "bool"));
}

const form = find("question", HTMLFormElement);
const command = find("command", HTMLSelectElement);
const input = find("input", HTMLTextAreaElement);
const more = find("more", HTMLDetailsElement);

/** What was typed for other questions, whose boxes this one lacks. @type {Typed} */
let aside = {};

/** @type {(option: Declared, value?: string) => HTMLElement} */
function control({ field: name, type, label = "", hint, choices, suggestions, default: preset = "" }, value) {
  if (type === "bool") return html("label", {}, html("input", { type: "checkbox", name, ...(value ? { checked: "" } : {}) }), ` ${label}`);
  if (choices) {
    // The default comes first, and a link leaves it out.
    const others = choices.filter((choice) => choice !== preset).map((choice) => html("option", choice === value ? { selected: "" } : {}, choice));
    return html("label", {}, label, html("select", { name }, html("option", { value: "" }, preset || "default"), ...others));
  }
  const attributes = { name, placeholder: hint ?? preset, autocapitalize: "off", spellcheck: "false" };
  const box = type === "files" ? html("textarea", attributes, value ?? "") : html("input", { type: "text", value: value ?? "", list: `${name}-list`, ...attributes });
  const offers = html("datalist", { id: `${name}-list` }, ...(suggestions ?? []).map((value) => html("option", { value })));
  return html("label", type === "files" || attributes.placeholder.length > 16 ? { class: "wide" } : {}, label, box, offers);
}

/** Offers the built-in inputs whose names start with what is typed. */
function offerNames() {
  const start = input.value.trim().toLowerCase();
  const offered = (builtIn[command.value] ?? []).filter((name) => name.toLowerCase().startsWith(start) && name.length > start.length).slice(0, 12);
  find("names", HTMLElement).replaceChildren(...offered.map((name) => button(name, () => {
    retype(input, name);
    input.focus();
  })));
}

/** Replaces the text of a box as typing does, so that it can be undone. @type {(box: HTMLTextAreaElement, text: string) => void} */
export function retype(box, text) {
  if (box.value === text) return;
  const focused = document.activeElement;
  box.focus({ preventScroll: true });
  box.select();
  // Browsers take seconds to type a long text. The way back from that is the history.
  if (text.length > 20000 || !document.execCommand("insertText", false, text)) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
  box.scrollTop = 0;
  box.blur();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}

/** @param {Typed} typed */
export function restore(typed) {
  const c = declared(typed.command);
  command.value = c.name;
  if (input.value !== (typed.input ?? "")) input.value = typed.input ?? "";
  const all = optionsOf(c.name);
  aside = Object.fromEntries(Object.entries(typed).filter(([field]) => !all.some((o) => o.field === field)));
  const usual = (c.usual ?? []).flatMap((name) => all.filter((o) => o.name === name));
  const rare = all.filter((o) => !usual.includes(o));
  find("options", HTMLElement).replaceChildren(...usual.map((o) => control(o, typed[o.field])));
  find("rare", HTMLElement).replaceChildren(...rare.map((o) => control(o, typed[o.field])));
  more.open = rare.some((o) => typed[o.field]);
  find("hint", HTMLElement).textContent = c.input.hint;
  input.placeholder = builtIn[c.name]?.[0] ?? "x + y + t";
  offerNames();
  mark();
}

/** Returns what the form shows. @returns {Typed} */
export function typed() {
  const filled = [...new FormData(form)].map(([name, value]) => [name, String(value)]).filter(([, value]) => value.trim() !== "");
  return { command: command.value, input: input.value, ...Object.fromEntries(filled) };
}

/** Returns all that is typed, for any question. */
export const draft = () => ({ ...aside, ...typed() });

/** The server reads each box as the command line reads its flag. @type {(typed: Typed) => Question} */
export function question({ command, input, ...rest }) {
  const fields = optionsOf(command).filter((o) => o.field in rest)
    .map(({ field, type }) => [field, type === "bool" ? true : type === "files" ? [rest[field]] : plain(rest[field].trim())]);
  return { command, body: { input, ...Object.fromEntries(fields) } };
}

/** @type {(line: number, column: number) => void} */
function markPlace(line, column) {
  const lines = input.value.split("\n");
  // Columns count characters, and strings count UTF-16 units.
  const head = [...(lines[line - 1] ?? "")].slice(0, column - 1).join("");
  const before = [...lines.slice(0, line - 1), head].join("\n");
  const word = /^(?:[\p{L}\d_]+|[^\n])?/u.exec(input.value.slice(before.length))?.[0] ?? "";
  const [marks, place] = [find("marks", HTMLElement), html("mark", {}, word || " ")];
  marks.append(before, place, `${input.value.slice(before.length + word.length)}\n`);
  input.setAttribute("aria-invalid", "true");
  input.focus();
  input.setSelectionRange(before.length, before.length);
  input.scrollTop = place.offsetTop - input.clientHeight / 2;
  marks.scrollTop = input.scrollTop;
}

/**
 * Shows a failure under the editor, and marks its place in the text or the boxes that it names. Without one it clears all that.
 * @param {Failure} [failure]
 */
export function mark(failure) {
  const message = find("error", HTMLElement);
  message.hidden = !failure;
  message.textContent = inPageWords(failure?.message ?? "", optionsOf(command.value));
  find("marks", HTMLElement).replaceChildren();
  for (const box of form.querySelectorAll("[aria-invalid]")) box.removeAttribute("aria-invalid");
  const boxes = fieldsIn(failure?.message ?? "").map((field) => form.elements.namedItem(field)).filter((box) => box instanceof HTMLElement);
  more.open ||= boxes.some((box) => more.contains(box));
  // A place in a further input is none in the editor.
  if (failure?.line && !boxes.some((box) => box instanceof HTMLTextAreaElement)) return markPlace(failure.line, failure.column ?? 1);
  for (const box of boxes) box.setAttribute("aria-invalid", "true");
  boxes[0]?.focus();
}

command.append(...catalogue.commands.map(({ name, label }) => html("option", { value: name }, `${name}: ${label}`)));
command.addEventListener("change", () => restore(draft()));
form.addEventListener("input", () => mark());
input.addEventListener("input", offerNames);
input.addEventListener("scroll", () => (find("marks", HTMLElement).scrollTop = input.scrollTop));
