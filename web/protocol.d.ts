// What the page, its worker and `src/web/` tell each other.

/** A file from the disk, the clipboard or the page itself. */
export interface Input {
  name: string;
  blob: Blob;
}

/** A flag's key, such as `own_units`, and its value as it was typed. */
export type Flag = [key: string, value: string];

/** What the page asks of the worker. */
export interface Job {
  task: "open" | "show" | "read" | "prove";
  inputs: Input[];
  flags: Flag[];
}

/** What the worker asks of one instance of the module. */
export interface Request {
  task: Job["task"] | "verify" | "tally" | "audit";
  inputs: Input[];
  flags: Flag[];
  verdicts?: Tone[];
}

export interface Exports {
  memory: WebAssembly.Memory;
  most_bytes(): number;
  input(length: number): number;
  run(): void;
}

export type Tone = "verified" | "rejected" | "error" | "ready" | "working" | "idle";

export interface Table {
  type: "table";
  aligns: ("left" | "right" | "prose")[];
  /** The headings, then the body. */
  rows: string[][];
}

export type Block = Table | { type: "title" | "heading" | "paragraph"; text: string };

export interface Column {
  number: number;
  name: string;
  tightest: string | null;
  flaw: string | null;
  isPicked: boolean;
  range: string | null;
}

export interface Events {
  stage: { text: string };
  progress: { share: number | null };
  /** What became of one certificate. */
  file: {
    name: string;
    tone: Tone;
    verdict: string;
    statement: Block[] | null;
    message: string | null;
  };
  /** These two belong to the last file. */
  tables: { blocks: Block[] };
  figure: { name: "worst" | "ratios" | "matrix"; svg: string | null; notes: string[] };
  columns: { name: string; columns: Column[]; count: number };
  reading: { notices: string[]; points: Block[] };
  certificate: { name: string; text: string; command: string };
  audit: { blocks: Block[]; notes: string[] };
  verdict: { tone: Tone; headline: string; detail: string };
  /** Only the worker sees it, just before a trap. */
  panic: { message: string };
  /** A job ends with one of these two. */
  failed: { message: string };
  done: object;
}

export type Event = { [Type in keyof Events]: { type: Type } & Events[Type] }[keyof Events];
