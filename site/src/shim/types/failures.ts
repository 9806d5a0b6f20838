import type { Corrections, OptionValue } from "./requests";

/** Bad input. The message names the file or option, the place and the remedy. */
export interface Refusal {
  message: string;
  file?: string;
  /** Counts from 1. */
  line?: number;
  option?: string;
  /** A dimension that needs a choice, or whose choice is at fault. */
  dimension?: string;
  /** Nothing is wrong yet: a further file or a choice is needed. */
  incomplete?: boolean;
  /** Changes to the request that would each end the refusal. */
  fixes?: Fix[];
}

/** A change to a request. Its entries replace the request's entries of the same name. */
export interface Fix {
  label: string;
  method?: string;
  options?: Record<string, OptionValue | null>;
  select?: Record<string, string[]>;
  read?: Record<string, Corrections>;
}

/** `refused` is input that the user can mend. `crashed` is the engine stopping: a bug, or too little memory. */
export type FailureKind = "refused" | "crashed";

/** What a call rejects with: an instance of `GrauntError`. */
export interface GrauntFailure extends Error, Refusal {
  name: "GrauntError";
  kind: FailureKind;
  /** For a crash, what the engine last said, to go in a bug report. */
  detail?: string;
}
