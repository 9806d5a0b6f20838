// Keeps the outcome in step with the analysis: inspect, settle the method, run. One job is at work at a time.

import { batch, effect } from "@preact/signals";
import { GrauntError, graunt } from "../../shim/index.ts";
import type { CallOptions, GrauntFailure, Progress, Result } from "../../shim/types.ts";
import {
  type Analysis,
  BLANK,
  type DataFile,
  dataOf,
  entry,
  lapsedChoices,
  requestFor,
  withFiles,
  withSelection,
} from "./analysis.ts";
import { type Arrival, sortOut, type Verdict } from "./arrival.ts";
import { isSaved, notOpened, opened } from "./saved.ts";
import {
  analysis,
  decided,
  given,
  inspection,
  method,
  methods,
  notices,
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
/** The analysis that `inspection` describes, and how long its files took to read. */
let inspected = BLANK;
let readingMs = 0;
let latestProgress: Progress;
/** Drops that are yet to be sorted out, by the list of files that each made. */
const arrivals = new WeakMap<DataFile[], Arrival>();

/** Makes `next` the analysis, and sees to it that its outcome follows. */
export function show(next: Analysis): void {
  batch(() => {
    // What other files gave is not even worth fading.
    if (next.files !== analysis.value.files) outcome.value = undefined;
    analysis.value = next;
    notices.value = [];
    if (next.files.length === 0) forget();
  });
  if (job) supersede(job, next);
  else void catchUp();
}

/**
 * Takes in new files. A name that is already there marks a mended file, which simply replaces it.
 * Resolves once it is settled what the files are to be.
 */
export function receive(added: DataFile[], adding: boolean): Promise<void> {
  const before = analysis.value;
  const next = withFiles(before, added);
  const allAreNew = next.files.length === before.files.length + added.length;
  const unsorted = added.some(isSaved) || (allAreNew && before.files.length > 0);
  if (unsorted) arrivals.set(next.files, { before, added, adding });
  show(next);
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (isUnsorted(analysis.value) && outcome.value?.analysis !== analysis.value) return;
      queueMicrotask(() => stop());
      resolve();
    });
  });
}

/** True of a drop whose files may yet be unpacked, or take the place of others. */
export function isUnsorted({ files }: Analysis): boolean {
  return arrivals.has(files);
}

export function cancel(): void {
  outcome.value = { kind: "cancelled", analysis: analysis.value };
  partial.value = undefined;
  job?.stop.abort();
}

export async function loadMethods(): Promise<void> {
  if (methods.value.length > 0) return;
  const listed = await graunt.methods();
  if (methods.value.length === 0) methods.value = listed;
}

/** Anything else that is thrown is the page's own bug, and is shown as a crash. */
export function asFailure(error: unknown): GrauntFailure {
  if (error instanceof GrauntError) return error;
  return new GrauntError("crashed", { message: "Graunt stopped unexpectedly.", detail: String(error) });
}

function forget(): void {
  job?.stop.abort();
  inspected = BLANK;
  inspection.value = undefined;
  outcome.value = undefined;
  decided.value = {};
  if (methods.value.length > 0) graunt.reset();
}

function supersede(old: Job, next: Analysis): void {
  const readingIsOfUse = old.step === "inspect" && old.analysis.files.every((file) => next.files.includes(file));
  if (readingIsOfUse) return;
  const left = old.stepStarted + GRACE_MS + readingMs - performance.now();
  setTimeout(() => job === old && old.stop.abort(), left);
}

async function catchUp(): Promise<void> {
  latestProgress = { stage: "Starting", done: 0 };
  const slow = setTimeout(() => (progress.value = latestProgress), SLOW_MS);
  while (analysis.value.files.length > 0 && outcome.value?.analysis !== analysis.value) {
    job = { analysis: analysis.value, stop: new AbortController(), step: "inspect", stepStarted: performance.now() };
    try {
      await work(job);
    } catch (error) {
      if (isWanted(job)) outcome.value = { kind: "failure", failure: asFailure(error), analysis: job.analysis };
    }
    partial.value = undefined;
  }
  job = undefined;
  clearTimeout(slow);
  progress.value = undefined;
}

function isWanted(job: Job): boolean {
  return job.analysis === analysis.value && !job.stop.signal.aborted;
}

async function work(job: Job): Promise<void> {
  const call: CallOptions = { signal: job.stop.signal, onProgress };
  await loadMethods();
  await settleArrival(job, call);
  if (!isWanted(job)) return;
  await inspect(job, call);
  if (!isWanted(job)) return;
  if (!method.value) throw new GrauntError("refused", { message: "There is no such method. Choose another." });
  job.step = "run";
  job.stepStarted = performance.now();
  const onPartial = (result: Result) => {
    if (isWanted(job)) partial.value = { kind: "result", result, analysis: job.analysis };
  };
  const result = await graunt.run(requestFor(job.analysis, method.value), { ...call, onPartial });
  if (isWanted(job)) finish(result, job.analysis);
}

async function settleArrival(job: Job, call: CallOptions): Promise<void> {
  if (!isUnsorted(job.analysis)) return;
  const verdict = await verdictOn(job.analysis, call);
  if (!isWanted(job)) return;
  batch(() => {
    analysis.value = verdict.analysis;
    if (verdict.analysis.files.length === 0) forget();
    if (verdict.notice) notices.value = [verdict.notice, ...notices.value];
  });
}

/** A drop may land on another that is yet to be sorted out, which then comes first. */
async function verdictOn(of: Analysis, call: CallOptions): Promise<Verdict> {
  const arrival = arrivals.get(of.files);
  if (!arrival) return { analysis: of };
  const { analysis: before } = await verdictOn(arrival.before, call);
  const settled = { ...arrival, before };
  if (!arrival.added.some(isSaved)) return sortOut(settled, (data) => graunt.inspect(dataOf(data), call));
  return graunt.open({ files: arrival.added }, call).then(
    (request) => opened(settled, request, methods.value),
    (error) => notOpened(settled, asFailure(error)),
  );
}

function onProgress(latest: Progress): void {
  latestProgress = latest;
  if (progress.value) progress.value = latest;
}

async function inspect(job: Job, call: CallOptions): Promise<void> {
  const { files, select, read } = job.analysis;
  const before = inspected;
  if (files === before.files && select === before.select && read === before.read) return;
  const started = performance.now();
  const found = await graunt.inspect(dataOf(job.analysis), call);
  if (files !== before.files) readingMs = performance.now() - started;
  if (!isWanted(job)) return;
  inspected = job.analysis;
  batch(() => {
    inspection.value = found;
    if (files !== before.files) decided.value = {};
    // A file that could not be read may hold the labels, so nothing lapses until it is mended or removed.
    if (!found.files.some((file) => file.error)) dropChoices(lapsedChoices(select, before.select, found.dimensions));
  });
}

function dropChoices(dimensions: string[]): void {
  for (const name of dimensions) {
    const labels = entry(analysis.value.select, name)?.join(", ");
    warn(`The choice of ${name} (${labels}) was cleared: these data do not have it.`);
    analysis.value = withSelection(analysis.value, name, []);
  }
}

function finish(result: Result, of: Analysis): void {
  const known = Object.fromEntries(Object.entries(result.options).filter(([name]) => !(name in given.value)));
  batch(() => {
    decided.value = { ...decided.value, [result.method]: known };
    outcome.value = { kind: "result", result, analysis: of };
  });
}
