// The shapes of what the server sends. The manual's pages say what the fields mean.

/** The fields of an answer that the page reads. What it shows comes from the text. */
type Answer = {
  unknowns: string[];
  complete: boolean;
  base?: string[];
  params?: string[];
  convention?: string;
  field?: { generator: string };
  branches?: { series?: { error: string[] | null }[] }[];
};

type Vec = { x: number; y: number; z: number };
type Spot = { point: string[]; at: Vec; inner?: boolean };
type Label = { text: string; at: Vec[]; weight?: boolean; optional?: boolean };
type Panel = {
  title: string;
  caption: string;
  svg?: string;
  spots?: Spot[];
  view?: number[];
  axes?: string[];
  shapes?: { style: string; points: Vec[]; heavy?: boolean }[];
  labels?: Label[];
};
type Figure = { panels: Panel[]; notes: string[]; key?: string };

/** One term of a polynomial: its coefficient, and its variables with their exponents. */
type Monomial = { c: string; powers?: [string, number][]; above?: Monomial[]; below?: Monomial[] };
type Series = { places: { base: string; center: string }[]; terms: { coefficient: string; exponent: string[] }[]; error: string[] | null };
/** A piece of a line has one of these. */
type Part = { words?: string; polynomial?: string; series?: Series };
type Line = { indent: number; pieces: Part[] };
type Paragraph = { lines: Line[]; moreLines?: number; moreParagraphs?: number };
type Setting = {
  summary: string;
  warnings?: string[];
  origin?: string;
  paragraphs: Paragraph[];
  verbatim: boolean;
  polynomials: Record<string, Monomial[]>;
  unwritten: Record<string, string>;
};

type Declared = { name: string; field: string; type: string; default?: string; choices?: string[]; suggestions?: string[]; label?: string; hint?: string };
type Command = {
  name: string;
  label: string;
  tropical: boolean;
  usual: string[] | null;
  options: Declared[] | null;
  input: { hint: string; roles: boolean };
};

type Failure = { kind: string; message: string; line?: number; column?: number };
type Progress = { stage: string; done: number; total: number };

/** One line of a stream. It has one of these. */
type Message = { progress?: Progress; page?: Setting; formats?: Record<string, string>; answer?: Answer; figure?: Figure; error?: Failure };

/** What a link or an example holds: the command, the input, and the options as they are typed. */
type Typed = Record<string, string>;
/** An entry of the history: the key of its draft, its question, and the point that was lifted. */
type Entry = { id: string; asked?: Typed; lifted?: string };
type Question = { command: string; body: Record<string, unknown> };
type Example = { title: string; about: string; typed: Typed };
