// Keeps the outcome in step with the analysis: inspect, settle the method, run. One job is at work at a time.

import { batch, effect, untracked } from "@preact/signals";
import { GrauntError, graunt } from "../../shim/index.ts";
import { engineModule } from "../../shim/module.ts";
import { hasThreads, prepareThread } from "../../shim/thread.ts";
import type { CallOptions, GrauntFailure, Inspection, Moment, Progress, Result } from "../../shim/types.ts";
import {
  type Analysis,
  BLANK,
  dataOf,
  entry,
  isEqual,
  lapsedChoices,
  requestFor,
  withPeriodExcluded,
  withSelection,
} from "./analysis.ts";
import { automaticExclusion, EXCLUDE } from "./exclusion.ts";
import { includesAll, sameFiles } from "./files.ts";
import { renderLater } from "./renderLater.ts";
import { cachedFinding, cacheFinding } from "./resultCache.ts";
import {
  amend,
  analysis,
  decided,
  given,
  inspection,
  lastResult,
  method,
  outcome,
  partial,
  progress,
  warn,
} from "./store.ts";

/** Work shows its progress after this long. */
const SLOW_MS = 500;
/** A call that is no longer wanted may finish within this long: stopping it costs the worker and the files it has read. */
const GRACE_MS = 700;

interface Job {
  analysis: Analysis;
  stop: AbortController;
  step: "inspect" | "run";
  stepStarted: number;
}

let job: Job | undefined;
/** Stops the task that has the engine ahead of any job. */
let priorityTask: AbortController | undefined;
/** The analysis that `inspection` describes, and how long its files took to read. */
let inspected = BLANK;
let readingMs = 0;
let latestProgress: Progress;
let slowTimer: ReturnType<typeof setTimeout> | undefined;

/** From now on, every change of the analysis is followed by its outcome. */
export function startRunner(): void {
  let previous = BLANK;
  effect(() => {
    const next = analysis.value;
    untracked(() => follow(next, previous));
    previous = next;
  });
}

function follow(next: Analysis, previous: Analysis): void {
  if (!sameFiles(next.files, previous.files)) {
    // What other files gave is not even worth fading.
    outcome.value = undefined;
    lastResult.value = undefined;
    decided.value = {};
  }
  if (next.files.length === 0 && previous.files.length > 0) freeEngine();
  const cached = cachedFinding(next);
  if (cached) {
    inspected = next;
    inspection.value = cached.inspection;
    publish(cached.result, next);
  }
  const readingIsOfUse = job?.step === "inspect" && includesAll(next.files, job.analysis.files);
  if (job && !readingIsOfUse) retire(job);
  // A job starts outside the effect, and so after all that belongs to the same change.
  queueMicrotask(catchUp);
}

export function runAgain(): void {
  outcome.value = undefined;
  void catchUp();
}

export function cancel(): void {
  priorityTask?.abort();
  if (priorityTask) return;
  outcome.value = { kind: "cancelled", analysis: analysis.value };
  partial.value = undefined;
  job?.stop.abort();
}

/** Gives the engine to a task that is about to change the analysis, with progress and Cancel. One runs at a time. */
export async function withPriority(task: (call: CallOptions) => Promise<void>): Promise<void> {
  priorityTask = new AbortController();
  if (job) retire(job);
  showProgressSoon();
  try {
    await task({ signal: priorityTask.signal, onProgress });
  } finally {
    priorityTask = undefined;
    void catchUp();
  }
}

/** Starts the engine ahead of the first file, and says so if it cannot start. */
export async function startEngine(): Promise<void> {
  try {
    const compiling = engineModule();
    if (hasThreads()) prepareThread();
    await compiling;
    if (analysis.value.files.length === 0) await graunt.methods();
  } catch (error) {
    if (error instanceof GrauntError) warn(error.message);
  }
}

/** Anything else that is thrown is the page's own bug, and is shown as a crash. */
export function asFailure(error: unknown): GrauntFailure {
  if (error instanceof GrauntError) return error;
  return new GrauntError("crashed", { message: "Graunt stopped unexpectedly.", detail: String(error) });
}

function freeEngine(): void {
  job?.stop.abort();
  inspected = BLANK;
  inspection.value = undefined;
  if (!priorityTask) graunt.reset();
}

function retire(old: Job): void {
  const left = old.stepStarted + GRACE_MS + readingMs - performance.now();
  setTimeout(() => job === old && old.stop.abort(), left);
}

function isBehind(): boolean {
  return analysis.value.files.length > 0 && outcome.value?.analysis !== analysis.value;
}

async function catchUp(): Promise<void> {
  if (job) return;
  while (isBehind() && !priorityTask) {
    showProgressSoon();
    job = { analysis: analysis.value, stop: new AbortController(), step: "inspect", stepStarted: performance.now() };
    try {
      await work(job);
    } catch (error) {
      if (isWanted(job)) outcome.value = { kind: "failure", failure: asFailure(error), analysis: job.analysis };
    }
    partial.value = undefined;
  }
  job = undefined;
  if (priorityTask) return;
  clearTimeout(slowTimer);
  slowTimer = undefined;
  progress.value = undefined;
}

function showProgressSoon(): void {
  if (slowTimer !== undefined) return;
  latestProgress = { stage: "Starting", done: 0 };
  slowTimer = setTimeout(() => (progress.value = latestProgress), SLOW_MS);
}

function onProgress(latest: Progress): void {
  latestProgress = latest;
  if (progress.value) progress.value = latest;
}

function isWanted(job: Job): boolean {
  return job.analysis === analysis.value && !job.stop.signal.aborted;
}

async function work(job: Job): Promise<void> {
  const call: CallOptions = { signal: job.stop.signal, onProgress };
  await inspect(job, call);
  if (!isWanted(job)) return;
  if (!method.value) throw new GrauntError("refused", { message: "There is no such method. Choose another." });
  job.step = "run";
  job.stepStarted = performance.now();
  const onPartial = (result: Result) => {
    if (isWanted(job)) partial.value = { kind: "result", result, analysis: job.analysis };
  };
  const request = requestFor(job.analysis, method.value);
  // A method with sliders has a preview, which has the answer and is ready long before the rest.
  if (!lastResult.value && method.value.options.some((option) => option.slider)) {
    const preview = await graunt.run({ ...request, preview: true }, call);
    if (!isWanted(job)) return;
    renderLater(() => onPartial(preview));
  }
  const result = await graunt.run(request, { ...call, onPartial });
  if (!isWanted(job)) return;
  // Only a run can tell where a period that is left to the data starts.
  const from = EXCLUDE in given.value ? (result.options.from as Moment | undefined) : undefined;
  const aligned = withPeriodExcluded(job.analysis, from);
  if (aligned === job.analysis) publish(result, job.analysis);
  else amend(aligned);
}

async function inspect(job: Job, call: CallOptions): Promise<void> {
  const { files, select, read } = job.analysis;
  const before = inspected;
  const areNewFiles = !sameFiles(files, before.files);
  if (!areNewFiles && isEqual([select, read], [before.select, before.read])) return;
  const started = performance.now();
  const found = await graunt.inspect(dataOf(job.analysis), call);
  if (areNewFiles) readingMs = performance.now() - started;
  if (!isWanted(job)) return;
  inspected = job.analysis;
  renderLater(() =>
    batch(() => {
      inspection.value = found;
      dropLapsedChoices(before, found);
    }),
  );
}

function dropLapsedChoices(before: Analysis, { files, dimensions }: Inspection): void {
  // A file that could not be read may hold the labels, and so may the data that a link is still to be given.
  if (files.some((file) => file.error) || analysis.value.linked) return;
  for (const name of lapsedChoices(analysis.value.select, before.select, dimensions)) {
    const labels = entry(analysis.value.select, name)?.join(", ");
    warn(`The choice of ${name} (${labels}) was cleared: these data do not have it.`);
    amend(withSelection(analysis.value, name, []));
  }
}

function publish(result: Result, of: Analysis): void {
  const found = inspection.value;
  const used = Object.entries({ ...result.options, [EXCLUDE]: automaticExclusion(result, found?.timeline) });
  const automatic = used.flatMap(([name, value]) =>
    value === undefined || name in given.value ? [] : [[name, value]],
  );
  if (found) cacheFinding(of, { inspection: found, result });
  batch(() => {
    decided.value = { ...decided.value, [result.method]: Object.fromEntries(automatic) };
    lastResult.value = { kind: "result", result, analysis: of };
    outcome.value = lastResult.value;
  });
}
