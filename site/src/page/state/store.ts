// The page's state. Views read these signals; actions.ts and runner.ts write them.

import { batch, computed, effect, signal } from "@preact/signals";
import type { GrauntFailure, Inspection, Method, Progress, Result } from "../../shim/types.ts";
import { type Analysis, BY, givenOptions, type Options } from "./analysis.ts";
import { emptyHistory, type History, pushed, redone, undone } from "./history.ts";

/** How the work on one analysis ended. */
export type Outcome = { analysis: Analysis } & (
  | { kind: "result"; result: Result }
  | { kind: "failure"; failure: GrauntFailure }
  | { kind: "cancelled" }
);

export type Finished = Outcome & { kind: "result" };

/** Something that the page itself has to say, such as why a file was not taken. */
export interface Notice {
  text: string;
  warning?: boolean;
  /** An address to copy. */
  link?: string;
  offers?: Offer[];
}

/** Something that the user may do in one click. */
export interface Offer {
  label: string;
  apply: () => void;
}

export type Phase = "empty" | "running" | "done" | "error";

export const history = signal<History>(emptyHistory());
export const analysis = computed(() => history.value.present.analysis);
export const workId = computed(() => history.value.present.work);
/** Set by the build, which asks the engine: so the page can be drawn whole before the engine has started. */
declare const METHODS: string;
export const methods = JSON.parse(METHODS) as Method[];

/** The latest of each. They stay on the page while the next are worked out. */
export const inspection = signal<Inspection | undefined>(undefined);
export const outcome = signal<Outcome | undefined>(undefined);

/** The latest result from these files. It stays in view, marked as old, where the outcome is not a result. */
export const lastResult = signal<Finished | undefined>(undefined);

/** The result so far, from a run that finishes in parts. */
export const partial = signal<Finished | undefined>(undefined);

/** By method, what the data last decided for the options that were not given. */
export const decided = signal<Record<string, Options>>({});

/** Set only once the work has taken long enough to be worth showing. */
export const progress = signal<Progress | undefined>(undefined);

/** The next change clears them. */
export const notices = signal<Notice[]>([]);

export function tell(notice: Notice): void {
  notices.value = [...notices.value.filter(({ text }) => text !== notice.text), notice];
}

export const warn = (text: string) => tell({ text, warning: true });

function moveTo(next: History): void {
  batch(() => {
    history.value = next;
    notices.value = [];
  });
}

/** The one way in which the user changes files or settings. It is a step that Undo takes back. */
export function change(next: Analysis, { isNewWork = false } = {}): void {
  moveTo(pushed(history.value, next, isNewWork));
}

/** Completes the last change with what only the engine could tell. It is no step of its own. */
export function amend(next: Analysis): void {
  history.value = { ...history.value, present: { ...history.value.present, analysis: next } };
}

export const undo = () => moveTo(undone(history.value));
export const redo = () => moveTo(redone(history.value));

/** For a notice about the last change. */
export const GO_BACK: Offer = { label: "Go back", apply: undo };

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

/** Resolves, once nothing is running, to the result of the present files and settings if they have one. */
export function settledResult(): Promise<Finished | undefined> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (phase.value === "running") return;
      queueMicrotask(() => stop());
      resolve(phase.value === "done" ? lastResult.value : undefined);
    });
  });
}

export function methodNamed(name: string | undefined): Method | undefined {
  return methods.find((each) => each.name === name);
}

/** The method in use: the user's, or else the one that suits the files. */
export const method = computed(() => methodNamed(analysis.value.method ?? inspection.value?.suggested));

/** Those that leave something to choose. */
export const dimensions = computed(
  () => inspection.value?.dimensions.filter((each) => each.labels.length > 1 || each.required) ?? [],
);

export const given = computed<Options>(() => (method.value ? givenOptions(analysis.value, method.value) : {}));

/** The dimensions whose groups stand side by side. */
export const groupedBy = computed(() => [given.value[BY] ?? []].flat().map(String));

export const failure = computed(() => (outcome.value?.kind === "failure" ? outcome.value.failure : undefined));
