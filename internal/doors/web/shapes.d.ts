// The shapes of what the server sends. The manual's pages say what the fields mean.

type Ray = { direction: number[]; multiplicity: number };
type Term = { coefficient: string; exponent: string[] };
type Series = { terms: Term[]; error: string[] | null; cone?: number[][] };
type Branch = {
  point?: string[];
  minpoly: string | null;
  solutions: number;
  multiplicity: number;
  series?: Series[];
  conjugates?: { real: boolean; coefficients: [string, string][][] }[];
  steps?: { weights: string[]; initial_ideal: string[] }[];
};
type Piece = { equations: string[]; excluded: string[][]; witness?: { point: string[] } };
type FibreKind = { fibre_dimension: number; rays?: Ray[]; locus: Piece[] | null };

/** The fields of every command's answer. An incomplete answer may lack any but the first two. */
type Answer = {
  unknowns: string[];
  complete: boolean;
  base?: string[];
  params?: string[];
  convention?: string;
  field?: { generator: string; minpoly: string; root: [string, string] };
  center?: string;
  centers?: Answer[];
  points?: number;
  change?: { name: string; value: string }[];
  branches?: Branch[];
  classes?: Class[];
  generators?: string[];
  basis?: string[];
  lineality?: number[][];
  vertices?: string[][];
  rays?: Ray[] | number[][];
  cells?: { vertices: number[]; rays: number[]; multiplicity: number }[];
  f_vector?: number[];
  project?: number[][];
  edges?: Ray[];
  polygon?: number[][];
  polynomial?: string;
  a_polynomial?: string;
  section?: string;
  locus?: Piece[];
  closure?: string[];
  curves?: FibreKind[];
  no_curve?: FibreKind[];
  solutions?: { point: [string, string][]; multiplicity: number; certified: boolean; real: boolean }[];
};

type Vec = { x: number; y: number; z: number };
type Spot = { point: string[]; at: Vec };
type Panel = {
  title: string;
  caption: string;
  svg?: string;
  spots?: Spot[];
  view?: number[];
  axes?: string[];
  shapes?: { style: string; points: Vec[]; heavy?: boolean }[];
  labels?: { text: string; at: Vec[]; weight?: boolean; optional?: boolean }[];
};
type Figure = { panels: Panel[]; notes: string[] };

/** One term of a polynomial: its coefficient, and its variables with their exponents. */
type Monomial = { c: string; powers?: [string, number][]; above?: Monomial[]; below?: Monomial[] };
type Class = { minpoly: string | null; point: string[]; solutions: number; multiplicity: number };
type Setting = { summary: string; warnings?: string[]; origin?: string; polynomials: Record<string, Monomial[]> };

type Declared = { name: string; field: string; type: string; default?: string; choices?: string[]; label?: string; hint?: string };
type Command = {
  name: string;
  label: string;
  answer: string;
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
type Question = { command: string; body: Record<string, unknown> };
type Example = { title: string; about: string; typed: Typed };
