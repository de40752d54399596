// Polynomials and series as MathML. A formula is a list of pieces, between which a line may break.

import { html, mathml } from "./dom.js";

/** @typedef {Element[]} Piece */

/** A longer formula would stall the page. */
const maxPieces = 400;

/** @param {...Element} parts */
const row = (...parts) => mathml("mrow", {}, ...parts);

/** @type {(sign: string, space?: string) => Element} */
export const operator = (sign, space = "0.22em") => mathml("mo", { lspace: space, rspace: space, stretchy: "false" }, sign);

/** @param {string} sign */
const tight = (sign) => operator(sign, "0");
const thin = () => mathml("mspace", { width: "0.12em" });
const comma = () => mathml("mo", { lspace: "0", rspace: "0.25em" }, ",");

/** @param {string} text */
export function name(text) {
  const [, stem, index] = /^([^_]*?)(?:_(.+)|(\d+))?$/u.exec(text)?.filter((part) => part !== undefined) ?? ["", text];
  // An italic face, since few machines have a font with the mathematical italics that MathML would choose.
  const letters = mathml("mi", { mathvariant: "normal", class: "variable" }, stem);
  return index ? mathml("msub", {}, letters, mathml("mn", {}, index.replaceAll("_", ","))) : letters;
}

/** Sets a rational or a decimal on one line. @param {string | number} value */
export function number(value) {
  const [mantissa, exponent] = String(value).replaceAll("-", "−").replace("inf", "∞").split(/e\+?/);
  const digits = mathml("mn", {}, mantissa);
  return exponent ? row(digits, operator("·", "0.1em"), power(mathml("mn", {}, "10"), exponent.replace(/^(−?)0+(?=\d)/, "$1"))) : digits;
}

/** @type {(base: Element, exponent: string) => Element} */
function power(base, exponent) {
  if (exponent === "1") return base;
  return base.localName === "msub" ? mathml("msubsup", {}, ...base.children, number(exponent)) : mathml("msup", {}, base, number(exponent));
}

/** @param {string} text */
function factor(text) {
  const [base, exponent = "1"] = text.split("^");
  if (!/^\d/.test(text)) return power(name(base), exponent);
  return text.includes("/") ? mathml("mfrac", {}, ...text.split("/").map(number)) : number(text);
}

/** @param {Element[]} factors */
const product = (factors) => factors.flatMap((f, i) => (i ? [thin(), f] : [f]));

/** @type {(negative: boolean, first: boolean) => Element[]} */
const sign = (negative, first) => (first ? (negative ? [tight("−")] : []) : [operator(negative ? "−" : "+")]);

/** @type {(text: string) => Piece[]} */
export const polynomial = (text) =>
  text.replaceAll("+ ", "").replaceAll("- ", "-").split(" ", maxPieces + 1)
    .map((term, i) => [...sign(term[0] === "-", i === 0), ...product(term.replace(/^-/, "").split("*").map(factor))]);

/** @param {Piece[]} pieces */
function bracketed(pieces) {
  pieces[0].unshift(tight("("));
  pieces[pieces.length - 1].push(tight(")"));
  return pieces;
}

/** @type {(entries: (string | number)[]) => Piece[]} */
export const vector = (entries) => bracketed(entries.map((entry, i) => (i < entries.length - 1 ? [number(entry), comma()] : [number(entry)])));

/** @type {(lists: Piece[][]) => Piece[]} */
export function commas(lists) {
  for (const pieces of lists.slice(0, -1)) pieces.at(-1)?.push(comma());
  return lists.flat();
}

/** @type {(base: string, center: string, exponent: string) => Element} */
function local(base, center, exponent) {
  if (center === "inf") return power(name(base), `-${exponent}`.replace("--", ""));
  if (center === "0") return power(name(base), exponent);
  const difference = center.includes(" ")
    ? [name(base), operator("−"), ...bracketed(polynomial(center)).flat()]
    : polynomial(`${base} ${center[0] === "-" ? `+ ${center.slice(1)}` : `- ${center}`}`).flat();
  return power(row(tight("("), ...difference, tight(")")), exponent);
}

/**
 * @param {Answer} answer
 * @param {Series} series
 * @param {(k: number) => string} coefficient
 * @returns {Piece[]}
 */
export function series({ base = ["t"], center = "0" }, { terms, error }, coefficient) {
  const centers = center.split(", ");
  /** @param {string[]} exponents */
  const monomial = (exponents) => exponents.flatMap((e, v) => (e === "0" ? [] : [local(base[v], centers[v] ?? centers[0], e)]));
  const pieces = terms.slice(0, maxPieces + 1).flatMap((term, k) => {
    const [text, factors] = [coefficient(k), monomial(term.exponent)];
    const sum = text.includes(" ");
    if (sum && k === 0 && factors.length === 0) return polynomial(text);
    const size = sum ? text : text.replace(/^-/, "");
    const parts = sum ? bracketed(polynomial(size)) : size === "1" && factors.length > 0 ? [[]] : polynomial(size);
    parts[0].unshift(...sign(!sum && text[0] === "-", k === 0));
    parts[parts.length - 1].push(...(size === "1" ? [] : [thin()]), ...product(factors));
    return parts;
  });
  if (error && base.length > 1) pieces.push([operator("+"), tight("…")]);
  else if (error) pieces.push([operator("+"), name("O"), tight("("), monomial(error)[0] ?? number(1), tight(")")]);
  return pieces.length > 0 ? pieces : [[number(0)]];
}

/** Writes a complex number as a polynomial in i. @param {(string | number)[]} parts */
export function complex(parts) {
  const [re, im] = parts.map(String);
  const imaginary = `${im}*i`.replace(/^(-?)1\*/, "$1");
  return im === "0" ? re : re === "0" ? imaginary : `${re} ${im[0] === "-" ? `- ${imaginary.slice(1)}` : `+ ${imaginary}`}`;
}

/** Lays out pieces, and words between them. @param {...(Piece | string)} pieces */
export function formula(...pieces) {
  const shown = pieces.slice(0, maxPieces).map((piece) => (typeof piece === "string" ? html("span", {}, piece) : mathml("math", {}, ...piece)));
  if (pieces.length > maxPieces) shown.push(html("span", { class: "quiet" }, "… and more, which a copy has"));
  return html("div", { class: "formula" }, ...shown);
}

/** @type {(left: string, right: Piece[], relation?: string) => Piece[]} */
export const equation = (left, right, relation = "=") => [[name(left), operator(relation, "0.28em")], ...right];
