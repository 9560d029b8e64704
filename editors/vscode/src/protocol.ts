// The server's explanations and conversions, and what the extension and its page say to each other. See docs/server.md.

export interface Link {
  kind: "constraint" | "predicate" | "variable";
  name: string;
}

/** Plain text, of which some pieces lead to a definition. */
export type Text = { text: string; link?: Link }[];

export interface Fact {
  text: Text;
  id: number;
}

export interface Step {
  text: Text;
  supposed: boolean;
  facts: Fact[];
}

export interface Constraint {
  name: string;
  formula: string;
  predicate?: string;
  variables: string[];
  note?: string;
}

/** The notification xcspls/explanation. */
export interface Explanation {
  uri: string;
  version: number;
  id: number;
  question: string;
  title: string;
  summary: Text;
  subjects: string[];
  solution: Text;
  pending: boolean;
  blame: string;
  constraints: Constraint[];
  /** How many constraints the list leaves out. */
  omitted: number;
  argument: Step[];
}

/** The answer to the command xcspls.convert. */
export type Conversion = { text: string; format: string } | { refusal: { line: number; message: string; objective: boolean } };

export type ToPage =
  | { type: "explanation"; explanation: Explanation; file: string }
  | { type: "stale"; stale: boolean }
  | { type: "argument"; explanation: number; fact: number; steps: Step[] };

export type FromPage =
  | { type: "ready" }
  | { type: "again" }
  | { type: "follow"; link: Link }
  | { type: "open"; fact: number };
