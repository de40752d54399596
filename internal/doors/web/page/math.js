// Polynomials and series as MathML. A formula is a list of pieces, between which a line may break.

import { html, mathml } from "./dom.js";

/** @typedef {Element[]} Piece */

/** A longer formula would stall the page. */
const maxPieces = 400;

/** @param {...Element} parts */
const row = (...parts) => mathml("mrow", {}, ...parts);

/** @type {(sign: string, space?: string) => Element} */
const operator = (sign, space = "0.22em") => mathml("mo", { lspace: space, rspace: space, stretchy: "false" }, sign);

/** @param {string} sign */
const tight = (sign) => operator(sign, "0");
const thin = () => mathml("mspace", { width: "0.12em" });

/** The names of the answer that is being set. @type {Set<string>} */
export const names = new Set();

/** Lowers an index, but leaves x1 on the line where there is an x_1 too. @param {string} text */
function name(text) {
  const [, letter, digits] = /^([^_]*?)(?:_(.+)|(\d+))?$/u.exec(text)?.filter((part) => part !== undefined) ?? ["", text];
  const [stem, index] = text === letter + digits && names.has(`${letter}_${digits}`) ? [text] : [letter, digits];
  // An italic face, since few machines have a font with the mathematical italics that MathML would choose.
  const letters = mathml("mi", { mathvariant: "normal", class: "variable" }, stem);
  return index ? mathml("msub", {}, letters, mathml("mn", {}, index.replaceAll("_", ","))) : letters;
}

/** Sets a rational or a decimal on one line. @param {string | number} value */
function number(value) {
  const [mantissa, exponent] = String(value).replaceAll("-", "−").replace("inf", "∞").split(/e\+?/);
  const digits = mathml("mn", {}, mantissa);
  return exponent ? row(digits, operator("·", "0.1em"), power(mathml("mn", {}, "10"), exponent.replace(/^(−?)0+(?=\d)/, "$1"))) : digits;
}

/** @type {(base: Element, exponent: string) => Element} */
function power(base, exponent) {
  if (exponent === "1") return base;
  return base.localName === "msub" ? mathml("msubsup", {}, ...base.children, number(exponent)) : mathml("msup", {}, base, number(exponent));
}

/** @param {Element[]} factors */
const product = (factors) => factors.flatMap((f, i) => (i ? [thin(), f] : [f]));

/** @type {(negative: boolean, first: boolean) => Element[]} */
const sign = (negative, first) => (first ? (negative ? [tight("−")] : []) : [operator(negative ? "−" : "+")]);

/** The terms of the polynomials on the page, as the server has sent them, by their text. @type {Map<string, Monomial[]>} */
export const known = new Map();

/** @param {string} size */
const fraction = (size) => (size.includes("/") ? mathml("mfrac", {}, ...size.split("/").map(number)) : number(size));

/** Sets a term without its sign, times more factors. @type {(term: Monomial, more?: Element[]) => Element[]} */
function unsigned({ c, powers = [], above, below }, more = []) {
  /** @type {(terms: Monomial[]) => Element} */
  const part = (terms) => row(...sum(terms.slice(0, maxPieces)).flat(), ...(terms.length > maxPieces ? [operator("+"), tight("…")] : []));
  if (below && !above) return product([mathml("mfrac", {}, row(...unsigned({ c, powers })), part(below)), ...more]);
  if (above) {
    const factor = below ? mathml("mfrac", {}, part(above), part(below)) : row(tight("("), part(above), tight(")"));
    return product([factor, ...powers.map(([variable, e]) => power(name(variable), String(e))), ...more]);
  }
  const size = c.replace(/^-/, "");
  const factors = [...powers.map(([variable, e]) => power(name(variable), String(e))), ...more];
  return product(size === "1" && factors.length > 0 ? factors : [fraction(size), ...factors]);
}

/** @type {(terms: Monomial[]) => Piece[]} */
const sum = (terms) => (terms.length > 0 ? terms.map((term, i) => [...sign(term.c[0] === "-", i === 0), ...unsigned(term)]) : [[number(0)]]);

/** A text whose terms were not sent stays as it is. @type {(text: string) => Monomial[]} */
const termsOf = (text) => known.get(text) ?? [{ c: text }];

/** @param {string} text */
export const polynomial = (text) => sum(termsOf(text));

/** @param {Piece[]} pieces */
function bracketed(pieces) {
  pieces[0].unshift(tight("("));
  pieces[pieces.length - 1].push(tight(")"));
  return pieces;
}

/** @type {(base: string, center: string, exponent: string) => Element} */
function local(base, center, exponent) {
  if (center === "inf") return power(name(base), `-${exponent}`.replace("--", ""));
  if (center === "0") return power(name(base), exponent);
  const terms = termsOf(center);
  const difference = terms.length > 1
    ? [name(base), operator("−"), ...bracketed(sum(terms)).flat()]
    : [name(base), ...sign(terms[0].c[0] !== "-", false), ...unsigned(terms[0])];
  return power(row(tight("("), ...difference, tight(")")), exponent);
}

/** @type {(series: Series) => Piece[]} */
export function series({ places, terms, error }) {
  /** @param {string[]} exponents */
  const monomial = (exponents) => exponents.flatMap((e, v) => (e === "0" ? [] : [local(places[v].base, places[v].center, e)]));
  const pieces = terms.slice(0, maxPieces + 1).flatMap((term, k) => {
    const [parts, factors] = [termsOf(term.coefficient), monomial(term.exponent)];
    if (parts.length <= 1) return [[...sign(parts[0]?.c[0] === "-", k === 0), ...unsigned(parts[0] ?? { c: "0" }, factors)]];
    if (k === 0 && factors.length === 0) return sum(parts);
    const pieces = bracketed(sum(parts));
    pieces[0].unshift(...sign(false, k === 0));
    pieces[pieces.length - 1].push(thin(), ...product(factors));
    return pieces;
  });
  if (error) pieces.push([...sign(false, terms.length === 0), name("O"), tight("("), ...(monomial(error).length > 0 ? product(monomial(error)) : [number(1)]), tight(")")]);
  return pieces.length > 0 ? pieces : [[number(0)]];
}

/** Lays out formulas, and words between them. @type {(tag: "div" | "h3", parts: (Piece[] | string)[]) => HTMLElement} */
export const line = (tag, parts) =>
  html(tag, { class: "formula" }, ...parts.flatMap(/** @returns {(Node | string)[]} */ (part) => {
    if (typeof part === "string") return [part];
    const shown = part.slice(0, maxPieces).flatMap((piece, i) => [...(i ? [html("wbr")] : []), mathml("math", {}, ...piece)]);
    return part.length > maxPieces ? [...shown, html("span", { class: "quiet" }, " … and more, which a copy or a saved file has")] : shown;
  }));

/** @type {(left: string, right: Piece[]) => Piece[]} */
export const equation = (left, right) => [[name(left), operator("=", "0.28em")], ...right];
