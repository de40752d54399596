// The question's form. Its state is a record of what is typed, which is also what a link and an example hold.

import { Refusal } from "./api.js";
import { find, html } from "./dom.js";

/** @typedef {{label: string, example?: string, choices?: string[], flag?: boolean, wide?: boolean, read?: (text: string) => unknown}} Option */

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

/** @type {Record<string, Option>} */
const options = {
  terms: { label: "Terms", example: "5", read: number },
  order: { label: "Terms below the order", example: "such as 7/2" },
  center: { label: "Centre", example: "0, inf or all" },
  digits: { label: "Digits", read: number },
  omega: { label: "Weights ω of the base", example: "such as 1, sqrt(2)", read: list },
  at: { label: "Tropical point", example: "such as 1, 3/2", read: list },
  convention: { label: "Convention", choices: ["min", "max"] },
  amoeba: { label: "Amoeba at t =", example: "such as 0.2", read: number },
  symmetry: { label: "Symmetry", example: "auto" },
  method: { label: "Method", choices: ["auto", "numeric", "exact"] },
  project: { label: "Project by the rows", example: "such as 1,0,0; 0,1,-1", read: (text) => rows(text).map((row) => list(row).map(number)) },
  rays: { label: "Rays, with multiplicities after a colon", example: "such as 1,0:2; 0,1. None lists every curve", wide: true, read: (text) => rows(text).map(ray) },
  degree: { label: "Cut a surface in degree", read: number },
  prime: { label: "Prime", read: number },
  ordering: { label: "Ordering", example: "degrevlex" },
  eliminate: { label: "Eliminate", example: "such as x, y", read: list },
  unknowns: { label: "Unknowns", read: list },
  base: { label: "Base variables", read: list },
  params: { label: "Parameters", read: list },
  seed: { label: "Seed", read: number },
  torus: { label: "Only on the torus", flag: true },
  normalize: { label: "Normalise the base", flag: true },
  steps: { label: "Show the steps", flag: true },
  certify: { label: "Certify", flag: true },
  polynomial: { label: "A-polynomial", flag: true },
  mirror: { label: "Mirror image", flag: true },
  exactly: { label: "No other rays", flag: true },
};

/** Each command's question, its usual options and its rare ones. @type {Record<string, [string, string, string]>} */
const commands = {
  variety: ["the tropical variety", "convention amoeba", "symmetry unknowns base seed"],
  puiseux: ["all Puiseux series solutions", "terms center", "order digits omega unknowns base seed torus normalize steps"],
  lift: ["lift a tropical point", "at terms convention", "order digits unknowns base seed"],
  initial: ["the initial ideal at a point", "at convention", "omega unknowns base seed"],
  curve: ["the rays of a tropical curve", "convention amoeba", "method project unknowns seed certify"],
  knot: ["a knot's boundary slopes", "polynomial mirror", "convention method seed certify"],
  realize: ["curves of a family with given rays", "rays", "convention degree unknowns params seed exactly"],
  solve: ["isolated complex solutions", "digits torus", "unknowns seed"],
  groebner: ["a Gröbner basis", "ordering eliminate", "prime unknowns seed"],
};

const form = find("question", HTMLFormElement);
const command = find("command", HTMLSelectElement);
const input = find("input", HTMLTextAreaElement);

/** @type {(name: string, value?: string) => HTMLElement} */
function control(name, value) {
  const { label, example = "", choices, flag, wide } = options[name];
  if (flag) return html("label", {}, html("input", { type: "checkbox", name, ...(value ? { checked: "" } : {}) }), ` ${label}`);
  if (choices) {
    // The first choice is the default, which a link leaves out.
    const entries = choices.map((choice, i) => html("option", { value: i ? choice : "", ...(choice === value ? { selected: "" } : {}) }, choice));
    return html("label", {}, label, html("select", { name }, ...entries));
  }
  const field = html("input", { type: "text", name, placeholder: example, value: value ?? "", autocapitalize: "off", spellcheck: "false" });
  return html("label", wide ? { class: "wide" } : {}, label, field);
}

/** @param {Typed} typed */
export function restore(typed) {
  command.value = Object.hasOwn(commands, typed.command) ? typed.command : "variety";
  input.value = typed.input ?? "";
  const [usual, rare] = commands[command.value].slice(1).map((names) => names.split(" "));
  find("options", HTMLElement).replaceChildren(...usual.map((name) => control(name, typed[name])));
  find("rare", HTMLElement).replaceChildren(...rare.map((name) => control(name, typed[name])));
  find("more", HTMLDetailsElement).open = rare.some((name) => typed[name]);
  find("hint", HTMLElement).textContent = command.value === "knot"
    ? "A knot's name such as 8_1, a SnapPea triangulation, or SnapPy's gluing equations."
    : "One polynomial or equation on each line. The series are in t, unless a line “base: …” says otherwise.";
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
  for (const [name, text] of Object.entries(rest)) {
    const { label, flag, read = String } = options[name];
    try {
      body[name] = flag || read(text);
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

command.append(...Object.entries(commands).map(([name, [about]]) => html("option", { value: name }, `${name}: ${about}`)));
command.addEventListener("change", () => restore(typed()));
input.addEventListener("input", () => mark());
input.addEventListener("scroll", () => (find("marks", HTMLElement).scrollTop = input.scrollTop));
