// The server's sentences, made fit for the page.

import { catalogue } from "./commands.js";

/** @param {string} text */
export const signs = (text) => text.replace(/(?<=^|[ (])-(?=[\d ])/g, "−");

/** @param {string} text */
export const sentence = (text) => signs(text.charAt(0).toUpperCase() + text.slice(1));

/** A flag, or else a quotation, which is the user's own text. */
const flagPattern = /"(?:[^"\\]|\\.)*"|(?<![^\s(])--([a-z][a-z_-]*)/g;

const everyOption = [...catalogue.commands.flatMap((c) => c.options ?? []), ...catalogue.roles, ...catalogue.shared];

/** @type {(flag: string, preferred: Declared[]) => Declared | undefined} */
const optionNamed = (flag, preferred) => [...preferred, ...everyOption].find((o) => o.label && (o.name === flag || o.field === flag));

/** Calls each flag by the label of its box. @type {(text: string, options?: Declared[]) => string} */
export const inPageWords = (text, options = []) =>
  text.replace(flagPattern, (whole, flag) => {
    const label = optionNamed(flag, options)?.label;
    return label ? `“${label.replace(/ =$/, "")}”` : whole;
  });

/** Returns the fields that a text speaks of. @type {(text: string) => string[]} */
export const fieldsIn = (text) => [...text.matchAll(flagPattern)].flatMap(([, flag]) => optionNamed(flag, [])?.field ?? []);

/** Lets a box take what the page prints. @param {string} text */
export const plain = (text) => text.replaceAll("−", "-").replaceAll("∞", "inf");
