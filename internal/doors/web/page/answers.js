// An answer is the lines of its text, with their formulas set. So a new command or field needs no code on the page.

import { html } from "./dom.js";
import { equation, known, line, names, polynomial, series } from "./math.js";
import { inPageWords, sentence, signs } from "./words.js";

/** @param {Line} line */
const length = ({ pieces }) => pieces.reduce((n, { words, polynomial }) => n + ((words ?? polynomial)?.length ?? Infinity), 0);

/** A heading is capitalised and loses its colon, unless it starts with a name or a formula. @param {Part[]} pieces */
function headed(pieces) {
  return pieces.map((piece, i) => {
    let { words } = piece;
    if (!words) return piece;
    const first = /^[a-z]+(?=[ :,])/.exec(words)?.[0];
    if (i === 0 && first && !names.has(first)) words = words[0].toUpperCase() + words.slice(1);
    return { words: i === pieces.length - 1 ? words.replace(/:$/, "") : words };
  });
}

/** @type {(tag: "div" | "h3", pieces: Part[]) => HTMLElement} */
function set(tag, pieces) {
  const parts = pieces.map((piece) => (piece.series ? series(piece.series) : piece.polynomial ? polynomial(piece.polynomial) : signs(piece.words ?? "")));
  const [left, right, ...rest] = parts;
  const unknown = typeof left === "string" && /^(\p{L}[\p{L}\d_]*) = $/u.exec(left)?.[1];
  return line(tag, unknown && Array.isArray(right) ? [equation(unknown, right), ...rest] : parts);
}

/** @type {(count: number | undefined, things: string) => HTMLElement[]} */
const more = (count, things) => (count ? [html("p", { class: "quiet" }, `… and ${count} more ${things}, which a copy or a saved file has`)] : []);

/** @param {Line[]} lines */
const asText = (lines) => html("pre", {}, lines.map(({ indent, pieces }) => " ".repeat(indent) + pieces.map((p) => p.words ?? p.polynomial).join("")).join("\n"));

/** @param {Paragraph} paragraph */
const quoted = ({ lines, moreLines }) => [asText(lines), ...more(moreLines, "lines")];

/** Sets the indented lines under a heading. Many short ones stand side by side. @param {Line[]} lines */
function indented(lines) {
  const isTable = lines.every(({ pieces }) => pieces.length === 1 && /^[\d .]+$/.test(pieces[0].words ?? ""));
  if (isTable) return asText(lines);
  const node = html("div", {}, ...lines.map(({ indent, pieces }) => {
    const row = set("div", pieces);
    row.style.marginLeft = `${indent / 2}em`;
    return row;
  }));
  const longest = Math.max(...lines.map(length));
  if (lines.length > 5 && longest < 50 && lines.every(({ indent }) => indent === lines[0].indent)) node.style.columnWidth = `${4 + 0.55 * longest}em`;
  return node;
}

/** @param {Paragraph} paragraph */
function paragraph({ lines, moreLines, moreParagraphs }) {
  const node = html("div", { class: "paragraph" });
  for (let i = 0, end = 1; i < lines.length; i = end++) {
    const { indent, pieces } = lines[i];
    if (indent > 0) {
      while (lines[end]?.indent > 0) end++;
      node.append(indented(lines.slice(i, end)));
    } else if (pieces[0]?.words?.startsWith("== ")) {
      node.append(html("hr"), set("h3", [{ words: pieces[0].words.slice(3) }, ...pieces.slice(1)]));
    } else {
      node.append(lines[end]?.indent > 0 ? set("h3", headed(pieces)) : set("div", pieces));
    }
  }
  return [node, ...more(moreLines, "lines"), ...more(moreParagraphs, "parts")];
}

/** @type {(answer: Answer, setting: Setting) => HTMLElement[]} */
export function typeset({ unknowns, base = [], params = [], field }, { paragraphs, verbatim, polynomials, origin }) {
  for (const [text, terms] of Object.entries(polynomials)) known.set(text, terms);
  for (const name of [...unknowns, ...base, ...params, field?.generator ?? ""]) names.add(name);
  const nodes = paragraphs.flatMap(verbatim ? quoted : paragraph);
  known.clear();
  names.clear();
  return origin ? [...nodes, html("p", { class: "quiet" }, sentence(origin))] : nodes;
}

/** @param {Setting} setting */
export const warnings = ({ warnings = [] }) => warnings.map((text) => html("p", { class: "warning" }, sentence(inPageWords(text))));
