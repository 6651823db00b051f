// The requests that web/bridge answers, and its answers.

export interface Work {
  lang: string;
  text: string;
  input: string;
  /** For BPL and x86-64: "f1 3 [1,2]". */
  call: string;
}

export interface Range {
  from: number;
  to: number;
}

export interface Message {
  severity: "note" | "warning" | "error";
  code: string;
  text: string;
  hint: string;
  notes: string[];
  range?: Range;
  line?: number;
  /** For a finding, the step just before it. */
  step?: number;
}

/** One use of a template. A parent comes before its children. */
export interface Use {
  name: string;
  range: Range;
  parent?: number;
}

export interface Code {
  listing: string;
  uses: Use[];
  /** By address: the innermost template, and the line of the listing. */
  instructions: { use: number; line: number }[];
}

export interface Translation {
  messages: Message[];
  runnable: boolean;
  code?: Code;
}

export interface Row {
  role: "variable" | "link" | "operand";
  name: string;
  place: string;
  value: string;
  /** The address of the instruction that last wrote it. */
  writer?: number;
  members: Row[];
  hasMoreMembers: boolean;
}

export interface Frame {
  routine: string;
  base: string;
  rows: Row[];
}

export interface Memory {
  registers: { name: string; value: string }[];
  globals: Row[];
  /** Innermost first. */
  frames: Frame[];
  hiddenFrames: number;
  frameBase: string;
}

export type Motion =
  | "instruction"
  | "line"
  | "over"
  | "out"
  | "run"
  | "back-instruction"
  | "back-line"
  | "back-run";

export interface Moment {
  state: "ready" | "breakpoint" | "paused" | "halted" | "faulted";
  step: number;
  furthest: number;
  /** The address of the next instruction, and its line of the source or else 0. */
  next: number;
  line: number;
  output: string;
  findings: Message[];
  memory: Memory;
}

export interface Suspect {
  template: string;
  range: Range;
  line: number;
  text: string;
  rows: { ours: string; theirs: string; line: number; differs: boolean }[];
}

export interface Discrepancy {
  text: string;
  call: string;
  expected: string;
  actual: string;
  suspect?: Suspect;
  /** Its range is in their code. */
  evidence?: Message;
}

export interface Comparison {
  runs: number;
  complete: boolean;
  discrepancies: Discrepancy[];
  remarks: Message[];
}

/** Bytes travel as strings, one character for each. */
export interface Verbs {
  translate: { request: { work: Work }; answer: Translation };
  debug: {
    /** Without a step, the motion starts at the program's first line. */
    request: { work: Work; step?: number; motion?: Motion; breakpoints: number[] };
    answer: Moment | { refusals: Message[] };
  };
  compare: { request: { work: Work; theirs: string }; answer: Comparison };
  open: {
    request: { name: string; bytes: string };
    answer: { text: string; lang?: string } | { refusal: string };
  };
  object: { request: { work: Work; format: "classic" | "gradle" }; answer: string | null };
}
