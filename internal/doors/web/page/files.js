// Files in and out.

import { Refusal, post } from "./api.js";
import { button, copy, html } from "./dom.js";

const maxBytes = 1 << 20;

/** Returns a file's text, which the server decodes as the command line would. @param {File} file */
export async function textOf(file) {
  /** @param {string} cause */
  const refusal = (cause) => new Refusal({ kind: "input", message: `${JSON.stringify(file.name)} was not opened: ${cause}.` });
  if (file.size > maxBytes) throw refusal("it passes the page's limit of 1 MB, and the command line takes larger files");
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(refusal("it cannot be read")));
  const response = await post("page/text", bytes).catch((error) => Promise.reject(error instanceof Refusal ? refusal(error.message) : error));
  return response.text();
}

/** @type {(name: string, content: Blob) => void} */
function download(name, content) {
  const href = URL.createObjectURL(content);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** The label and the extension of each format. @type {Record<string, [string, string]>} */
const kinds = {
  text: ["text", "txt"], latex: ["LaTeX", "tex"], singular: ["Singular", "sing"], m2: ["Macaulay2", "m2"], gfan: ["Gfan", "fan"], json: ["JSON", "json"],
};

/** @type {(verb: string, label: string, action: (button: HTMLButtonElement) => void) => HTMLButtonElement} */
const tool = (verb, label, action) => Object.assign(button(label, action), { ariaLabel: `${verb} ${label}` });

/** @type {(verb: string, buttons: HTMLElement[]) => HTMLElement} */
const toolRow = (verb, buttons) => html("div", { class: "row small" }, html("span", { class: "verb" }, verb), ...buttons);

/** Returns the buttons that copy and save an answer. @type {(command: string, formats: Record<string, string>, setting: Setting) => HTMLElement[]} */
export function answerTools(command, formats, { unwritten }) {
  const offered = [...new Set([...Object.keys(kinds), ...Object.keys(formats)])].filter((format) => formats[format])
    .map((format) => [formats[format], ...(kinds[format] ?? [format, format])]);
  return [
    toolRow("Copy", offered.map(([text, label]) => tool("Copy", label, (from) => copy(text, from)))),
    toolRow("Save", offered.map(([text, label, extension]) => tool("Save", label, () => download(`${command}.${extension}`, new Blob([text]))))),
    ...Object.entries(unwritten).map(([format, cause]) => html("p", { class: "quiet" }, `No ${kinds[format]?.[0] ?? format}: ${cause}.`)),
  ];
}

/**
 * Returns the buttons that save a figure, which the server has kept. A save outlives the answer on the page.
 * @type {(command: string, figure: Figure, fail: (error: unknown) => void) => HTMLElement}
 */
export const pictureTools = (command, { key, panels }, fail) =>
  toolRow("Picture", ["SVG", "PNG", "PDF"].map((label) => tool("Save", label, async (from) => {
    const [format, view] = [label.toLowerCase(), panels.find((panel) => panel.view)?.view];
    from.textContent = "Saving…";
    try {
      download(`${command}.${format}`, await (await post("page/picture", JSON.stringify({ key, format, view }))).blob());
    } catch (error) {
      fail(error);
    }
    from.textContent = label;
  })));
