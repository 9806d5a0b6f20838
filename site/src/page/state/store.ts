// The page's state. Views read these signals; actions.ts and runner.ts write them.

import { computed, signal } from "@preact/signals";
import type { GrauntFailure, Inspection, Method, Progress, Result } from "../../shim/types.ts";
import { type Analysis, BLANK, givenOptions, type Options } from "./analysis.ts";

/** How the work on one analysis ended. */
export type Outcome = { analysis: Analysis } & (
  | { kind: "result"; result: Result }
  | { kind: "failure"; failure: GrauntFailure }
  | { kind: "cancelled" }
);

/** Something that the page itself has to say, such as why a file was not taken. */
export interface Notice {
  text: string;
  warning?: boolean;
  /** An address to copy. */
  link?: string;
  /** Analyses that the user may have instead. */
  offers?: { label: string; analysis: Analysis }[];
}

export type Phase = "empty" | "running" | "done" | "error";

export const analysis = signal<Analysis>(BLANK);
export const methods = signal<Method[]>([]);

/** The latest of each. They stay on the page while the next are worked out. */
export const inspection = signal<Inspection | undefined>(undefined);
export const outcome = signal<Outcome | undefined>(undefined);

/** The result so far, from a run that finishes in parts. */
export const partial = signal<Outcome | undefined>(undefined);

/** By method, what the data last decided for the options that were not given. */
export const decided = signal<Record<string, Options>>({});

/** Set only once the work has taken long enough to be worth showing. */
export const progress = signal<Progress | undefined>(undefined);

/** The next change clears them. */
export const notices = signal<Notice[]>([]);

export function warn(text: string): void {
  notices.value = [...notices.value.filter((notice) => notice.text !== text), { text, warning: true }];
}

const holds = signal(0);

/** Says that a change is on its way, such as a file being opened or a field being typed in. Returns its release. */
export function hold(): () => void {
  holds.value++;
  return () => holds.value--;
}

export const phase = computed<Phase>(() => {
  if (holds.value > 0) return "running";
  if (analysis.value.files.length === 0) return notices.value.some(({ warning }) => warning) ? "error" : "empty";
  if (outcome.value?.analysis !== analysis.value) return "running";
  return outcome.value.kind === "result" ? "done" : "error";
});

export function methodNamed(name: string | undefined): Method | undefined {
  return methods.value.find((each) => each.name === name);
}

/** The method in use: the user's, or else the one that suits the files. */
export const method = computed(() => methodNamed(analysis.value.method ?? inspection.value?.suggested));

/** Those that leave something to choose. */
export const dimensions = computed(
  () => inspection.value?.dimensions.filter((each) => each.labels.length > 1 || each.required) ?? [],
);

export const given = computed<Options>(() => (method.value ? givenOptions(analysis.value, method.value) : {}));

export const failure = computed(() => (outcome.value?.kind === "failure" ? outcome.value.failure : undefined));
