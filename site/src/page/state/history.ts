// One tab's history of files and settings, as a plain value. Nothing here mutates.

import type { Presentation } from "../../shim/types.ts";
import { type Analysis, BLANK } from "./analysis.ts";
import { includesAll } from "./files.ts";

const MAX_STEPS = 100;
/** The oldest steps give way once the files of all steps are larger than this. */
const MAX_BYTES = 500 * 2 ** 20;

export interface Step {
  /** Names the piece of work, which lasts while settings change and files are added. Recent work has one entry for each. */
  work: string;
  analysis: Analysis;
  /** It goes with the user from step to step until the page is emptied, and Undo within a piece of work leaves it be. */
  presentation?: Presentation;
}

export interface History {
  past: Step[];
  present: Step;
  /** The steps that were undone, the next to be redone first. */
  future: Step[];
}

export function newWorkId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;
}

export function emptyHistory(): History {
  return { past: [], present: { work: newWorkId(), analysis: BLANK }, future: [] };
}

export function stepsOf({ past, present, future }: History): Step[] {
  return [...past, present, ...future];
}

/** Adds a step. Where a file leaves, or `isNewWork` says so, it opens another piece of work and the last one stays. */
export function pushed({ past, present }: History, analysis: Analysis, isNewWork = false): History {
  const { files } = present.analysis;
  const presentation = analysis.files.length > 0 ? present.presentation : undefined;
  const continues = !isNewWork && files.length > 0 && includesAll(analysis.files, files);
  const next = { work: continues ? present.work : newWorkId(), analysis, presentation };
  const steps = [...past, present].slice(-MAX_STEPS);
  while (steps.length > 1 && sizeOf([...steps, next]) > MAX_BYTES) steps.shift();
  return { past: steps, present: next, future: [] };
}

function sizeOf(steps: Step[]): number {
  const contents = new Set(steps.flatMap(({ analysis }) => analysis.files.map(({ bytes }) => bytes)));
  return [...contents].reduce((sum, bytes) => sum + bytes.length, 0);
}

function presentedAs(step: Step, present: Step): Step {
  return step.work === present.work ? { ...step, presentation: present.presentation } : step;
}

export function undone(history: History): History {
  const { past, present, future } = history;
  const previous = past.at(-1);
  return previous
    ? { past: past.slice(0, -1), present: presentedAs(previous, present), future: [present, ...future] }
    : history;
}

export function redone(history: History): History {
  const [next, ...future] = history.future;
  return next
    ? { past: [...history.past, history.present], present: presentedAs(next, history.present), future }
    : history;
}
