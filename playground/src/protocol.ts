// What the page asks the checker, and what that answers. `src/playground` of the crate is the other side.

/** From 0, and columns in UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Action {
  /** Code stands between backticks. */
  title: string;
  /** Whether a student may take it in an exercise. */
  isStep: boolean;
  range: Range;
  text: string;
}

export interface Finding {
  range: Range;
  isError: boolean;
  /** Present if it is about a hole. */
  goal: string | null;
  message: string;
  corrections: Action[];
}

export type Standing = "changed" | "wrong" | "unfinished" | "searched" | "right";

export interface Checked {
  findings: Finding[];
  html: string;
  proofs: number;
  claims: number;
  standing: Standing | null;
}

export interface Hover {
  range: Range;
  parts: { kind: "prose" | "lg" | "verbatim"; text: string }[];
}

export interface Completions {
  range: Range;
  items: { label: string; text: string; kind: string; detail: string }[];
}

export type Request = { text: string } & (
  | { kind: "check"; posed: string | null }
  | { kind: "glance" }
  | { kind: "hover" | "complete" | "actions"; at: Position }
);

export interface Answers {
  check: Checked;
  /** The errors that take no long search. */
  glance: Finding[];
  hover: Hover | null;
  complete: Completions;
  actions: Action[];
}

export type Failure = "time" | "stack" | "other";

/** A worker gets the compiled checker first, and then requests as JSON. */
export type ToWorker = WebAssembly.Module | string;
export type FromWorker = { json: string } | { failure: Failure };
